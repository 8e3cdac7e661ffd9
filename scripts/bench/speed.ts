import { readFileSync } from 'node:fs';
import type { BenchCms } from './cms';
import { VARYING_PAGE } from './content';
import { bareServer, type Contender, type Host, MASTHEAD, withHost } from './host';
import { figure, median, print } from './table';

const PAGES = 100;
const HOT = 1000;
const ROUNDS = 5;
/** These rounds only warm the compiler up. */
const WARM_ROUNDS = 3;
const COLD_LATENCY_MS = 30;
/** Slow cases get fewer requests, so that each round takes about this much CPU. */
const ROUND_MS = 2000;

type Settings = Record<string, string>;
type Case = [host: Host, request: (host: Host, n: number) => Promise<unknown>];

/** Each cold page has a number of its own, since the stock starter keeps pages on disk. */
let unseen = 1_000_000;
export const coldPage = (host: Host): ReturnType<Host['get']> => host.get(`/page-${unseen++}`);
export const cachedPage: Case[1] = (host, n) => host.get(`/page-${n % PAGES}`);

/** The CPU milliseconds of a request in each case. They take turns, so that all meet the same noise. */
export async function costsOf(cases: Case[]): Promise<number[]> {
  const runs = cases.map(([host, request]) => ({ host, request, costs: [] as number[] }));
  // The first round of all fills the caches.
  for (let round = 0; round <= WARM_ROUNDS + ROUNDS; round += 1) {
    for (const { host, request, costs } of runs) {
      const count = Math.max(Math.round(ROUND_MS / (costs.at(-1) ?? Infinity)), PAGES);
      costs.push(await host.load(count, (n) => request(host, n)));
    }
  }
  return runs.map(({ costs }) => median(costs.slice(-ROUNDS)));
}

const withHosts = <Result>(
  [first, ...rest]: Contender[],
  settings: Settings,
  measure: (hosts: Host[]) => Promise<Result>,
): Promise<Result> =>
  first
    ? withHost(first, settings, (host) =>
        withHosts(rest, settings, (others) => measure([host, ...others])),
      )
    : measure([]);

const redirect =
  ({ rules }: BenchCms): Case[1] =>
  (host, n) =>
    host.get(`/old/item-${((n * 7919) % (rules / 10)) * 10 + 1}`, 301);

function printBeside(name: string, [own = NaN, stock]: number[]): void {
  print(name, ...[own, ...(stock ? [stock, stock / own] : [])].map(figure));
}

async function firstPage(
  contender: Contender,
  cms: BenchCms,
  settings: Settings,
): Promise<{ ms: number; calls: number }> {
  const runs = [];
  for (let round = 0; round < ROUNDS; round += 1) {
    runs.push(
      await withHost(contender, settings, async (host) => {
        cms.calls = 0;
        return { ms: (await coldPage(host)).ms, calls: cms.calls };
      }),
    );
  }
  return { ms: median(runs.map(({ ms }) => ms)), calls: median(runs.map(({ calls }) => calls)) };
}

async function besideStock(
  contenders: Contender[],
  cms: BenchCms,
  settings: Settings,
): Promise<void> {
  const measure = (cases: Record<string, Case[1]>): Promise<void> =>
    withHosts(contenders, settings, async (hosts) => {
      for (const [name, request] of Object.entries(cases))
        printBeside(name, await costsOf(hosts.map((host) => [host, request])));
    });

  print('CPU ms', ...contenders.map(({ name }) => name), contenders[1] ? 'times less' : '');
  for (const rules of [20_000, 200]) {
    cms.rules = rules;
    await measure({
      [`Cached page, ${rules} rules`]: cachedPage,
      [`Redirect, ${rules} rules`]: redirect(cms),
    });
  }
  await measure({ 'A later cold page': coldPage });

  cms.latencyMs = COLD_LATENCY_MS;
  const firsts = [];
  for (const contender of contenders) firsts.push(await firstPage(contender, cms, settings));
  cms.latencyMs = 0;
  printBeside(
    'First cold page, ms of waiting',
    firsts.map(({ ms }) => ms),
  );
  printBeside(
    '  its CMS calls',
    firsts.map(({ calls }) => calls),
  );
}

async function besideBare(cms: BenchCms, settings: Settings): Promise<void> {
  const data = `/_next/data/${readFileSync('.next/BUILD_ID', 'utf8')}/en`;
  const cases: Record<string, Case[1]> = {
    'Cached page': cachedPage,
    'Its data': (host, n) => host.get(`${data}/page-${n % PAGES}.json`),
    Redirect: redirect(cms),
    'Cached personalized page': (host) =>
      host.get(`/page-${VARYING_PAGE}`, 200, { cookie: 'member=1' }),
  };
  const [floor = NaN, ...costs] = await withHost(MASTHEAD, settings, async (own) => {
    // The bare server sends as many bytes as a page has once it is hot.
    await own.load(HOT, () => own.get('/page-0'));
    const { body } = await own.get('/page-0');
    return withHost(bareServer(body.length), {}, (bare) =>
      withHost(MASTHEAD, { ...settings, SHORT_PATH: 'off' }, (throughNext) =>
        costsOf([
          [bare, cachedPage],
          ...Object.values(cases).map((request): Case => [own, request]),
          [throughNext, cachedPage],
        ]),
      ),
    );
  });
  print('CPU ms', MASTHEAD.name, 'node:http', 'times more');
  [...Object.keys(cases), 'Cached page, short path off'].forEach((name, index) => {
    const cost = costs[index] ?? NaN;
    print(name, ...[cost, floor, cost / floor].map(figure));
  });
}

export async function benchSpeed(
  contenders: Contender[],
  cms: BenchCms,
  settings: Settings,
): Promise<void> {
  await besideStock(contenders, cms, settings);
  console.log();
  await besideBare(cms, settings);
}
