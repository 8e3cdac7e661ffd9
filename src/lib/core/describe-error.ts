import { format } from 'node:util';

const MAX_LENGTH = 300;

/** An error in one line. A URL in it loses its query and its password. */
export const describeError = (error: unknown): string =>
  (error instanceof Error ? `${error.name}: ${error.message}` : format('%s', error))
    .slice(0, 10 * MAX_LENGTH)
    .replace(/\?[^\s=]*=\S*|(?<=\/\/)[^\s/]*@/g, '')
    .replace(/\s+/g, ' ')
    .slice(0, MAX_LENGTH);
