import { wildcardItemsFor, wildcardPattern } from './wildcards';

const itemsFor = (patterns, path) =>
  wildcardItemsFor(
    patterns.map((each) => wildcardPattern.parse(each)),
    'main',
    path,
  ).map((item) => item.replaceAll(',-w-,', '*'));

test.each([
  [['/shop'], '/shop/a', ['/shop/*']],
  [['/shop/*'], '/Shop/a/b', ['/Shop/a/*']],
  [['/shop'], '/shop', []],
  [['/'], '/a', ['/*']],
  [['/'], '/', []],
  [['/blog/*/*'], '/blog', []],
  [['/blog/*/*'], '/blog/2026', ['/blog/*']],
  [['/blog/*/*/'], '/blog/2026/may', ['/blog/*/*']],
  [['/blog/*/*'], '/blog/2026/may/1', []],
  [['/shop/*/Reviews'], '/shop/a/REVIEWS', ['/shop/*/REVIEWS']],
  [['/shop/*/reviews'], '/shop/a/prices', []],
  [['/a/*/*', '/a/*/c', '/a'], '/a/b/c', ['/a/b/*', '/a/*/c', '/a/*/*']],
  [[{ path: '/a/*/c', sites: ['other'] }], '/a/b/c', []],
])('%j gives %s the items %j', (patterns, path, items) => {
  expect(itemsFor(patterns, path)).toEqual(items);
});

test.each(['shop', '/shop*', '/a/**', '/a?b'])('%s is refused', (pattern) => {
  expect(() => wildcardPattern.parse(pattern)).toThrow('must be a path such as');
});
