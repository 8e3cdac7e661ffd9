import { z } from 'zod';
import { type Languages, languageShape } from './languages';
import { LOG_LEVELS } from '../core/log';
import { defaultCacheMb } from './memory-limit';
import { redisUrl } from './redis-address';
import type { Registered } from './register';
import { siteShape } from './site-settings';
import type { Platform } from '../platforms/platform';
import { withoutBasePath } from '../urls/url-style';
import { withScheme } from '../urls/with-scheme';
import {
  baseUrl,
  commaList,
  cspSources,
  headerValue,
  httpUrl,
  oneOf,
  onOff,
  origin,
  originList,
  portOrPipe,
  token,
  wholeNumber,
} from './value-types';

export const DEFAULT_PORT = 3000;
export const DEFAULT_CACHE_DIR = '.cache/masthead';
const YEAR_IN_SECONDS = 31_536_000;

const NON_PAGE_EXTENSIONS = (
  '.php .phtml .asp .jsp .cgi .env .ini .cfg .conf .config .yml .yaml .toml .sql ' +
  '.db .bak .old .swp .log .sh .pem .key .zip .gz .tgz .tar .rar .7z .exe .dll ' +
  '.ico .png .jpg .jpeg .gif .svg .webp .woff .woff2 .ttf .css'
).split(' ');

