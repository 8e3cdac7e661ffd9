import { z } from 'zod';
import { LOG_LEVELS } from '@/lib/log';
import { type Switchable, switchName } from '@/lib/middleware/plugin-switches';
import { whyUnreadable } from '@/lib/redirects/file/limits';
import { type Languages, languageShape } from './languages';
import { type Environment, parseEnvironment, withoutBlanks } from './parse-environment';
import { baseUrl, commaList, headerValue, httpUrl, oneOf, onOff, wholeNumber } from './value-types';

const YEAR_IN_SECONDS = 31_536_000;

export const settingsShape = {
  GRAPH_QL_ENDPOINT: httpUrl.optional(),
  SITECORE_API_HOST: baseUrl.optional(),
  SITECORE_API_KEY: headerValue.optional(),
  SITECORE_EDGE_CONTEXT_ID: headerValue.optional(),
  SITECORE_EDGE_URL: baseUrl.default('https://edge-platform.sitecorecloud.io'),
  GRAPH_QL_SERVICE_RETRIES: wholeNumber(0, 10).default(3),
  CMS_TIMEOUT_MS: wholeNumber(100, 120_000).default(4000),

  SITECORE_SITE_NAME: z.string().optional(),
  ...languageShape,
  TRUST_FORWARDED_HOST: onOff.default(false),
  ALLOW_SITE_OVERRIDE: onOff.default(false),

  STRIP_EXTENSIONS: commaList(/^\.?[a-z\d]+$/i, '.aspx,.html').default(['.aspx', '.html', '.htm']),
  REDIRECTS_FILE: z.string().optional(),
  PERSONALIZE_PROVIDER: oneOf(['rules']).default('rules'),
  PERSONALIZE_TIMEOUT_MS: wholeNumber(10, 10_000).default(400),
  TRUST_GEO_HEADERS: onOff.default(false),

  PAGE_TTL: wholeNumber(1, YEAR_IN_SECONDS).default(300),
  CMS_CACHE_TTL: wholeNumber(1, YEAR_IN_SECONDS).default(60),

  PORT: wholeNumber(1, 65_535).default(3000),
  BIND_ADDRESS: z.string().optional(),
  LOG_LEVEL: oneOf(LOG_LEVELS).default('info'),
};

type Variables = z.output<z.ZodObject<typeof settingsShape>>;

/** The environment's variables under their own names, checked and with defaults filled in. */
export type Settings = Omit<Variables, keyof typeof languageShape> &
  Languages & {
    /** The `PLUGIN_*` switches that are set, by plugin name. */
    switches: Readonly<Record<string, boolean | undefined>>;
  };

export function namesCms(environment: Environment): boolean {
  const env = withoutBlanks(environment);
  return Boolean(env.GRAPH_QL_ENDPOINT ?? env.SITECORE_API_HOST ?? env.SITECORE_EDGE_CONTEXT_ID);
}

function cmsFaults(env: Environment): string[] {
  if (namesCms(env)) return [];
  return [
    'No CMS is named. Set SITECORE_API_HOST or GRAPH_QL_ENDPOINT, with SITECORE_API_KEY, or set ' +
      'SITECORE_EDGE_CONTEXT_ID for XM Cloud. To try Masthead with no Sitecore, run `npm run demo`.',
  ];
}

function siteFaults(env: Environment): string[] {
  const multisiteIsOff = onOff.safeParse(env.PLUGIN_MULTISITE).data === false;
  return multisiteIsOff && !env.SITECORE_SITE_NAME
    ? ['SITECORE_SITE_NAME: must be set when PLUGIN_MULTISITE is off']
    : [];
}

function ruleFileFaults({ REDIRECTS_FILE }: Environment): string[] {
  const fault = REDIRECTS_FILE && whyUnreadable(REDIRECTS_FILE);
  return fault ? [`REDIRECTS_FILE: ${fault}`] : [];
}

/** Next fixes its locales in the build, so other values at start would be silently ignored. */
function languageFaults(env: Environment, built: Languages): string[] {
  const locales = languageShape.LOCALES.safeParse(env.LOCALES).data;
  const language = languageShape.DEFAULT_LANGUAGE.safeParse(env.DEFAULT_LANGUAGE).data;
  const comparable = (tags: string[]): string => tags.toSorted().join().toLowerCase();
  const compare = (name: string, given: string[] | undefined, inBuild: string[]): string[] =>
    given && comparable(given) !== comparable(inBuild)
      ? [`${name}: this build was made with ${inBuild.join()}. Build again to change it`]
      : [];
  return [
    ...compare('LOCALES', locales, built.locales),
    ...compare('DEFAULT_LANGUAGE', language ? [language] : undefined, [built.defaultLanguage]),
  ];
}

export function loadSettings(
  environment: Environment,
  { locales, defaultLanguage }: Languages,
  plugins: readonly Switchable[],
): Settings {
  const env = withoutBlanks(environment);
  const switchShape = Object.fromEntries(
    plugins.map((plugin) => [switchName(plugin), onOff.optional()]),
  );
  const variables = parseEnvironment(z.object({ ...switchShape, ...settingsShape }), env, [
    ...cmsFaults(env),
    ...siteFaults(env),
    ...ruleFileFaults(env),
    ...languageFaults(env, { locales, defaultLanguage }),
  ]);
  const switches = Object.fromEntries(
    plugins.map((plugin) => [plugin.name, onOff.safeParse(env[switchName(plugin)]).data]),
  );
  return { ...variables, locales, defaultLanguage, switches };
}
