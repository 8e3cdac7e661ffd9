import { parse } from 'graphql';
import { fieldsWithoutId } from './missing-ids';

test.each([
  ['{ item { id children { results { id name } } } }', []],
  ['{ item { name children { results { name } } } }', ['item', 'item.children.results']],
  [
    '{ page: item { key: id list: children { rows: results { name } } } }',
    ['item.children.results'],
  ],
  [
    '{ item { path field { ... on LookupField { targetItem { name } } } } }',
    ['item.field.targetItem'],
  ],
  ['{ item { ... on Page { id } parent { ...Named } } } fragment Named on Item { id }', []],
  ['{ item { id ...Kin } } fragment Kin on Item { ancestors { name } }', ['item.ancestors']],
  ['{ layout { item { rendered } } }', []],
  ['{ search { results { name } } site { siteInfo { routes { results { routePath } } } } }', []],
])('%s lacks the id at %j', (query, fields) => {
  expect(fieldsWithoutId(parse(query), false)).toEqual(fields);
});

test('an item that the variables name needs no id, but those under it do', () => {
  const query = parse('{ item { name parent { name } } }');
  expect(fieldsWithoutId(query, true)).toEqual(['item.parent']);
});
