import { format } from 'node:util';

const MAX_LENGTH = 300;

/** Takes the query and the password out of each URL in a text. */
export const withoutUrlSecrets = (text: string): string =>
  text.replace(/\?[^\s=?]*=\S*|(?<=\/\/)[^\s/]*@/g, '');

/** An error in one line. It is cut between words, so that no half of a secret escapes being found. */
export function describeError(error: unknown): string {
  const text = error instanceof Error ? `${error.name}: ${error.message}` : format('%s', error);
  const short = text.length > MAX_LENGTH ? text.slice(0, MAX_LENGTH).replace(/\S*$/, '…') : text;
  return withoutUrlSecrets(short).replace(/\s+/g, ' ');
}
