/** Servers differ in what they take for a step up or a slash, and in how often they decode. */
const WAY_OUT =
  /\/(\.|%2e|\s|%20)+(;[^/]*|%3b[^/]*)?(\/|$)|\\|%(25)*(2f|5c|[01][\da-f]|7f)|%25(25)*2e/i;

/** Whether an encoded path can be added to a base URL without leading out of it. */
export const staysInFolder = (path: string): boolean => !WAY_OUT.test(path);
