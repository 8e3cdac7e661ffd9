import { splitComponents, variantsIn } from './split-components';

test.each([
  ['export function Default() {} export const A = 1, B = 2; const C = 3;', ['Default', 'A', 'B']],
  ['export default function Card() {} export class Wide {}', ['default', 'Wide']],
  ["export default wrap(Card); export { A as B, type C } from './a';", ['default', 'B']],
  ['export type A = 1; export interface B {} export type { C };', []],
  ['export const A = 1, getStaticProps = 2, hydrateAtOnce = true;', ['A']],
  ["export const A = 1; export * from './b';", []],
  ['export const A = 1; export const { B } = more;', []],
])('%s has the variants %j', (code, variants) => {
  expect(variantsIn('a.tsx', code)).toEqual(variants);
});

const MAP = `import * as A from './A';
import * as B from './B';
import * as Read from './Read';
import * as Wrapped from './Wrapped';
import * as Unclear from './Unclear';
export const components: ComponentMap = {
  A, 'a-b': { ...A, ...B }, Unclear, Read: { Default: Read.Card }, Wrapped: wrap({ Wrapped }),
};`;

const split = (isServer) =>
  splitComponents('index.ts', MAP, {
    isServer,
    helper: './helper',
    variantsAt: async (path) => (path === './Unclear' ? [] : ['Default']),
  });
const staticImportsIn = (code) => code.match(/(?<=import \* as \S+ from .\.\/)\w+/g);

test('a browser loads apart only the modules that the map takes whole', async () => {
  const code = await split(false);
  expect(code.match(/(?<=import\("\.\/)\w+/g)).toEqual(['A', 'B']);
  expect(staticImportsIn(code)).toEqual(['Read', 'Wrapped', 'Unclear']);
  expect(code.split('\n')).toHaveLength(MAP.split('\n').length);
});

test('the server keeps them all', async () => {
  expect(staticImportsIn(await split(true))).toEqual(['A', 'B', 'Read', 'Wrapped', 'Unclear']);
});
