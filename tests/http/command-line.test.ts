import { execFile } from 'node:child_process';
import { cleanEnv, TEST_SITE } from '@tests/support/build-test-site';
import { contentFolder } from '@tests/support/cms';

let folder;
beforeAll(() => (folder = contentFolder({ 'loop.csv': '/ping,/pong\n/pong,/ping' })));
afterAll(() => folder.remove());

/** Runs from another folder, and with no CMS named, so on the demo's content. */
const masthead = (args, env = {}) =>
  new Promise((resolve) => {
    const options = { cwd: folder.dir, env: cleanEnv(env) };
    execFile(
      process.execPath,
      [`${TEST_SITE}/bin/masthead.js`, ...args.split(' ')],
      options,
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });

test.each([
  ['--help', 0, 'explain'],
  ['explain /boats', 0, 'Result: 301 to /kayaks'],
  ['preview /about --variant spring', 0, 'http://localhost:3000/api/editing/preview?token='],
  ['preview /about --language de', 2, 'language: must be one of'],
  ['redirects check', 0, '0 problems'],
  ['redirects check --file loop.csv', 1, 'loop.csv:2'],
  ['redirects check --file missing.csv', 2, 'there is no file'],
  ['redirects export --format yaml', 2, 'next, vercel, netlify, csv'],
  ['redirects export --format csv --site nonesuch', 2, 'The sites are'],
])('masthead %s exits with %i', async (args, code, text) => {
  const result = await masthead(args);
  expect([result.code, result.stdout + result.stderr]).toEqual([
    code,
    expect.stringContaining(text),
  ]);
});

test('an export can be piped, with its remarks apart', async () => {
  const { stdout, stderr } = await masthead('redirects export --format vercel');
  expect(JSON.parse(stdout).redirects).toContainEqual({
    source: '/boats',
    destination: '/kayaks',
    statusCode: 301,
  });
  expect(stderr).toContain('Left out');
});

test('with --json, a failure is JSON too', async () => {
  const { code, stdout } = await masthead('explain / --json', { PORT: 'x' });
  expect([code, JSON.parse(stdout).error]).toEqual([2, expect.stringContaining('PORT')]);
});
