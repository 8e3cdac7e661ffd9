import { readConfigFacts } from '../../config/config-facts';
import type { Settings } from '../../config/settings';
import type { Directives } from '../../config/value-types';
import { scriptHashes } from './inline-scripts';
import { START_SCRIPT_HASH } from './start-script';

export type HeaderList = [name: string, value: string][];

/** Pages are cached, so there is no nonce. */
const FOR_VISITORS: Directives = {
  'default-src': ["'self'"],
  'script-src': ["'self'", START_SCRIPT_HASH],
  // Rich text and the layout primitive have `style` attributes.
  'style-src': ["'self'", "'unsafe-inline'"],
  // Authors embed images, films and maps from anywhere.
  'img-src': ["'self'", 'data:', 'blob:', 'https:'],
  'media-src': ["'self'", 'https:'],
  'frame-src': ["'self'", 'https:'],
  'font-src': ["'self'", 'data:'],
  'connect-src': ["'self'"],
  // Browsers have no plug-ins left, so an `object` or `embed` can do what a frame can, and shows a PDF.
  'object-src': ["'self'", 'https:'],
  'base-uri': ["'self'"],
  'frame-ancestors': ["'self'"],
};
const FOR_FAST_REFRESH: Directives = {
  'script-src': ["'unsafe-eval'", "'unsafe-inline'"],
  'connect-src': ['ws:'],
};

/** Browsers ignore 'unsafe-inline' beside a hash. */
const inEffect = (name: string, sources: string[]): string[] =>
  name.startsWith('script-src') && sources.includes("'unsafe-inline'")
    ? sources.filter((source) => !/^'sha\d+-/i.test(source))
    : sources;

function format(layers: readonly Directives[]): string {
  const merged = new Map<string, Set<string>>();
  for (const [name, sources] of layers.flatMap((layer) => Object.entries(layer))) {
    // A new directive starts with the sources of its fallback, so that adding it blocks nothing.
    const opening = /-src|form-action/.test(name) ? ["'self'"] : [];
    const before = merged.get(name) ?? merged.get(name.replace(/-(elem|attr)$/, '')) ?? opening;
    const kept = sources.includes("'none'") ? [] : [...before].filter((each) => each !== "'none'");
    merged.set(name, new Set([...kept, ...sources]));
  }
  return [...merged]
    .map(([name, sources]) => [name, ...inEffect(name, [...sources])].join(' '))
    .join('; ');
}

/** An `assetPrefix` may put the build's files on another host. */
function forAssetHost(): Directives {
  const { assetPrefix = '' } = readConfigFacts();
  const host = /^(https?:)?\/\/[^/]+/.exec(assetPrefix)?.[0].replace(/^\/\//, '');
  const kinds = host ? ['script', 'style', 'font', 'img'] : [];
  return Object.fromEntries(kinds.map((kind) => [`${kind}-src`, [host as string]]));
}

export interface PolicySources {
  settings: Settings;
  services: readonly { policy?: Directives }[];
}

export function cspHeaders(
  { settings, services }: PolicySources,
  inlineScripts: readonly string[] = [],
  own: Directives = {},
): HeaderList {
  const { CSP_MODE, CSP_SOURCES = [], SITECORE_API_HOST } = settings;
  // A CMS on plain HTTP is not covered by `https:`.
  const cms = SITECORE_API_HOST?.startsWith('http:') ? [new URL(SITECORE_API_HOST).origin] : [];
  // With a Context ID of its own, the browser sends events and searches straight to Edge.
  const edge = settings.NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID
    ? [new URL(settings.SITECORE_EDGE_URL).origin]
    : [];
  const development = process.env.NODE_ENV === 'development' ? FOR_FAST_REFRESH : {};
  const layers = [
    FOR_VISITORS,
    forAssetHost(),
    { 'script-src': scriptHashes(inlineScripts) },
    { 'img-src': cms, 'media-src': cms, 'frame-src': cms, 'object-src': cms },
    { 'connect-src': edge },
    ...services.map(({ policy = {} }) => policy),
    development,
    ...CSP_SOURCES,
    own,
  ];
  const policy = format(layers);
  if (CSP_MODE === 'enforce') return [['content-security-policy', policy]];
  // Who may frame a page is enforced in any mode.
  const framing: HeaderList = [
    ['content-security-policy', /frame-ancestors[^;]*/.exec(policy)?.[0] ?? ''],
  ];
  return CSP_MODE === 'off'
    ? framing
    : [...framing, ['content-security-policy-report-only', policy]];
}

/** An editor frames the page, and adds scripts of its own, inline and from hosts that Sitecore chooses. */
export function editorCspHeaders(host: PolicySources, origins: string[]): HeaderList {
  const sources = ['https:', ...origins.filter((origin) => !origin.startsWith('https:'))];
  const fetched = ['default', 'style', 'img', 'media', 'frame', 'object', 'font'].map(
    (kind) => [`${kind}-src`, sources] as const,
  );
  return cspHeaders(host, [], {
    ...Object.fromEntries(fetched),
    'script-src': [...sources, "'unsafe-inline'", "'unsafe-eval'"],
    'connect-src': [...sources, 'wss:'],
    'frame-ancestors': origins,
  });
}
