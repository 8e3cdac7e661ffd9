import type { Settings } from '../config/settings';
import { escapeRegex } from '../features/redirects/regex-source';

export interface Secrets {
  removeFrom: (text: string) => string;
  areIn: (text: string) => boolean;
}

const STAND_IN = 'removed';
/** A password may be an ordinary word, which content must not lose. */
const SECRET_SETTING = /_(KEY|CONTEXT_ID|SECRET|TOKEN)$/;
/** Also finds a key that is not ours, such as that of another environment. */
const KEY_PARAMETER = /\b(sc_apikey|sitecoreContextId)=[\w%{}.~+/=-]+/gi;
/** A shorter one would be found in ordinary words. */
const MIN_LENGTH = 8;

function spellingsOf(secret: string): string[] {
  // Sitecore takes a GUID with or without its braces and dashes.
  const bare = secret.replace(/[{}-]/g, '');
  if (/^[\da-f]{32}$/i.test(bare))
    return [bare.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-?$2-?$3-?$4-?')];
  return [secret, encodeURIComponent(secret)].map(escapeRegex);
}

/** `names` picks the settings that are secrets. */
export function secretsOf(settings: Settings, names = SECRET_SETTING): Secrets {
  const inEndpoints = [settings.GRAPH_QL_ENDPOINT, settings.PREVIEW_GRAPH_QL_ENDPOINT].flatMap(
    (url) => (url ? [...new URL(url).searchParams.values()] : []),
  );
  const named = Object.entries<unknown>({ ...settings }).flatMap(([name, value]) =>
    names.test(name) && typeof value === 'string' ? [value] : [],
  );
  const spellings = [...named, ...inEndpoints]
    .filter(({ length }) => length >= MIN_LENGTH)
    .flatMap(spellingsOf);
  const known = new RegExp(spellings.join('|') || '(?!)', 'gi');
  return {
    removeFrom: (text) => text.replace(KEY_PARAMETER, `$1=${STAND_IN}`).replace(known, STAND_IN),
    areIn: (text) => text.search(known) >= 0,
  };
}
