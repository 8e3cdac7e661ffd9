import type { Theme } from './tokens';

/** A variable cannot stand in a media query. So `--at-md` is empty from that width up, and invalid below it. */
function rulesOf(selector: string, theme: Theme): string {
  const variables = Object.entries(theme).flatMap(([group, values]) =>
    Object.entries(values).map(([name, value]) => `--${group}-${name}:${value}`),
  );
  const switches = Object.entries(theme.breakpoint ?? {}).map(
    ([name, width]) =>
      `${selector}{--at-${name}:initial}@media (min-width:${width}){${selector}{--at-${name}: }}`,
  );
  return `${selector}{${variables.join(';')}}${switches.join('')}`;
}

export const themeCss = (base: Theme, bySite: Readonly<Record<string, Theme>>): string =>
  [
    rulesOf(':root', base),
    ...Object.entries(bySite).map(([site, theme]) =>
      rulesOf(`[data-site=${JSON.stringify(site)} i]`, theme),
    ),
  ].join('');
