import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { extract } from 'tar';
import { call, eventually, freePort, launch } from '@tests/support/host';
import { JSS_SITE, writeOldSite } from '@tests/support/old-sites';
import { commitAll, edit } from '@tests/support/site-folder';
import { writeFiles } from '../../cli/package/archive';
import { version } from '../../package.json';

const LAST_RELEASE = '92fe4f8d2b8c0d90747d3607cdc9ace8c1803c39';
const BIN = 'node_modules/masthead/bin/masthead.js';
const INSTALL = ['--include=dev', '--ignore-scripts', '--prefer-offline', '--no-audit'];
const folder = mkdtempSync(join(tmpdir(), 'masthead-package-'));
const [site, bare, moved] = ['Blå Kajak', 'bare', 'moved'].map((name) => join(folder, name));
afterAll(() => rmSync(folder, { recursive: true }));

function run(cwd, command, args, expected = 0, more = {}) {
  const env = { ...process.env, NODE_ENV: undefined, NEXT_TELEMETRY_DISABLED: '1', ...more };
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  if (status !== expected) throw new Error(`${args.join(' ')} gave ${status}:\n${stdout}${stderr}`);
  return stdout;
}
const npm = (cwd, ...args) => run(cwd, 'npm', ['run', '--silent', ...args]);

/** Builds and serves a site's content while `check` runs. */
async function withDemo(cwd, check) {
  const port = await freePort();
  const job = launch([BIN, 'demo'], { PORT: String(port), BIND_ADDRESS: '127.0.0.1' }, cwd);
  try {
    await eventually(() => !job.isRunning() || job.output.includes('is running'), 300_000);
    if (!job.isRunning()) throw new Error(job.output);
    await check((path) => call(port, path));
  } finally {
    await job.stop();
  }
}

/** The tarball of this engine. `init` packs it, which is slow, so all tests share one. */
function packedEngine() {
  if (!existsSync(site))
    run(folder, process.execPath, [resolve('bin/masthead.js'), 'init', 'Blå Kajak']);
  return join(site, 'vendor', readdirSync(join(site, 'vendor'))[0]);
}

async function servesRoutes(get) {
  expect((await get('/healthz')).status).toBe(200);
  expect((await get('/sitemap.xml')).body).toContain('<loc>');
}

async function servesDemo(get) {
  expect((await get('/')).visible).toContain('Skarv');
  await servesRoutes(get);
}

async function servesJssSite(get) {
  const { visible } = await get('/da-DK');
  expect(visible).toMatch(/class="harbour".*Fair winds in da-DK, with 12 berths at skarv/s);
  expect(visible).toContain('href="/da-DK/about">Who we are');
  expect((await get('/a')).headers.location).toBe('/about');
  expect((await get('/api/tide')).body).toBe('{"tide":"high"}');
  expect((await get('/flag.txt')).body).toBe('red and white');
  await servesRoutes(get);
}

describe('this release', () => {
  test('init packs the engine, and writes a site of under 3,300 lines', () => {
    packedEngine();
    const code = readdirSync(site, { recursive: true }).filter((name) =>
      /\.(tsx?|m?js|css)$/.test(name),
    );
    expect(
      code.flatMap((name) => readFileSync(join(site, name), 'utf8').trimEnd().split('\n')).length,
    ).toBeLessThan(3300);
    expect(JSON.parse(readFileSync(join(site, 'package.json'), 'utf8'))).toMatchObject({
      name: 'bla-kajak',
      dependencies: { masthead: expect.stringMatching(/^file:vendor\/masthead-.*\.tgz$/) },
    });
  });

  test('the site passes its checks, with scaffolds', () => {
    // As its Dockerfile installs.
    run(site, 'npm', ['ci', ...INSTALL]);
    npm(site, 'masthead', '--', 'scaffold', 'component', 'Notice');
    npm(site, 'masthead', '--', 'scaffold', 'plugin', 'geo-block');
    for (const script of ['lint', 'typecheck']) npm(site, script);
    expect(JSON.parse(npm(site, 'test', '--', '--json')).numPassedTestSuites).toBe(5);
    expect(npm(site, 'masthead', '--', 'explain', '/geo-block-example')).toContain(
      'Result: 302 to /',
    );
  });

  test('the site builds and serves', () => withDemo(site, servesDemo));

  test('the installed package makes a bare site, which passes its checks', () => {
    run(folder, process.execPath, [join(site, BIN), 'init', 'bare', '--bare']);
    renameSync(join(site, 'node_modules'), join(bare, 'node_modules'));
    npm(bare, 'typecheck');
    expect(JSON.parse(npm(bare, 'test', '--', '--json')).numPassedTestSuites).toBe(2);
    expect(npm(bare, 'masthead', '--', 'explain', '/')).toContain('200, the page / on main');
  });

  test('a JSS site is moved, installed and built, and an error is reported by its line', () => {
    const wrong = "export const berths: number =\n  'twelve';\nexport const other: string = 1;\n";
    writeOldSite(join(folder, 'old'), { ...JSS_SITE, 'src/wrong.ts': wrong });
    const args = [join(bare, BIN), 'migrate', 'old', 'moved', '--check', '--json'];
    const { todos } = JSON.parse(
      run(folder, process.execPath, args, 1, {
        npm_config_ignore_scripts: 'true',
        npm_config_prefer_offline: 'true',
      }),
    );
    const errors = todos.filter(({ file }) => !/^(not-moved|\.env)/.test(file));
    expect(errors.map(({ file, line }) => `${file}:${line}`)).toEqual([
      'src/wrong.ts:1',
      'src/wrong.ts:3',
    ]);
    rmSync(join(moved, 'src/wrong.ts'));
    cpSync('content', join(moved, 'content'), { recursive: true });
  });

  test('the moved site passes the tests of its scaffolds', () => {
    npm(moved, 'masthead', '--', 'scaffold', 'component', 'Notice');
    npm(moved, 'masthead', '--', 'scaffold', 'plugin', 'geo-block');
    expect(JSON.parse(npm(moved, 'test', '--', '--json')).numPassedTests).toBe(2);
  });

  test('it builds and serves with its own layout, store and plugins', () =>
    withDemo(moved, servesJssSite));

  test('in development, its editing routes work from the first request', async () => {
    const port = await freePort();
    const env = { PORT: String(port), NODE_ENV: 'development' };
    const job = launch([BIN, 'dev', '--hostname', '127.0.0.1'], env, moved);
    try {
      const ask = () => call(port, '/api/editing/config').catch(() => undefined);
      expect((await eventually(ask, 120_000)).body).toContain('secret is missing or wrong');
      await servesJssSite((path) => call(port, path));
    } finally {
      await job.stop();
    }
  });

  test('an upgrade is run by the new package, and a dry run changes nothing', () => {
    commitAll(moved);
    const args = [BIN, 'upgrade', packedEngine(), '--dry-run', '--json'];
    const report = run(moved, process.execPath, args);
    expect(JSON.parse(report)).toMatchObject({ dryRun: true, notes: [], steps: [] });
    expect(run(moved, 'git', ['status', '--short'])).toBe('');
  });
});

