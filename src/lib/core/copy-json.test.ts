import fc from 'fast-check';
import { copyJson } from './copy-json';

test('a copy equals its value, and shares no object with it', () => {
  const objectsIn = (value) =>
    value && typeof value === 'object' ? [value, ...Object.values(value).flatMap(objectsIn)] : [];
  const property = fc.property(fc.json(), (json) => {
    const value = JSON.parse(json);
    const copy = copyJson(value);
    expect(JSON.stringify(copy)).toBe(JSON.stringify(value));
    expect(objectsIn(copy).filter((each) => objectsIn(value).includes(each))).toEqual([]);
  });
  fc.assert(property, { seed: 1, examples: [['{"__proto__":{"a":[1]}}']] });
});
