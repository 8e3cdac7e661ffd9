/* What the values in one place of a layout have in common, and the TypeScript type of them all. */

/** Sets of what was seen, so the order of the pages cannot change the type. */
export interface Shape {
  kinds: Set<Kind>;
  /** Of plain objects. */
  properties?: Map<string, Shape>;
  /** Of linked items. */
  itemFields?: Shape;
  /** Of lists. */
  element?: Shape;
}

/** The type of each kind of value that has no parts to look into. */
const TYPES = {
  text: 'Field<string>',
  rich: 'RichTextField',
  // In this form `Text` takes it.
  numeric: 'Partial<Field<number>>',
  checkbox: 'Field<boolean>',
  image: 'ImageField',
  link: 'LinkField',
  file: 'FileField',
  custom: 'Field<unknown>',
  string: 'string',
  number: 'number',
  boolean: 'boolean',
};

/** The last four are empty values, which several types of field share. */
type Kind = keyof typeof TYPES | 'null' | 'noText' | 'noMedia' | 'noValue';

export const newShape = (): Shape => ({ kinds: new Set() });

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isField = (object: object): boolean =>
  'value' in object && Object.keys(object).every((key) => /^(value$|metadata$|editable)/.test(key));

function kindOfField(value: unknown): Kind {
  if (value === null) return 'noValue';
  if (value === '') return 'noText';
  if (typeof value === 'string')
    return /<\/[a-z]\w*>|<(br|hr|img)\b/i.test(value) ? 'rich' : 'text';
  if (typeof value === 'number') return 'numeric';
  if (typeof value === 'boolean') return 'checkbox';
  if (!isObject(value)) return 'custom';
  if ('src' in value) return 'mimeType' in value && !('alt' in value) ? 'file' : 'image';
  if ('href' in value || 'linktype' in value) return 'link';
  return Object.keys(value).length ? 'custom' : 'noMedia';
}

export function addValue(shape: Shape, value: unknown): void {
  if (Array.isArray(value)) {
    shape.element ??= newShape();
    for (const each of value) addValue(shape.element, each);
  } else if (!isObject(value)) {
    shape.kinds.add(value === null ? 'null' : (typeof value as 'string' | 'number' | 'boolean'));
  } else if (isField(value)) {
    shape.kinds.add(kindOfField(value.value));
  } else if (typeof value.id === 'string' && isObject(value.fields)) {
    addProperties((shape.itemFields ??= newShape()), value.fields);
  } else addProperties(shape, value);
}

/** For a set of fields, which is no field itself even if one of them is named `value`. */
export function addProperties(shape: Shape, object: Record<string, unknown>): void {
  shape.properties ??= new Map();
  for (const [name, value] of Object.entries(object)) {
    const property = shape.properties.get(name) ?? newShape();
    shape.properties.set(name, property);
    addValue(property, value);
  }
}

/** A template only settles what the values leave open, since a resolver may send another form. */
export function addTemplateType(shape: Shape, type: string): void {
  const { kinds, element } = shape;
  const isText = kinds.has('text') || kinds.has('rich') || kinds.has('noText');
  if (/^(integer|number)$/i.test(type) && (kinds.has('noValue') || kinds.has('noText'))) {
    kinds.add('numeric');
  } else if (/^rich text$/i.test(type) && isText) kinds.add('rich');
  // Plain text may hold markup too.
  else if (/^(single|multi)-line text$/i.test(type) && kinds.delete('rich')) kinds.add('text');
  else if (/^file$/i.test(type) && kinds.has('noMedia')) kinds.add('file');
  else if (/drop(link|tree)$/i.test(type) && kinds.has('null')) shape.itemFields ??= newShape();
  else if (element && !typesOf(element).length) element.itemFields = newShape();
}

export const sortedByName = <Value>(map: ReadonlyMap<string, Value>): [string, Value][] =>
  [...map].sort(([a], [b]) => (a < b ? -1 : 1));

function objectType({ properties = new Map() }: Shape, isQueried: boolean): string {
  const members = sortedByName<Shape>(properties).map(
    // A rendering's GraphQL query answers in `data`, where anything may be null.
    ([name, shape]) =>
      `${JSON.stringify(name)}?: ${typeOf(shape, isQueried || (name === 'data' && !!shape.properties))}`,
  );
  return members.length ? `{ ${members.join('; ')} }` : 'object';
}

function typesOf({ kinds, properties, itemFields, element }: Shape, isQueried = false): string[] {
  const types = Object.entries(TYPES)
    .filter(([kind]) => kinds.has(kind as Kind) && !(kind === 'text' && kinds.has('rich')))
    .map(([, type]) => type);
  if (properties) types.push(objectType({ kinds, properties }, isQueried));
  if (itemFields) types.push(`LinkedItem<${objectType(itemFields, isQueried)}>`);
  if (element) types.push(`(${typeOf(element, isQueried, true)})[]`);
  if (types.length) return types;
  if (kinds.has('noMedia')) return [TYPES.image];
  if (kinds.has('noText')) return [TYPES.text];
  return kinds.has('noValue') ? [TYPES.custom] : [];
}

function typeOf(shape: Shape, isQueried = false, isInList = false): string {
  const types = typesOf(shape, isQueried);
  // An author may clear any link to an item.
  const mayBeNull = isQueried || shape.kinds.has('null') || (shape.itemFields && !isInList);
  return types.length ? [...types, ...(mayBeNull ? ['null'] : [])].join(' | ') : 'unknown';
}

/** The type of a component's `fields`. `Placeholder` turns a list, such as a menu's, into an object. */
export function fieldsType(shape: Shape): string {
  const named = objectType(shape, false);
  if (!shape.element) return named;
  const listed = `Record<number, ${typeOf(shape.element, false, true)}>`;
  return named === 'object' ? listed : `${named} & ${listed}`;
}
