import { z } from 'zod';
import { type Environment, parseEnvironment, withoutBlanks } from '../config/environment';
import { type Languages, languageShape } from '../config/languages';
import {
  DEFAULT_PORT,
  type ServiceVariables,
  type Settings,
  settingsShape,
  type Switches,
} from '../config/settings';
import { placeFaults } from '../config/site-settings';
import { oneOf, onOff } from '../config/value-types';
import { whyUnreadable } from '../features/redirects/file/limits';
import { ACCESS, type Switchable, switchName } from './plugin-switches';
import { checkProjectConfig, type ProjectConfig } from './project-config';

const NO_CMS =
  'No CMS is named. Set SITECORE_API_HOST or GRAPH_QL_ENDPOINT, with SITECORE_API_KEY, or set ' +
  'SITECORE_EDGE_CONTEXT_ID for XM Cloud. To try Masthead with no Sitecore, run `npm run demo`.';

const EXAMPLE_JWT_SECRET = 'at-least-32-characters-of-random-text';

const PROVIDER_NEEDS = new Map([
  ['sitecore', ['SITECORE_EDGE_CONTEXT_ID']],
  ['boxever', ['NEXT_PUBLIC_CDP_TARGET_URL', 'NEXT_PUBLIC_CDP_CLIENT_KEY']],
]);

const CONTEXT_IDS = 'NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID or SITECORE_EDGE_CONTEXT_ID';

const AKAMAI_NEEDS = ['AKAMAI_CLIENT_TOKEN', 'AKAMAI_CLIENT_SECRET', 'AKAMAI_ACCESS_TOKEN'];

export function namesCms(environment: Environment): boolean {
  const env = withoutBlanks(environment);
  return Boolean(env.GRAPH_QL_ENDPOINT ?? env.SITECORE_API_HOST ?? env.SITECORE_EDGE_CONTEXT_ID);
}

/** Next fixes its locales in the build, so other values at start would be silently ignored. */
export function languageFaults(env: Environment, built: Languages): string[] {
  const locales = languageShape.LOCALES.safeParse(env.LOCALES).data;
  const language = languageShape.DEFAULT_LANGUAGE.safeParse(env.DEFAULT_LANGUAGE).data;
  const always = languageShape.ALWAYS_PREFIX_LOCALE.safeParse(env.ALWAYS_PREFIX_LOCALE).data;
  const prefixes = languageShape.LOCALE_PREFIXES.safeParse(env.LOCALE_PREFIXES).data;
  const asSwitch = (isOn?: boolean): string[] => [isOn ? 'on' : 'off'];
  const builtPrefixes = Object.entries(built.prefixes ?? {}).map((pair) => pair.join('='));
  const comparable = (tags: string[]): string => tags.toSorted().join().toLowerCase();
  const compare = (name: string, given: string[] | undefined, inBuild: string[]): string[] =>
    given && comparable(given) !== comparable(inBuild)
      ? [`${name}: this build was made with ${inBuild.join() || 'none'}. Build again to change it`]
      : [];
  return [
    ...compare('LOCALES', locales, built.locales),
    ...compare('DEFAULT_LANGUAGE', language ? [language] : undefined, [built.defaultLanguage]),
    ...compare(
      'ALWAYS_PREFIX_LOCALE',
      always === undefined ? undefined : asSwitch(always),
      asSwitch(built.alwaysPrefix),
    ),
    ...compare('LOCALE_PREFIXES', prefixes, builtPrefixes),
  ];
}

/** Pages hold the browser's ID, and the server's ones open all content, or all drafts. */
const showsServerId = (env: Environment): boolean =>
  [env.SITECORE_EDGE_CONTEXT_ID, env.PREVIEW_CONTEXT_ID].some(
    (id) => id && id === env.NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID,
  );

export const needed = (env: Environment, names: string[], when: string): string[] =>
  names.filter((name) => !env[name]).map((name) => `${name}: must be set when ${when}`);

