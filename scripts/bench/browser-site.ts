/* A site of 60 components and a heavy one for its footer, in a form that both hosts can build. */
import { prose } from './content';

const CARDS = 60;
/** Together they weigh about as much as a real site's set of icons did. */
const ICONS = 5000;
const ON_A_PAGE = 12;

/** About 1.5 kB when gzipped, which is usual for a component with its own markup and words. */
const card = (n: number): string => `import Link from 'next/link';
import { useEffect, useState } from 'react';

const ROWS = ${JSON.stringify(Array.from({ length: 24 }, (_, row) => prose(12, n * 100 + row)))};

export const Default = ({ params }: { params?: Record<string, string> }) => {
  const [shown, setShown] = useState(6);
  const page = params?.Page;
  useEffect(() => void performance.mark(\`card ${n} of \${page}\`), [page]);
  return (
    <section style={{ minHeight: 320, width: '100%' }}>
      <Link href="/page-2">Card ${n}</Link>
      <button onClick={() => setShown(shown + 1)}>More</button>
      {ROWS.slice(0, shown).map((row) => <p key={row}>{row}</p>)}
    </section>
  );
};`;

const outline = (n: number): string =>
  `M${prose(40, n).replace(/[a-z]/g, (letter) => `${letter.charCodeAt(0) % 10}`)}z`;

/** An author picks icons by name, so the whole set is bundled. */
const iconList = `const icon = (d: string) => function Icon() {
  return <svg width={24} height={24}><path d={d} /></svg>;
};
const ICONS: Record<string, ReturnType<typeof icon>> = {
${Array.from({ length: ICONS }, (_, n) => `  icon${n}: icon('${outline(n)}'),`).join('\n')}
};

export const Default = ({ params }: { params?: Record<string, string> }) => (
  <ul>
    {params?.Icons?.split(' ').map((name) => {
      const Icon = ICONS[name];
      return <li key={name}>{Icon && <Icon />}</li>;
    })}
  </ul>
);`;

/** The source of each component, by its name. */
export const COMPONENTS = new Map([
  ...Array.from({ length: CARDS }, (_, n) => [`Card${n}`, card(n)] as const),
  ['IconList', iconList],
]);

/** Half of a page's components are also on the page before it. */
export function placeholdersOf(page: number): Record<string, object[]> {
  const cardAt = (n: number): object => ({ component: `Card${n}`, params: { Page: `${page}` } });
  return {
    'headless-header': [cardAt(0)],
    'headless-main': Array.from({ length: ON_A_PAGE }, (_, at) =>
      cardAt(at + 1 + (at % 2) * ON_A_PAGE * (page % 4)),
    ),
    'headless-footer': [{ component: 'IconList', params: { Icons: 'icon1 icon20 icon300' } }],
  };
}
