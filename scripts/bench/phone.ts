import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from '@playwright/test';

export interface Visit {
  scriptKb: number;
  blockingMs: number;
  paintMs: number;
  shift: number;
  clickMs: number;
}

/** Lighthouse's phone: a quarter of the machine's speed, on a slow 4G. */
const NETWORK = { offline: false, latency: 150, downloadThroughput: 200e3, uploadThroughput: 94e3 };
const CPU_SLOWDOWN = 4;
const PRESS_MS = 80;

/** These run in the page, as text, since the compiler would add helpers to a function. */
const OBSERVE = `window.seen = [];
for (const type of ['longtask', 'largest-contentful-paint', 'layout-shift'])
  new PerformanceObserver((list) => seen.push(...list.getEntries())).observe({ type, buffered: true });
addEventListener('click', () => performance.mark('click'), true);`;

const READ_LOAD = `(() => {
  const timeOf = (name) => performance.getEntriesByName(name)[0].startTime;
  const of = (type) => seen.filter(({ entryType }) => entryType === type);
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const scripts = performance.getEntriesByType('resource')
    .filter(({ name, responseEnd }) => name.endsWith('.js') && responseEnd < timeOf('card 0 of 1'));
  const tasks = of('longtask').filter(({ startTime }) => startTime > timeOf('first-contentful-paint'));
  return {
    scriptKb: sum(scripts.map(({ encodedBodySize }) => encodedBodySize)) / 1000,
    blockingMs: sum(tasks.map(({ duration }) => duration - 50)),
    paintMs: of('largest-contentful-paint').at(-1).startTime,
    shift: sum(of('layout-shift').map(({ value }) => value)),
  };
})()`;

const timeOfMark = (name: string): string => `new Promise((resolve, reject) => {
  setTimeout(reject, 60000, new Error('The page never reached: ${name}'));
  new PerformanceObserver((list) => list.getEntriesByName('${name}').forEach((mark) => resolve(mark.startTime)))
    .observe({ type: 'mark', buffered: true });
})`;

/** Opens the first page with an empty cache, and then taps the link to the second. */
export async function visitOnPhone(browser: Browser, origin: string): Promise<Visit> {
  const viewport = { width: 412, height: 823 };
  // The starter has no Brotli.
  const extraHTTPHeaders = { 'accept-encoding': 'gzip' };
  const page = await browser.newPage({
    viewport,
    extraHTTPHeaders,
    hasTouch: true,
    isMobile: true,
  });
  const session = await page.context().newCDPSession(page);
  await session.send('Network.enable');
  await session.send('Network.emulateNetworkConditions', NETWORK);
  await session.send('Emulation.setCPUThrottlingRate', { rate: CPU_SLOWDOWN });
  await page.addInitScript(OBSERVE);

  await page.goto(`${origin}/page-1`);
  await page.evaluate(timeOfMark('card 0 of 1'));
  await sleep(3000);
  const load = await page.evaluate<Omit<Visit, 'clickMs'>>(READ_LOAD);

  const { x = 0, y = 0 } = (await page.getByText('Card 0').boundingBox()) ?? {};
  const touchPoints = [{ x: x + 5, y: y + 5 }];
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints });
  await sleep(PRESS_MS);
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  const shownAt = await page.evaluate<number>(timeOfMark('card 0 of 2'));
  const clickMs = shownAt - (await page.evaluate<number>(timeOfMark('click')));
  await page.close();
  return { ...load, clickMs };
}
