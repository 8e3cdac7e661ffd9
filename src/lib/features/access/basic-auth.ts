import { sameSecret } from '../../core/hashes';
import type { Refusal, Visit } from '../../sitecore/route';
import type { Settings } from '../../config/settings';

export const BASIC_CHALLENGE: Refusal = {
  status: 401,
  message: 'This site needs a user name and password.',
  headers: {
    'www-authenticate': 'Basic realm="Staging", charset="UTF-8"',
    'x-robots-tag': 'noindex',
  },
};

/** `user:password`, or undefined if the host asks for none. */
export const passwordOf = ({ switches, ACCESS_BASIC_AUTH }: Settings): string | undefined =>
  switches.access ? ACCESS_BASIC_AUTH : undefined;

/** The `Authorization` header for `user:password`. */
export const basicAuthorization = (password: string): string =>
  `Basic ${Buffer.from(password).toString('base64')}`;

export function lacksPassword({ headers }: Visit, settings: Settings): boolean {
  const expected = passwordOf(settings);
  const [, encoded = ''] = /^basic +(\S+)$/i.exec(headers.get('authorization') ?? '') ?? [];
  return !!expected && !sameSecret(Buffer.from(encoded, 'base64').toString(), expected);
}
