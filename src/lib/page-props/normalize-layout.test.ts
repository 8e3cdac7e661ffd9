import fc from 'fast-check';
import { layoutOf } from '@tests/support/runtime';
import { linkHref } from '../urls/links';
import { normalizeLink } from './normalize-link';
import { normalizeLayout } from './normalize-layout';

const normalized = (rendering) =>
  normalizeLayout(layoutOf([rendering])).sitecore.route.placeholders.main[0];

test.each([
  [{ Value: { value: 'boxed' } }, 'boxed'],
  [{ value: 'boxed' }, 'boxed'],
  [{ Class: { value: 'col-6' } }, 'col-6'],
  ['{"Value":{"value":"boxed"}}', 'boxed'],
  [' [{"value":"boxed"},{"Value":{"value":"indent"}},null]', 'boxed indent'],
  [{ id: '1', name: 'Item', fields: { Value: { value: 'boxed' } } }, 'boxed'],
  [{ id: '1', name: 'WithText', fields: {} }, 'WithText'],
  ['{1BB88840-5FB3-4353-AD8D-81136F6FF75A}', '{1BB88840-5FB3-4353-AD8D-81136F6FF75A}'],
  [{ Value: null }, ''],
  [null, ''],
  [2, '2'],
])("SXA's parameter %j is the text %j", (given, text) => {
  const names = ['Styles', 'GridParameters', 'FieldNames', 'ColumnWidth2'];
  const { params } = normalized({ params: Object.fromEntries(names.map((name) => [name, given])) });
  expect(Object.values(params)).toEqual(names.map(() => text));
});

test('any other parameter becomes text too, and loses nothing', () => {
  const params = {
    Json: '{"value":1}',
    Field: { value: 'a' },
    Item: { id: '1' },
    List: [{ value: 'a' }],
    Rich: { Value: { value: 'a' }, Icon: 1 },
    On: true,
    Off: false,
  };
  expect(normalized({ params }).params).toEqual({
    Json: '{"value":1}',
    Field: 'a',
    Item: '{"id":"1"}',
    List: '[{"value":"a"}]',
    Rich: '{"Value":{"value":"a"},"Icon":1}',
    On: '1',
    Off: '',
  });
});

/** As the SDK's `Link` joins the parts. */
const joined = ({ href, querystring, anchor, linktype }) =>
  href &&
  href +
    (querystring ? `?${querystring}` : '') +
    (anchor && linktype !== 'anchor' ? `#${anchor}` : '');

test.each([
  [{ href: '/a?x=1', querystring: 'tab=2' }, '/a?x=1&tab=2'],
  [{ href: '/a#b', querystring: '?tab=2' }, '/a?tab=2#b'],
  [{ href: '/a?x=1#b', anchor: '#c' }, '/a?x=1#c'],
  [{ href: '/a?tab=2', querystring: 'tab=2' }, '/a?tab=2'],
  [{ href: '/a', querystring: 'tab%3d2%26x%3D1' }, '/a?tab=2&x=1'],
  [{ href: '/a', querystring: 'q=a%26b' }, '/a?q=a%26b'],
  [{ href: ' /a ', querystring: null, anchor: null }, '/a'],
  [{ href: null, linktype: 'internal', querystring: 'a=1' }, ''],
  [{ href: 'http://tel:1-555-0100' }, 'tel:1-555-0100'],
  [{ href: 'HTTPS://mailto:a@b.test' }, 'mailto:a@b.test'],
  [{ href: 'http://https://a.test/' }, 'https://a.test/'],
  [{ href: 'http://telephone.test/' }, 'http://telephone.test/'],
  [{ href: 'crew', anchor: 'crew', linktype: 'anchor' }, '#crew'],
  [{ href: 'step:1', linktype: 'anchor' }, '#step:1'],
  [{ href: '/a?x=1', querystring: 'x=1&tab=2' }, '/a?x=1&tab=2'],
  [{ href: '', anchor: 'crew', linktype: 'anchor' }, '#crew'],
  [{ href: '/about#crew', anchor: 'crew', linktype: 'anchor' }, '/about#crew'],
])('the link %j leads to %j, whoever joins its parts', (link, href) => {
  expect([linkHref(link), joined(normalizeLink(link))]).toEqual([href, href]);
});

test.each([
  ['|Custom', ''],
  ['map|Custom', 'map'],
  ['Active Browser', ''],
  ['New Browser', '_blank'],
  ['_blank', '_blank'],
  [null, ''],
])('the target %j is %j', (target, name) => {
  expect(normalizeLink({ href: '/a', target }).target).toBe(name);
});

test('normalizing a link never changes where it leads', () => {
  const part = (...values) => fc.constantFrom(undefined, null, '', ...values);
  const links = fc.record({
    href: part('/a', '/a?x=1', '/a#b', '/a?x=1#b', 'b', '#b', 'http://tel:1', 'http://#b'),
    querystring: part('x=1', '?y=2', 'y%3d2'),
    anchor: part('b', '#c'),
    linktype: part('anchor', 'internal'),
  });
  fc.assert(
    fc.property(links, (link) => linkHref(normalizeLink(link)) === linkHref(link)),
    { seed: 1, numRuns: 500 },
  );
});

test('links are found at any depth, in a copy of the layout', () => {
  const link = { value: { href: 'http://tel:1', text: null } };
  const inner = {
    fields: { Items: [{ fields: { Link: link } }], data: { jsonValue: { ...link } } },
  };
  const layout = layoutOf([{ placeholders: { inner: [inner] } }], {
    fields: { Link: { ...link } },
  });
  expect(JSON.stringify(normalizeLayout(layout)).match(/{"href":"tel:1","text":""}/g)).toHaveLength(
    3,
  );
  expect(link.value.href).toBe('http://tel:1');
});
