import type { z } from 'zod';
import type { BuildFacts } from '../config/build-facts';
import type { Environment } from '../config/environment';
import type { Languages } from '../config/languages';
import type { OnError } from '../core/error-hook';
import type { CreateProvider } from '../features/personalize/provider';
import { builtInProviders } from '../features/personalize/providers';
import type { CreatePurge } from '../features/publish/purge-cdn';
import { withoutRuleFile } from '../features/redirects/file/file-rules';
import type { Plugin, PluginContext } from '../middleware/plugin';
import type { Platform } from '../platforms/platform';
import { loadSettings } from '../project/load-settings';
import { withDefaultsOf } from '../project/platform-defaults';
import { checkProjectConfig, type MastheadConfig } from '../project/project-config';
import type { Service } from './service';

/**
 * The options of `defineHost`.
 *
 * @example
 * const options: HostOptions = { config, plugins, settings: { SEARCH_URL: baseUrl } };
 */
export interface HostOptions {
  /** What `masthead.config.ts` exports. */
  config: MastheadConfig;
  /** The chain, in the order it runs. */
  plugins: readonly Plugin[];
  /** Environment variables of the site's own, which are checked at start with the rest. */
  settings?: z.ZodRawShape;
  /** Personalization providers, by the name that `PERSONALIZE_PROVIDER` gives. */
  providers?: Readonly<Record<string, CreateProvider>>;
  /** Takes the place of the request to `CDN_PURGE_URL`. */
  purge?: CreatePurge;
  /** Passes errors on to a tool such as Sentry. */
  onError?: OnError;
  /** The path of a GraphQL schema, whole or of `extend type` parts, for `masthead schema` and the local CMS. */
  schema?: string;
}

/** A site's options, with the services that `defineHost` adds. */
export interface HostSetup extends HostOptions {
  services?: readonly Service[];
}

/** Checks the site's options and the environment, and makes the personalization provider that they name. */
export function configure(
  options: HostSetup,
  env: Environment,
  built: Languages & Pick<BuildFacts, 'redirectsFile'>,
  platform?: Platform,
): Pick<PluginContext, 'config' | 'settings' | 'provider'> {
  const config = checkProjectConfig(options.config, built.locales, options.services);
  const providers = new Map(
    Object.entries({ ...builtInProviders, ...options.providers }).map(([name, create]) => [
      name.toLowerCase(),
      create,
    ]),
  );
  const given = platform ? withoutRuleFile(env, built.redirectsFile) : env;
  const settings = loadSettings(withDefaultsOf(platform, given), built, {
    plugins: options.plugins,
    providerNames: [...providers.keys()],
    config,
    services: options.services,
    own: options.settings,
  });
  settings.platform = platform;
  // `loadSettings` has rejected any other name.
  const createProvider = providers.get(settings.PERSONALIZE_PROVIDER) as CreateProvider;
  return { config, settings, provider: createProvider({ settings, config }) };
}