/** The errors that involve more than one setting. */
function faultsBetweenSettings(
  env: Environment,
  built: Languages,
  { protectedPaths }: ProjectConfig,
): string[] {
  const switchOf = (name: string): boolean | undefined => onOff.safeParse(env[name]).data;
  const provider = env.PERSONALIZE_PROVIDER?.toLowerCase() ?? 'rules';
  const hasContextId = env.SITECORE_EDGE_CONTEXT_ID ?? env.NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID;
  const hasGuard = env.ACCESS_BASIC_AUTH ?? env.ACCESS_JWT_SECRET ?? env.ACCESS_JWKS_URL;
  const checksOwnSessions = protectedPaths.length > 0 && protectedPaths.every(({ check }) => check);
  const fileFault = env.REDIRECTS_FILE && whyUnreadable(env.REDIRECTS_FILE);

  const faults = [
    !namesCms(env) && NO_CMS,
    switchOf('PLUGIN_MULTISITE') === false &&
      needed(env, ['SITECORE_SITE_NAME'], 'PLUGIN_MULTISITE is off'),
    (switchOf('PLUGIN_PERSONALIZE') !== false || switchOf('PAGE_VIEWS')) &&
      needed(env, PROVIDER_NEEDS.get(provider) ?? [], `PERSONALIZE_PROVIDER is ${provider}`),
    switchOf('PAGE_VIEWS') &&
      provider === 'rules' &&
      !hasContextId &&
      `PAGE_VIEWS: needs ${CONTEXT_IDS}, or a PERSONALIZE_PROVIDER that takes views`,
    switchOf('BOT_VIEWS') && !hasContextId && `BOT_VIEWS: needs ${CONTEXT_IDS}`,
    switchOf('BOT_VIEWS') &&
      switchOf('PLUGIN_PERSONALIZE') === false &&
      'BOT_VIEWS: cannot be on while PLUGIN_PERSONALIZE is off, since that plugin reports the bots',
    env.FETCH_WITH?.toUpperCase() === 'REST' &&
      needed(env, ['SITECORE_API_HOST', 'SITECORE_API_KEY'], 'FETCH_WITH is REST'),
    env.CDN &&
      env.CDN_PURGE_URL &&
      needed(
        env,
        env.CDN.toLowerCase() === 'akamai' ? AKAMAI_NEEDS : ['CDN_PURGE_TOKEN'],
        `CDN is ${env.CDN} and CDN_PURGE_URL is set`,
      ),
    env.CONSENT_VALUE && needed(env, ['CONSENT_COOKIE'], 'CONSENT_VALUE is'),
    switchOf('PLUGIN_ACCESS') &&
      !hasGuard &&
      !checksOwnSessions &&
      'PLUGIN_ACCESS: needs ACCESS_BASIC_AUTH, ACCESS_JWT_SECRET or ACCESS_JWKS_URL, or a check in each entry of protectedPaths',
    env.ACCESS_JWT_SECRET &&
      env.ACCESS_JWKS_URL &&
      'ACCESS_JWT_SECRET: set it or ACCESS_JWKS_URL, not both',
    env.ACCESS_JWT_SECRET === EXAMPLE_JWT_SECRET &&
      'ACCESS_JWT_SECRET: is the example, with which anyone could sign a token',
    env.ACCESS_JWKS_URL &&
      switchOf('PLUGIN_ACCESS') !== false &&
      needed(
        env,
        ['ACCESS_JWT_ISSUER', 'ACCESS_JWT_AUDIENCE'],
        "ACCESS_JWKS_URL is, since a provider's keys also sign for other applications",
      ),
    // XM Cloud sets both IDs on its editing hosts, so there the browser's is dropped instead.
    showsServerId(env) &&
      !settingsShape.SITECORE.parse(env.SITECORE) &&
      "NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID: is a Context ID of the server's, which pages would show. Give the browser its own, or remove it",
    switchOf('CORS_CREDENTIALS') &&
      /(^|[,;\s])(https?:\/\/)?\*(?!\.[\w-]+\.)/i.test(env.CORS_ORIGINS ?? '') &&
      'CORS_CREDENTIALS: cannot be on while a * in CORS_ORIGINS lets any site in',
    fileFault && `REDIRECTS_FILE: ${fileFault}`,
    languageFaults(env, built),
    placeFaults(env, built),
  ];
  return faults.flatMap((fault) => fault || []);
}

const flagSwitchName = (flag: string): string =>
  `FLAG_${flag
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .replaceAll('-', '_')
    .toUpperCase()}`;

/** What a service adds to the settings, and to `masthead.config.ts`. */
export interface ServiceSettings {
  config?: z.ZodRawShape;
  settings?(config: ProjectConfig): z.ZodRawShape;
  /** The errors that involve more than one setting. */
  faults?(env: Environment, config: ProjectConfig): string[];
  /** Paths on the CMS's host. The chain sends them to the relay's route, and takes them for no page. */
  relayedPaths?(settings: ServiceVariables): RegExp[];
}

/** What a site adds to the settings. */
interface SiteSettings {
  plugins: readonly Switchable[];
  providerNames: readonly string[];
  config?: ProjectConfig;
  services?: readonly ServiceSettings[];
  own?: z.ZodRawShape;
}

export function loadSettings(
  environment: Environment,
  built: Languages,
  { plugins, providerNames, config = checkProjectConfig({}), services = [], own }: SiteSettings,
): Settings {
  const env = withoutBlanks(environment);
  const pluginSwitches = [...plugins, ACCESS].map(
    (plugin) => [plugin.name, switchName(plugin)] as const,
  );
  const flagSwitches = config.flags.map(({ name }) => [name, flagSwitchName(name)] as const);
  const switchShape = Object.fromEntries(
    [...pluginSwitches, ...flagSwitches].map(([, variable]) => [variable, onOff.optional()]),
  );
  const variables = parseEnvironment(
    z.object({
      ...own,
      ...switchShape,
      ...settingsShape,
      ...Object.fromEntries(
        services.flatMap((each) => Object.entries(each.settings?.(config) ?? {})),
      ),
      PERSONALIZE_PROVIDER: oneOf(providerNames).default('rules'),
    }),
    env,
    [
      ...faultsBetweenSettings(env, built, config),
      ...services.flatMap((each) => each.faults?.(env, config) ?? []),
    ],
  );
  const read = (list: typeof flagSwitches): Switches =>
    Object.fromEntries(list.map(([name, variable]) => [name, onOff.safeParse(env[variable]).data]));
  const switches = read(pluginSwitches);
  const settings = {
    ...(variables as typeof variables & ServiceVariables),
    JSS_EDITING_SECRET: variables.JSS_EDITING_SECRET ?? variables.SITECORE_EDITING_SECRET,
    ...(showsServerId(env) && { NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID: undefined }),
    ...(typeof variables.PORT === 'string' && { PORT: DEFAULT_PORT, pipe: variables.PORT }),
    locales: built.locales,
    defaultLanguage: built.defaultLanguage,
    switches: { ...switches, access: switches.access ?? true },
    flags: read(flagSwitches),
  } as Omit<Settings, 'relayedPaths'>;
  const relayedPaths = services.flatMap((each) => each.relayedPaths?.(settings) ?? []);
  return { ...settings, relayedPaths };
}