describe('the last release', () => {
  const [release, oldMade, oldMoved] = ['release', 'old-made', 'old-moved'].map((name) =>
    join(folder, name),
  );
  const upgrade = (cwd, ...args) => {
    commitAll(cwd);
    return JSON.parse(run(cwd, process.execPath, [BIN, 'upgrade', ...args, '--json']));
  };
  const routesIn = (cwd) => readdirSync(join(cwd, 'src/pages/api')).sort();

  /** A team's code, which uses import paths that the template no longer has. */
  const TEAM_PAGE = `import { withSiteFrame } from '@/lib/page-props/with-site-frame';
import { Site } from '@/site/frame';
import { Text } from '@/sitecore';
import { useDictionary } from '@/store/hooks';

export default function Hours() {
  return <Site><Text field={{ value: useDictionary()('hours', 'Open all week') }} /></Site>;
}

export const getServerSideProps = withSiteFrame();
`;
  async function servesTeamSite(get) {
    await servesDemo(get);
    expect((await get('/hours')).visible).toMatch(/Open all week/);
    expect((await get('/')).visible).toContain('Skip ahead');
  }

  beforeAll(() => {
    mkdirSync(release);
    run('.', 'git', ['archive', `--output=${release}.tar`, LAST_RELEASE]);
    extract({ file: `${release}.tar`, cwd: release, sync: true });
    run(folder, process.execPath, [join(release, 'bin/masthead.js'), 'init', oldMade]);
    renameSync(join(release, 'node_modules'), join(oldMade, 'node_modules'));
    run(oldMade, 'npm', ['install', ...INSTALL]);
    writeFiles(oldMade, [['src/pages/hours.tsx', TEAM_PAGE]]);
    edit(oldMade, 'src/site/frame.tsx', /'page.skip', '.*'/, "'ours', 'Skip ahead'");

    writeOldSite(join(folder, 'jss'), JSS_SITE);
    run(folder, process.execPath, [join(oldMade, BIN), 'migrate', 'jss', oldMoved]);
    run(oldMoved, 'npm', ['install', ...INSTALL]);
    cpSync(join(release, 'content'), join(oldMoved, 'content'), { recursive: true });
  });

  describe.each([
    {
      how: 'made',
      cwd: oldMade,
      serves: servesTeamSite,
      ownRoutes: [],
      kept: [
        'src/compat/page-props/with-site-frame.ts',
        'src/sitecore/index.ts',
        'src/store/hooks.ts',
        'tsconfig.json',
      ],
    },
    { how: 'moved', cwd: oldMoved, serves: servesJssSite, ownRoutes: ['tide.ts'], kept: [] },
  ])('a site that it $how', ({ cwd, serves, ownRoutes, kept }) => {
    test('takes this engine by its own upgrade, and builds and serves with no edit', async () => {
      expect(upgrade(cwd, packedEngine()).version).toBe(version);
      expect(routesIn(cwd)).toContain('healthz.ts');
      await withDemo(cwd, serves);
    });

    test('gets the one API route from one more upgrade, and builds and serves', async () => {
      const { notes, steps } = upgrade(cwd);
      expect(notes.map(({ file }) => file).sort()).toEqual(kept);
      expect(steps.at(-1).version).toBe(version);
      expect(routesIn(cwd)).toEqual([...routesIn(site), ...ownRoutes]);
      expect(existsSync(join(cwd, '.masthead'))).toBe(false);
      await withDemo(cwd, serves);
    });
  });
});
