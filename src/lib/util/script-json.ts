/** With no `<` in it, the text cannot end its own element. */
export const asScriptJson = (value: unknown): string =>
  JSON.stringify(value).replaceAll('<', '\\u003c');
