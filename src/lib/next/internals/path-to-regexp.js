// A browser calls this only for Next's own rewrites, and most sites have none. Next's build sets the variable.
module.exports = process.env.__NEXT_HAS_REWRITES
  ? require('next/dist/compiled/path-to-regexp/index.js')
  : {};
