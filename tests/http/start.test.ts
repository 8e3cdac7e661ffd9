import { page, startCms } from '@tests/support/cms';
import { COMMANDS, eventually, freePort, launch, startHost } from '@tests/support/host';

let cms, host;
beforeAll(async () => {
  cms = await startCms({
    'main/site.yaml': {
      hostName: 'localhost',
      language: 'en',
      redirects: [{ from: '/moved', to: '/' }],
    },
    'main/en/index.yaml': page('Main home'),
    'other/site.yaml': { hostName: 'other.test', language: 'en' },
    'other/en/index.yaml': page('Other home'),
  });
});
afterEach(() => host?.stop());
afterAll(() => cms.close());

test.each(['server', 'nextStart'])(
  'bad settings stop the %s command, all named at once',
  async (command) => {
    const bad = { GRAPH_QL_ENDPOINT: 'not a url', PLUGIN_REDIRECTS: 'maybe', LOCALES: 'de' };
    host = launch(COMMANDS[command](), { ...bad, PORT: String(await freePort()) });
    expect(await host.exited).toBe(1);
    for (const name of Object.keys(bad)) expect(host.output).toContain(`- ${name}: `);
  },
);

test('with no CMS named, the start says what to set', async () => {
  host = launch(COMMANDS.server(), {});
  expect(await host.exited).toBe(1);
  expect(host.output).toMatch(/SITECORE_API_HOST.*npm run demo/s);
});

test('plugins switch off with no rebuild, and the log lists the chain', async () => {
  const switches = {
    PLUGIN_MULTISITE: 'off',
    PLUGIN_EXTENSIONS: 'No',
    PLUGIN_REDIRECTS: '0',
    PLUGIN_REDIRECT: 'on',
  };
  host = await startHost({ ...cms.settings, ...switches });
  expect((await host.get('/', { host: 'other.test' })).body).toContain('Main home');
  expect((await host.get('/default.aspx')).status).toBe(404);
  expect((await host.get('/moved')).status).toBe(404);
  const off = expect.arrayContaining(['multisite', 'extensions', 'redirects']);
  expect(host.logs()).toContainEqual(
    expect.objectContaining({
      chain: expect.arrayContaining(['preview', 'personalize']),
      off,
    }),
  );
  expect(host.output).toContain('PLUGIN_REDIRECT names no plugin');
});

test('the debug log says what each step did', async () => {
  host = await startHost({ ...cms.settings, LOG_LEVEL: 'debug' });
  await host.get('/moved.aspx', { host: 'localhost' });
  await eventually(() => host.output.includes('answered'));
  const steps = host.logs().filter(({ path, plugin }) => plugin && path === '/moved.aspx');
  expect(steps.map(({ plugin, msg }) => `${plugin}: ${msg}`)).toEqual([
    'multisite: no change',
    'preview: no change',
    'extensions: path → /moved; moved → true',
    'redirects: answered 301 to /',
  ]);
});
