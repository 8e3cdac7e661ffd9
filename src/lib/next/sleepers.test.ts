import { pageOf } from '../testing/page';
import { findSleepers } from './sleepers';

const rendering = (uid, more = {}) => ({ componentName: 'C', uid, ...more });
const marked = (id, html) => `<masthead-code id="${id}">${html}</masthead-code>`;

/** Each entry is a component's HTML, or that with what else the server learned of it. */
function sleepersOf(entries, placeholder = 'headless-footer', more = {}) {
  const renderings = entries.map((_, at) => rendering(`u${at}`));
  const page = pageOf([], more);
  page.layout.sitecore.route.placeholders = { [placeholder]: renderings };
  const parts = entries.map((each) => (typeof each === 'string' ? { html: each } : each));
  return findSleepers(
    parts.map(({ html }, at) => marked(at, html)).join(''),
    parts.map((part, at) => ({ page, rendering: renderings[at], moduleId: `m${at}`, ...part })),
    (id) => [`${id}.js`, 'shared.js'],
  );
}

test('what follows the first four components waits, and the files that others need stay', () => {
  const { html, asleep, unneeded } = sleepersOf(Array(5).fill('<nav>a</nav>'), 'headless-main');
  expect(html).toBe('<nav>a</nav>'.repeat(5));
  expect(asleep).toEqual({ 'C u4': { tag: 'nav' } });
  expect([...unneeded]).toEqual(['m4', 'm4.js']);
});

test.each([
  ['a field', '<div><input name="a"/></div>'],
  ['a frame', '<div><iframe></iframe></div>'],
  ['a custom element', '<div><my-map></my-map></div>'],
  ['two elements', '<div></div><div></div>'],
  ['text beside its element', 'a<div></div>'],
  ['no HTML', ''],
  ["a use of Next's head", { html: '<div></div>', usesNext: true }],
  ['hydrateAtOnce', { html: '<div></div>', rendering: undefined }],
])('a component with %s hydrates with the page', (_, entry) => {
  expect(sleepersOf([entry])).toMatchObject({ asleep: {}, unneeded: new Set() });
});

test('so do the header, a draft, and one whose code is loaded anyway', () => {
  expect(sleepersOf(Array(5).fill('<div></div>'), 'headless-header').asleep).toEqual({});
  expect(sleepersOf(['<div></div>'], 'headless-footer', { isDraft: true }).asleep).toEqual({});
  expect(sleepersOf(['<form></form>', { html: '<div></div>', moduleId: 'm0' }]).asleep).toEqual({});
});

test('what is inside a waiting component waits with it', () => {
  const [outer, inner] = [rendering('outer'), rendering('inner')];
  const page = pageOf([]);
  page.layout.sitecore.route.placeholders = {
    footer: [{ ...outer, placeholders: { a: [inner] } }],
  };
  const find = (beside, html = '<ul></ul>', renderings = [outer, inner]) =>
    findSleepers(
      marked(0, `<div>${beside}${marked(1, html)}</div>`),
      renderings.map((each, at) => ({ page, rendering: each, moduleId: ['outer', 'inner'][at] })),
      (id) => [`${id}.js`],
    );
  expect(find('').asleep).toEqual({ 'C outer': { tag: 'div' } });
  expect(find('', '').asleep).toEqual({});
  expect(find('', undefined, [undefined, inner]).asleep).toEqual({});
  expect(find('').unneeded).toContain('inner.js');
  expect(find('<input/>').asleep).toEqual({ 'C inner': { tag: 'ul' } });
});

test("Emotion's styles beside a component's element do not count", () => {
  const { asleep } = sleepersOf(['<style data-emotion="css a">a{}</style><ul></ul>']);
  expect(asleep).toEqual({ 'C u0': { tag: 'ul' } });
});

test('texts on both sides of a marker stay apart', () => {
  expect(sleepersOf(['a', 'b', '<p>c</p>']).html).toBe('a<!-- -->b<p>c</p>');
});
