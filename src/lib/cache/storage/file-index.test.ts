import { createFileIndex } from './file-index';

const DAY = 24 * 3_600_000;
const entry = (group, member = 0, { bytes = 10, usedAt = Date.now() } = {}) => ({
  name: `${group}`.padEnd(32, '-') + member,
  bytes,
  usedAt,
});
const held = (index, entries) => entries.filter(({ name }) => index.get(name));

test('a flood takes turns in the last quarter, and leaves the files that came first', () => {
  const index = createFileIndex(120);
  const all = Array.from({ length: 100 }, (_, n) => entry(n));
  for (const each of all) index.put(each);
  expect(held(index, all)).toEqual([...all.slice(0, 9), ...all.slice(-3)]);
});

test('a file that lies idle goes first, wherever it stands', () => {
  const index = createFileIndex(40);
  const idle = entry('idle', 0, { usedAt: Date.now() - 2 * DAY });
  for (const each of [entry(1), idle, entry(2), entry(3)]) index.put(each);
  expect(index.put(entry(4))).toEqual([idle]);
});

test('a group holds its first seven files and its latest', () => {
  const index = createFileIndex(10_000);
  const all = Array.from({ length: 50 }, (_, n) => entry('photo', n));
  for (const each of all) index.put(each);
  expect(held(index, all)).toEqual([...all.slice(0, 7), all.at(-1)]);
});

test('a replaced file is counted once, at its new size', () => {
  const index = createFileIndex(100);
  index.put(entry('a', 0, { bytes: 90 }));
  index.put(entry('a', 0, { bytes: 20 }));
  expect(index.put(entry('b', 0, { bytes: 80 }))).toEqual([]);
});