export const settingsShape = {
  GRAPH_QL_ENDPOINT: httpUrl.optional(),
  SITECORE_API_HOST: baseUrl.optional(),
  SITECORE_API_KEY: headerValue.optional(),
  SITECORE_EDGE_CONTEXT_ID: headerValue.optional(),
  SITECORE_EDGE_URL: baseUrl.default('https://edge-platform.sitecorecloud.io'),
  FETCH_WITH: oneOf(['GraphQL', 'REST']).default('GraphQL'),
  LAYOUT_SERVICE_CONFIGURATION_NAME: z.string().default('default'),
  DICTIONARY_ROOT_ID: z
    .string()
    .regex(/^\{?[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}\}?$/i, "must be an item's ID")
    .transform((id) => id.replace(/[{}-]/g, '').toUpperCase())
    .optional(),
  GRAPH_QL_SERVICE_RETRIES: wholeNumber(0, 10).default(3),
  CMS_TIMEOUT_MS: wholeNumber(100, 120_000).default(4000),
  CMS_RATE_LIMIT: wholeNumber(1, 10_000).default(70),

  ...siteShape,
  ...languageShape,

  STRIP_EXTENSIONS: commaList(/^\.?[a-z\d]+$/i, '.aspx,.html').default(['.aspx', '.html', '.htm']),
  NON_PAGE_EXTENSIONS: commaList(/^\.?[a-z\d]+$/i, '.php,.env').default(NON_PAGE_EXTENSIONS),
  REDIRECTS_FILE: z.string().optional(),

  PERSONALIZE_PROVIDER: z.string().default('rules'),
  PERSONALIZE_TIMEOUT_MS: wholeNumber(10, 10_000).default(400),
  NEXT_PUBLIC_PERSONALIZE_SCOPE: z.string().optional(),
  NEXT_PUBLIC_CDP_TARGET_URL: baseUrl.optional(),
  NEXT_PUBLIC_CDP_CLIENT_KEY: token.optional(),
  NEXT_PUBLIC_CDP_POINTOFSALE: z.string().optional(),
  TRUST_GEO_HEADERS: onOff.default(false),

  PAGE_VIEWS: onOff.optional(),
  BOT_VIEWS: onOff.default(false),
  CONSENT_COOKIE: token.optional(),
  CONSENT_VALUE: z.string().optional(),

  NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID: z.string().optional(),

  ACCESS_BASIC_AUTH: z
    .string()
    .regex(/^[^:]+:.+$/, 'must be user:password')
    .optional(),
  ACCESS_JWT_SECRET: z.string().min(32, 'must have at least 32 characters').optional(),
  ACCESS_JWKS_URL: httpUrl.optional(),
  ACCESS_JWT_COOKIE: token.default('session'),
  ACCESS_JWT_ISSUER: z.string().optional(),
  ACCESS_JWT_AUDIENCE: z.string().optional(),

  JSS_EDITING_SECRET: z.string().optional(),
  SITECORE_EDITING_SECRET: z.string().optional(),
  JSS_ALLOWED_ORIGINS: originList.optional(),
  PUBLIC_URL: baseUrl.transform(withoutBasePath).optional(),
  INTERNAL_URL: baseUrl.transform(withoutBasePath).optional(),
  EDITING_MAX_BODY_MB: wholeNumber(1, 256).default(16),
  PREVIEW_GRAPH_QL_ENDPOINT: httpUrl.optional(),
  PREVIEW_API_KEY: headerValue.optional(),
  PREVIEW_CONTEXT_ID: headerValue.optional(),
  // XM Cloud sets it on its own editing hosts, and Sitecore's SDK takes any value.
  SITECORE: z
    .string()
    .transform((text) => onOff.safeParse(text).data ?? true)
    .default(false),

  CANONICAL_ORIGIN: origin.optional(),
  NOINDEX: onOff.default(false),
  MEDIA_HOSTS: commaList(/^(https?:\/\/)?[\w*.:[\]-]+\/?$/i, 'images.example.com').optional(),
  SITECORE_EXPERIENCE_EDGE_HOSTNAME: z.string().transform(withScheme).pipe(origin).optional(),
  SITECORE_PROXY_PATHS: commaList(
    /^\/sitecore(\/[\w.-]+)+\/?$/i,
    '/sitecore/api/jss/track',
  ).optional(),

  CORS_ORIGINS: originList.optional(),
  CORS_CREDENTIALS: onOff.default(false),
  CSP_MODE: oneOf(['enforce', 'report', 'off']).default('enforce'),
  CSP_SOURCES: cspSources.optional(),
  HSTS_MAX_AGE: wholeNumber(0, 10 * YEAR_IN_SECONDS).default(YEAR_IN_SECONDS),
  REFERRER_POLICY: headerValue.default('strict-origin-when-cross-origin'),
  PERMISSIONS_POLICY: headerValue.default('camera=(), microphone=(), geolocation=(self)'),
  TRUSTED_PROXIES: wholeNumber(0, 10).default(0),

  PRERENDER_PAGES: wholeNumber(0, 1_000_000).default(0),
  PAGE_TTL: wholeNumber(1, YEAR_IN_SECONDS).default(300),
  CMS_CACHE_TTL: wholeNumber(1, YEAR_IN_SECONDS).default(60),
  REVALIDATE_SECRET: headerValue.optional(),
  CACHE_MEMORY_MB: wholeNumber(16, 65_536).default(() => defaultCacheMb()),
  CACHE_DIR: z.string().default(DEFAULT_CACHE_DIR),
  CACHE_DISK_MB: wholeNumber(0, 1_048_576).default(1024),
  REDIS_URL: redisUrl.optional(),
  CDN: oneOf(['cloudflare', 'fastly', 'akamai', 'varnish']).optional(),
  CACHE_TAGS_HEADER: token.optional(),
  CACHE_TAGS_PREFIX: z
    .string()
    .regex(/^[\w.-]{1,24}$/, 'must be at most 24 letters, digits, dots, - and _')
    .optional(),
  CDN_PURGE_URL: z
    .string()
    .refine(
      (text) => text.split(/\s+/).every((url) => httpUrl.safeParse(url).success),
      'must be http or https URLs with no user name or password, and with spaces between them',
    )
    .optional(),
  CDN_PURGE_TOKEN: headerValue.optional(),
  AKAMAI_CLIENT_TOKEN: token.optional(),
  AKAMAI_CLIENT_SECRET: headerValue.optional(),
  AKAMAI_ACCESS_TOKEN: token.optional(),

  PORT: portOrPipe.default(DEFAULT_PORT),
  BIND_ADDRESS: z.string().optional(),
  // Longer than a load balancer's, so that it never sends on a connection that we are closing.
  KEEP_ALIVE_TIMEOUT: wholeNumber(1000, 86_400_000).default(75_000),
  SHORT_PATH: onOff.default(true),
  LOG_LEVEL: oneOf(LOG_LEVELS).default('info'),
  LOG_REQUESTS: onOff.default(true),
  METRICS_TOKEN: headerValue.optional(),
  EXPLAIN_TOKEN: headerValue.optional(),
  SERVER_TIMING: onOff.default(false),
  // OpenTelemetry's SDK reads these and others itself. They only say whether to load it.
  OTEL_EXPORTER_OTLP_ENDPOINT: z.string().optional(),
  OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: z.string().optional(),
  OTEL_EXPORTER_OTLP_PROTOCOL: z.string().optional(),
  OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: z.string().optional(),
  OTEL_TRACES_EXPORTER: z.string().optional(),
  OTEL_SDK_DISABLED: z.string().toLowerCase().optional(),
  DRAIN_DELAY_MS: wholeNumber(0, 60_000).default(1000),
};

/** Each service declares its own here. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ServiceVariables {}

export type Switches = Readonly<Record<string, boolean | undefined>>;
type Variables = z.output<z.ZodObject<typeof settingsShape>>;
type OwnShape = Registered<'settings', Record<never, never>>;
type OwnVariables = { [Name in keyof OwnShape]: z.output<OwnShape[Name]> };

/**
 * The validated environment variables, under their own names and with defaults filled in.
 *
 * @example
 * const pageTtlMs = (settings: Settings) => settings.PAGE_TTL * 1000;
 */
export type Settings = Omit<Variables, keyof typeof languageShape | 'PORT'> &
  ServiceVariables &
  OwnVariables &
  Languages & {
    PORT: number;
    /** Set if the variable `PORT` names a pipe. `PORT` then has its default. */
    pipe?: string;
    /** The `PLUGIN_*` switches that are set, by plugin name. */
    switches: Switches;
    /** The `FLAG_*` overrides that are set, by flag name. */
    flags: Switches;
    /** The paths on the CMS's host that services relay. */
    relayedPaths: readonly RegExp[];
    /** The serverless platform that the host runs on. Undefined on a server. */
    platform?: Platform;
  };
