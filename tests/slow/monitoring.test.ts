import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { contentFolder, page, startCms } from '@tests/support/cms';
import { startHost } from '@tests/support/host';
import { WEBHOOK, webhook } from '@tests/support/publish';

const hasPromtool = !spawnSync('promtool', ['--version']).error;
if (!hasPromtool) console.warn('Most tests of monitoring/ are skipped: promtool is not installed.');
const describeWithPromtool = hasPromtool ? describe : describe.skip;

function promtool(args, input = '') {
  const { status, stdout, stderr } = spawnSync('promtool', args, { input, encoding: 'utf8' });
  return { status, output: stdout + stderr };
}
/** What promtool said, if it failed. */
function faultsOf(...args) {
  const { status, output } = promtool(args);
  return status === 0 ? undefined : output;
}

const read = (name) => readFileSync(join('monitoring', name), 'utf8');
const alerts = parse(read('alerts.yml')).groups.flatMap(({ rules }) => rules);
const dashboard = JSON.parse(read('grafana-dashboard.json'));
const queries = dashboard.panels.flatMap(({ targets }) => targets.map(({ expr }) => expr));

let cms, host, scraped;
beforeAll(async () => {
  cms = await startCms({
    'main/site.yaml': { hostName: 'localhost', language: 'en' },
    'main/en/index.yaml': page([{ component: 'FailsToLoad' }, { component: 'Throws' }]),
  });
  host = await startHost({ ...cms.settings, ...WEBHOOK, METRICS_TOKEN: 'token' });
  // A metric with labels has no series until something is counted.
  await host.get('/');
  await webhook(host, { paths: ['/'] });
  scraped = (await host.get('/api/metrics', { authorization: 'Bearer token' })).body;
});
afterAll(() => Promise.all([host.stop(), cms.close()]));

test('a host has every metric that the alerts and the dashboard name', () => {
  const named = new Set(JSON.stringify([alerts, dashboard]).match(/masthead_\w+/g));
  const served = new Set(scraped.match(/^masthead_\w+/gm));
  expect(named.size).toBeGreaterThan(10);
  expect([...named].filter((name) => !served.has(name))).toEqual([]);
});

test('the dashboard shows only the chosen job', () => {
  expect(queries.filter((query) => /masthead_\w+\b(?!\{job="\$job")/.test(query))).toEqual([]);
});

describeWithPromtool('promtool', () => {
  test('accepts the alerts', () => {
    expect(faultsOf('check', 'rules', 'monitoring/alerts.yml')).toBeUndefined();
  });

  test('sees each alert fire in its case, and none on a healthy host', () => {
    for (const { alert } of alerts)
      expect(read('alerts.test.yml')).toContain(`alertname="${alert}"`);
    expect(faultsOf('test', 'rules', 'monitoring/alerts.test.yml')).toBeUndefined();
  });

  test("parses the dashboard's queries", () => {
    const rules = queries.map((query, index) => ({
      record: `query_${index}`,
      expr: query.replace(/\$__(rate_interval|interval|range)\b/g, '5m'),
    }));
    const folder = contentFolder({ 'rules.yml': { groups: [{ name: 'dashboard', rules }] } });
    const faults = faultsOf('check', 'rules', join(folder.dir, 'rules.yml'));
    folder.remove();
    expect(faults).toBeUndefined();
  });

  test("finds no fault in a host's metrics", () => {
    // prom-client gives three of its own gauges a counter's name.
    const own = scraped.replace(/^(# \w+ )?nodejs_active_\w+_total .*\n/gm, '');
    expect(promtool(['check', 'metrics'], own)).toEqual({ status: 0, output: '' });
  });
});
