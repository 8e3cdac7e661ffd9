/** Why the short path is off, if it is. */
export function whyNoShortPath(isSwitchedOn: boolean, hasPlainProxy: boolean): string | undefined {
  if (!isSwitchedOn) return 'The short path is off, by SHORT_PATH';
  return hasPlainProxy ? undefined : 'The short path is off, as src/proxy.ts has logic of its own';
}

const MAX_NAMED = 5;

/** What the log and `doctor` say of a short path that is on. `sources` are the site's, from next.config.js. */
export function describeShortPath(sources: readonly string[]): string {
  const distinct = [
    ...new Set(sources.map((each) => each.replace(/\/:nextInternalLocale\(.*?\)/, '') || '/')),
  ];
  if (!distinct.length) return 'The short path is on';
  const more = distinct.length > MAX_NAMED ? ` and ${distinct.length - MAX_NAMED} more` : '';
  const named = distinct.slice(0, MAX_NAMED).join(', ') + more;
  return `The short path is on, except where the headers, redirects or rewrites of next.config.js apply: ${named}`;
}
