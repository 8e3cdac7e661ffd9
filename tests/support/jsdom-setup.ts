import '@testing-library/jest-dom';
import { TextEncoder } from 'node:util';

// Next's build sets this. Without it, `next/link` ignores locales.
process.env.__NEXT_I18N_SUPPORT = 'true';

Object.assign(globalThis, {
  TextEncoder,
  structuredClone: (value) => JSON.parse(JSON.stringify(value)),
});
