import { join } from 'node:path';
import { TEST_SITE } from '@tests/support/build-test-site';
import { contentFolder } from '@tests/support/cms';
import { call, eventually, freePort, launch } from '@tests/support/host';
import { checkPortIsFree } from '../../cli/processes';

const OTHER_SERVER = `await new Promise((listens) =>
  require('node:http').createServer((_, answer) => answer.end()).listen(process.env.PORT, '127.0.0.1', listens))`;

let folder, demo;
afterEach(() => demo?.stop().then(folder.remove));

/** The test site is built already, so `code` runs in place of the build. */
async function startDemo(code) {
  const file = JSON.stringify(join(TEST_SITE, 'cli/build-host.ts'));
  folder = contentFolder({
    'build.cjs': `require.cache[${file}] = { loaded: true, exports: { async buildHost() { ${code}; return 0; } } };`,
  });
  const port = await freePort();
  const args = ['--require', join(folder.dir, 'build.cjs'), 'bin/masthead.js', 'demo'];
  demo = launch(args, { PORT: String(port), BIND_ADDRESS: '127.0.0.1' });
  return port;
}

test('a free port passes the check twice, as it must when `dev` starts again', async () => {
  const port = String(await freePort());
  await checkPortIsFree(port);
  await expect(checkPortIsFree(port)).resolves.toBeUndefined();
});

test('the demo says that it runs once its host listens', async () => {
  const port = await startDemo('');
  await eventually(() => demo.output.includes('Masthead is running'));
  expect((await call(port, '/')).visible).toContain('Kayaks');
});

test('a server that takes the port during the build is not taken for the demo', async () => {
  const port = await startDemo(OTHER_SERVER);
  expect(await demo.exited).toBe(1);
  expect(demo.output).toContain(`PORT ${port} is in use`);
  expect(demo.output).not.toContain('Masthead is running');
});
