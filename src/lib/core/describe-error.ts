const MAX_LENGTH = 300;

/** An error in one line. A URL in it loses its query and its password. */
export const describeError = (error: unknown): string =>
  String(error)
    .slice(0, MAX_LENGTH)
    .replace(/\?[^\s=]*=\S*|(?<=\/\/)[^\s/]*@/g, '')
    .replace(/\s+/g, ' ');
