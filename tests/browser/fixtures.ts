import { test as base, expect } from '@playwright/test';

/** Development mode announces itself in the console. */
const NOTICES = /React DevTools|^\[HMR\]|^\[Fast Refresh\]/;

export const test = base.extend({
  /** What the page logged or threw, and any request that left loopback. It must end up empty. */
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

export const stayedOnClient = (page) => page.evaluate(() => window.isSameDocument === true);

export { expect };
