import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';

/** Development mode announces itself in the console. */
const NOTICES = /React DevTools|^\[HMR\]|^\[Fast Refresh\]/;

export const test = base.extend({
  /** What the page logged or threw, a CSP violation too, and any request that left loopback. It must end up empty. */
  complaints: [
    async ({ page }, provide) => {
      const complaints = [];
      page.on(
        'console',
        (message) =>
          NOTICES.test(message.text()) ||
          complaints.push(`${message.text()} ${message.location().url}`),
      );
      page.on('pageerror', ({ message }) => complaints.push(message));
      page.on('request', (request) => {
        const { hostname } = new URL(request.url());
        if (!/(^|\.)localhost$|^127\.0\.0\.1$|^$/.test(hostname)) complaints.push(request.url());
      });
      await provide(complaints);
      expect(complaints).toEqual([]);
    },
    { auto: true },
  ],
});

/** Loads a page, waits until it has hydrated, and marks the window so that a reload shows. */
export async function open(page, url) {
  await page.goto(url);
  await page.waitForFunction(() => window.next?.router?.isReady);
  await page.waitForLoadState('networkidle');
  await page.evaluate(() => (window.isSameDocument = true));
}

export async function axeViolations(page) {
  const { violations } = await new AxeBuilder({ page }).exclude('nextjs-portal').analyze();
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

/** Takes the expected complaints off the list, of which there must be at least one. */
export async function expectOnly(complaints, pattern) {
  await expect.poll(() => complaints.length).toBeGreaterThan(0);
  expect(complaints.splice(0).filter((text) => !pattern.test(text))).toEqual([]);
}

export const stayedOnClient = (page) => page.evaluate(() => window.isSameDocument === true);

export { expect };
