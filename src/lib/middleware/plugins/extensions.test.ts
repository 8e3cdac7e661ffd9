import { testChain, testRuntime } from '@tests/support/runtime';
import { extensions } from './extensions';

const answerTo = async (url, env = {}) =>
  (await testChain(testRuntime({ env }), [extensions])(url)).answer;

test.each([
  ['/about.aspx', '/about'],
  ['/da-DK/b%C3%B8ger.HTML?a=1&a=%20', '/da-DK/b%C3%B8ger?a=1&a=%20'],
  ['/en/release-2.0.htm', '/release-2.0'],
  ['/Default.aspx', '/'],
  ['/fr-CA/default.aspx', '/fr-CA'],
  ['/news/index.html', '/news'],
  ['/old.aspx.html', '/old'],
  ['/%2Fother.test/x.aspx', '/%2Fother.test/x'],
])('%s moves to %s', async (url, location) => {
  expect(await answerTo(url)).toEqual({ status: 301, location });
});

test.each(['/about', '/a.html/b', '/a.xhtml', '/.html', '/a/...html', '/a?b=c.html'])(
  '%s stays',
  async (url) => {
    expect(await answerTo(url)).toBeUndefined();
  },
);

test('the list is a setting', async () => {
  const env = { STRIP_EXTENSIONS: 'php, .CFM' };
  expect((await answerTo('/a.cfm', env)).location).toBe('/a');
  expect(await answerTo('/a.aspx', env)).toBeUndefined();
});
