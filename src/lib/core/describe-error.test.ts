import { describeError } from './describe-error';

test.each([
  [new TypeError('No https://a.test/b?key=1&c=2 today'), 'TypeError: No https://a.test/b today'],
  [new Error('redis://user:secret@a.test\nis down'), 'Error: redis://a.test is down'],
  [`${'a'.repeat(290)} a-secret-of-some-length`, `${'a'.repeat(290)} …`],
  ['Is it there? No', 'Is it there? No'],
  [Object.create(null), '[Object: null prototype] {}'],
])('error %# is described without its secrets', (error, text) => {
  expect(describeError(error)).toBe(text);
});
