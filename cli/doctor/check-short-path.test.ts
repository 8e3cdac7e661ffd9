import { readFileSync } from 'node:fs';
import { contentFolder } from '@tests/support/cms';
import { hasPlainProxy } from '../plain-proxy';
import { checkShortPath } from './check-short-path';

const SHIPPED = readFileSync('src/proxy.ts', 'utf8');
const EXPORT = 'export const proxy = createProxy(host);';

test.each([
  ['as it is shipped', true, SHIPPED],
  ['formatted otherwise', true, SHIPPED.replaceAll("'", '"').replaceAll(';\n', '\r\n\r\n')],
  ['with a type and a comment', true, SHIPPED.replace('proxy =', 'proxy: unknown = /* ours */')],
  ['as the default export', true, SHIPPED.replace('const proxy =', 'default')],
  ['with no matcher', true, SHIPPED.slice(0, SHIPPED.indexOf('// Left out'))],
  ['wrapped', false, SHIPPED.replace('createProxy(host)', 'withAuth(createProxy(host))')],
  ['with another host', false, SHIPPED.replace('@/site/host', '@/site/other-host')],
  ['with an import for its effect', false, `import './patch';\n${SHIPPED}`],
  ['with a statement after its config', false, `${SHIPPED}\nwatch({\n a: 1 });`],
  [
    'as a function',
    false,
    SHIPPED.replace(EXPORT, 'export function proxy(r) { return createProxy(host)(r); }'),
  ],
  ['missing', false, undefined],
])('is a proxy that is %s plain? %s', (_, isPlain, code) => {
  const { dir, remove } = contentFolder(code ? { 'src/proxy.ts': code } : {});
  expect(hasPlainProxy(dir)).toBe(isPlain);
  remove();
});

test('doctor says why the short path is off, and where it does not apply', async () => {
  const config = {
    headers: async () => [{ source: '/a/:rest*' }],
    rewrites: async () => ({ afterFiles: [{ source: '/chain' }], fallback: [{ source: '/b' }] }),
  };
  const findings = await Promise.all([
    checkShortPath(true, true, config),
    checkShortPath(true, false, config),
    checkShortPath(false, true, {}),
  ]);
  expect(findings.flat()).toMatchObject([
    { level: 'ok', says: expect.stringMatching(/is on, except .*: \/a\/:rest\*, \/b$/) },
    { level: 'warning', says: expect.stringContaining('src/proxy.ts has logic of its own') },
    { level: 'warning', says: expect.stringContaining('SHORT_PATH') },
  ]);
});
