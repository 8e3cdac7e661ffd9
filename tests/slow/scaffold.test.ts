import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { cleanEnv } from '@tests/support/build-test-site';
import { edit } from '@tests/support/site-folder';

let site;
const run = (...args) =>
  spawnSync(process.execPath, args, { cwd: site, env: cleanEnv({}), encoding: 'utf8' });
const scaffold = (...args) => run('bin/masthead.js', 'scaffold', ...args);
const read = (file) => readFileSync(join(site, file), 'utf8');

beforeAll(() => {
  // In the project, so that it finds the same node_modules.
  site = mkdtempSync(resolve('.cache/scaffold-'));
  const copied = [
    'bin',
    'cli',
    'content',
    'local-cms',
    'presets',
    'scripts',
    'src',
    'tests/support',
    '.env.example',
    '.prettierrc.json',
    'jest.config.js',
    'masthead.config.ts',
    'package.json',
    'tsconfig.json',
  ];
  for (const path of copied) cpSync(path, join(site, path), { recursive: true });
});
afterAll(() => rmSync(site, { recursive: true }));

test('a scaffolded component and plugin are registered, and their tests pass', () => {
  expect([
    scaffold('component', 'sample-FAQList').status,
    scaffold('plugin', 'SampleGate2').status,
  ]).toEqual([0, 0]);
  expect(read('src/lib/middleware/plugins/index.ts')).toMatch(/sampleGate2Plugin,\s+access,/);
  expect(read('.env.example')).toContain('# PLUGIN_SAMPLE_GATE2=on');
  const tests = ['SampleFAQList', 'sample-gate2'];
  const { status, stderr } = run(
    require.resolve('jest/bin/jest'),
    ...tests,
    '--runInBand',
    '--selectProjects',
    'unit',
    'components',
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('2 passed, 2 total')]);
}, 120_000);

test('a component starts from the fields that `types` wrote, under its name in the CMS', () => {
  const fields = { "Who's */": 'A', Photo: { src: '/a.jpg' }, More: { href: '/' }, Open: true };
  const added = JSON.stringify([{ component: 'tide-table', fields }, { component: 'Line.Thin' }]);
  edit(site, 'content/skarv/en/index.yaml', /^placeholders:\n/m, `$&  extra: ${added}\n`);
  expect(run('bin/masthead.js', 'types').status).toBe(0);
  expect(scaffold('component', 'tide-table').stdout).toContain('does not show these yet: Open');
  expect(scaffold('component', 'Line.Thin').status).toBe(0);
  expect(read('src/components/TideTable.tsx')).toContain(`field={fields?.["Who's */"]}`);
  expect(read('src/components/index.ts')).toContain("'tide-table': TideTable,");
  expect(read('src/components/index.ts')).toContain("'Line.Thin': LineThin,");
  const jest = [require.resolve('jest/bin/jest'), 'TideTable', 'LineThin', '--runInBand'];
  expect(run(...jest).stderr).toContain('2 passed, 2 total');
}, 120_000);

test.each([
  ['component', 'promo', 'Promo.tsx is already there'],
  ['component', 'StaffDirectory', 'already has StaffDirectory'],
  ['component', 'Hero.tsx', 'starts with a letter'],
  ['plugin', 'Access', 'is already there'],
  ['plugin', "a';b", 'starts with a letter'],
  ['page', 'About', 'component, plugin'],
])('scaffold %s %s is refused, and changes nothing', (kind, name, words) => {
  const lists = () => read('src/components/index.ts') + read('src/lib/middleware/plugins/index.ts');
  const before = lists();
  expect(scaffold(kind, name)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  expect(lists()).toBe(before);
});
