import { z } from 'zod';
import { describeIssues, SettingsError } from '../config/environment';
import { sitePathPattern } from '../sitecore/path-pattern';
import { queryParams } from '../sitecore/query-params';
import { wildcardPattern } from '../sitecore/wildcards';
import { splitLocale } from '../urls/url';
import { token } from '../config/value-types';
import { protectedPath } from '../features/access/protected-paths';
import { inlineScript } from '../features/headers/inline-scripts';
import { personalizeFaults, personalizeShape } from '../features/personalize/config';
import { ownSitemap } from '../features/seo/own-sitemaps';
import { upstream } from '../features/upstreams/config';

const configShape = {
  ...personalizeShape,
  inlineScripts: z.array(inlineScript).default([]),
  protectedPaths: z.array(protectedPath).default([]),
  queryParams: z.array(queryParams).default([]),
  renderOnRequest: z.array(sitePathPattern).default([]),
  wildcards: z.array(wildcardPattern).default([]),
  sitemaps: z.array(ownSitemap).default([]),
  upstreams: z.record(token, upstream).default({}),
};

/** Each service declares its own keys here. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ServiceConfigShape {}

type ConfigSchema = z.ZodObject<
  typeof configShape & Pick<ServiceConfigShape, keyof ServiceConfigShape>
>;

/** What `masthead.config.ts` exports. */
export type MastheadConfig = z.input<ConfigSchema>;
/**
 * `masthead.config.ts` after validation, with its defaults filled in. Plugins get it as `config`.
 *
 * @example
 * const flagNames = (config: ProjectConfig) => config.flags.map(({ name }) => name);
 */
export type ProjectConfig = z.output<ConfigSchema>;

/** A route's path has no locale, so such an entry would guard nothing. */
const localeFaults = ({ protectedPaths }: ProjectConfig, locales: readonly string[]): string[] =>
  protectedPaths.flatMap(({ path }, index) =>
    splitLocale(path, locales).locale ? `protectedPaths.${index}.path: must have no locale` : [],
  );

export function checkProjectConfig(
  given: unknown,
  locales: readonly string[] = [],
  services: readonly { config?: z.ZodRawShape }[] = [],
): ProjectConfig {
  const shape: unknown = Object.assign({}, configShape, ...services.map((each) => each.config));
  const { data: config, error } = z
    .strictObject(shape as ConfigSchema['shape'])
    .safeParse(given, { jitless: true });
  const faults = config
    ? [...personalizeFaults(config), ...localeFaults(config, locales)]
    : describeIssues(error);
  if (!config || faults.length) throw new SettingsError('masthead.config.ts', faults);
  return config;
}

/**
 * Types `masthead.config.ts`, and keeps the names of its flags for `useFlag`.
 *
 * @example
 * export default defineConfig({
 *   flags: [{ name: 'new-search', paths: ['/search'] }],
 *   renderOnRequest: ['/account/*'],
 * });
 */
export const defineConfig = <const Config extends MastheadConfig>(config: Config): Config => config;
