const { TextEncoder } = require('node:util');
require('@testing-library/jest-dom');

// Next's build sets this. Without it, `next/link` ignores locales.
process.env.__NEXT_I18N_SUPPORT = 'true';

Object.assign(globalThis, {
  TextEncoder,
  structuredClone: (value) => JSON.parse(JSON.stringify(value)),
});

// jsdom has none, and a component's test has no host to ask about consent.
globalThis.fetch ??= () => Promise.reject(new TypeError('Failed to fetch'));

// A test loads the whole component map, and sliders call this as they load.
globalThis.matchMedia ??= (media) =>
  Object.assign(new EventTarget(), {
    media,
    matches: false,
    addListener() {},
    removeListener() {},
  });
