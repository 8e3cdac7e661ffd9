import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { defineConfig } from '@playwright/test';

const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  )
  .find(existsSync);
const executablePath = process.env.CHROMIUM_PATH || onPath;

export default defineConfig({
  testDir: 'tests/browser',
  tsconfig: 'tests/tsconfig.json',
  globalSetup: './tests/support/build-test-site.ts',
  reporter: 'list',
  workers: 1,
  // One race must not end a long run. The report still names a test that needed its second try.
  retries: process.env.CI ? 1 : 0,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  use: {
    actionTimeout: 10_000,
    // With no path, Playwright looks for an installed Google Chrome.
    ...(executablePath ? {} : { channel: 'chrome' }),
    launchOptions: {
      executablePath,
      // The browser blocks third-party cookies, and can reach loopback only.
      args: [
        '--test-third-party-cookie-phaseout',
        '--host-resolver-rules=MAP *.localhost 127.0.0.1, MAP localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ],
    },
  },
});
