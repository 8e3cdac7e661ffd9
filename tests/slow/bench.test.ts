import { MASTHEAD, withHost } from '../../scripts/bench/host';
import { TEST_SITE } from '../support/build-test-site';

test("the benchmarks' probe gives figures for a real host", async () => {
  const settings = { SITECORE_API_HOST: 'http://127.0.0.1:1', CACHE_DISK_MB: '0' };
  const usage = await withHost({ ...MASTHEAD, folder: TEST_SITE }, settings, (host) =>
    host.usage('cpu'),
  );
  expect(Object.values(usage).map(Number.isFinite)).toEqual([true, true, true]);
});
