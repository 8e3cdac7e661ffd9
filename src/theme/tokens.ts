/** The design tokens of every site. Each becomes a CSS variable: `--color-accent`, `--space-3`. */
export const tokens = {
  color: {
    text: '#16303a',
    muted: '#4d646c',
    page: '#fbf8f2',
    surface: '#ffffff',
    tint: '#e6efee',
    line: '#d9ddd8',
    brand: '#0f3b4a',
    'on-brand': '#eef4f3',
    accent: '#b8431a',
  },
  font: {
    text: "system-ui, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif",
    heading: "'Iowan Old Style', 'Palatino Linotype', Palatino, Georgia, serif",
  },
  text: {
    small: '0.9375rem',
    body: '1.0625rem',
    lead: '1.25rem',
    h3: '1.375rem',
    h2: 'clamp(1.5rem, 3vw, 2rem)',
    h1: 'clamp(2.25rem, 5vw, 3.5rem)',
  },
  space: { 0: '0', 1: '0.25rem', 2: '0.5rem', 3: '1rem', 4: '1.5rem', 5: '2.5rem', 6: '4rem' },
  size: { radius: '0.75rem', text: '42rem', page: '72rem' },
  /** Narrowest first. They start out as those of the grid, which is Bootstrap's. */
  breakpoint: { sm: '36rem', md: '48rem', lg: '62rem', xl: '75rem' },
};

export type Tokens = typeof tokens;

/** The tokens that one site sets otherwise. */
export type Theme = { [Group in keyof Tokens]?: Partial<Tokens[Group]> };
