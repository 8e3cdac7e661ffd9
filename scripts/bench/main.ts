import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Argument, Command } from 'commander';
import { buildHost } from '../../cli/build-host';
import { runScript } from '../../cli/processes';
import { benchBrowser } from './browser';
import { benchBytes } from './bytes';
import { startBenchCms } from './cms';
import { benchFunctions } from './functions';
import { MASTHEAD } from './host';
import { benchInstances } from './instances';
import { benchMemory } from './memory';
import { benchPublish } from './publish';
import { benchRules } from './rules';
import { benchSpeed } from './speed';
import { buildStock } from './stock';
import { benchTracing } from './tracing';

const PARTS = [
  'rules',
  'bytes',
  'speed',
  'tracing',
  'functions',
  'publish',
  'instances',
  'memory',
  'browser',
] as const;
/** Each host starts with nothing stored, whatever `.env.local` says. */
const OWN_SETTINGS = {
  GRAPH_QL_ENDPOINT: '',
  SITECORE_EDGE_CONTEXT_ID: '',
  REDIS_URL: '',
  REDIRECTS_FILE: '',
  CACHE_DISK_MB: '0',
  CMS_RATE_LIMIT: '10000',
};

const program = new Command('npm run bench --')
  .description(
    'Measures the production build, on loopback. docs/contributing/performance.md has the method.',
  )
  .addArgument(new Argument('[parts...]', 'what to measure, by default all').choices(PARTS))
  .option(
    '--stock [folder]',
    'also measure the JSS starter, scaffolded into this or a temporary folder',
  )
  .parse();

runScript(async () => {
  const { stock } = program.opts<{ stock?: string | true }>();
  const parts = PARTS.filter((part) => !program.args.length || program.args.includes(part));
  const cms = await startBenchCms();
  const settings = { ...OWN_SETTINGS, ...cms.settings };
  const temporary = mkdtempSync(join(tmpdir(), 'masthead-bench-'));
  process.once('exit', () => rmSync(temporary, { recursive: true, force: true }));

  const contenders = [MASTHEAD];
  if (stock)
    contenders.push(
      await buildStock(stock === true ? join(temporary, 'peer') : resolve(stock), settings),
    );
  if (
    parts.some((part) => part !== 'rules' && part !== 'browser') &&
    (await buildHost(settings)) !== 0
  )
    return 1;

  const run = {
    rules: benchRules,
    bytes: () => benchBytes(contenders, settings),
    speed: () => benchSpeed(contenders, cms, settings),
    tracing: () => benchTracing(settings),
    functions: () => benchFunctions(contenders, settings),
    publish: () => benchPublish(cms, settings),
    instances: () => benchInstances(settings),
    memory: () => benchMemory(cms, settings),
    browser: () => benchBrowser(contenders[1], cms, settings),
  };
  console.log(`\nNode ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
  for (const part of parts) {
    console.log();
    await run[part]();
  }
  cms.close();
  return 0;
});
