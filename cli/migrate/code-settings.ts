import ts from 'typescript';
import { findAll, propertiesNamed, stringsIn } from '../code/syntax';
import { codePaths, type Move, sourceIn, textIn } from './move';
import { chainsBotTracking, unchainedIn } from './own-middleware';
import { CATCH_ALL, MIDDLEWARE } from './stock-paths';

/** As the starters have it. Any other is the team's choice. */
const STOCK_TTL = '5';

/** The values of an option in the old site's files of some names. */
const valuesOf = ({ old }: Move, paths: RegExp, name: string): ts.Expression[] =>
  codePaths(old.files)
    .filter((path) => paths.test(path))
    .flatMap((path) => propertiesNamed(sourceIn(old.files, path), name))
    .filter(ts.isPropertyAssignment)
    .map(({ initializer }) => initializer);

/** The service that the starter's code asked for variants, or sent page views to. */
function providerOf({ old, dropped }: Move): string | undefined {
  const texts = [...dropped.keys()].map((path) => textIn(old.files, path));
  const code = texts
    .filter((text) => /Personalize(Middleware|Proxy)|const CdpPageView/.test(text))
    .join('\n');
  if (!code) return undefined;
  return code.includes('NEXT_PUBLIC_CDP_CLIENT_KEY') ? 'boxever' : 'sitecore';
}

/** The paths of the CMS that the site's code asks its own origin for. */
function calledPaths({ files }: Move, proxied: readonly string[]): string[] {
  const isText = (node: ts.Node): node is ts.LiteralLikeNode =>
    ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node);
  const isAfterHost = ({ parent }: ts.Node): boolean =>
    ts.isTemplateSpan(parent) && /api_?host/i.test(parent.expression.getText());
  const texts = codePaths(files)
    .filter((path) => path.startsWith('src/'))
    .flatMap((path) => {
      const code = textIn(files, path);
      const literals = code.includes('/sitecore/') ? findAll(sourceIn(files, path), isText) : [];
      return [
        // What follows a `${…}` may be the rest of the last segment.
        ...literals
          .filter((each) => !isAfterHost(each))
          .map((each) =>
            /\$\{$/.test(each.getText()) ? each.text.replace(/\/[^/?]*$/, '') : each.text,
          ),
        ...(/\btrackingApi\b/.test(code) ? ['/sitecore/api/jss/track'] : []),
        ...(/\.graphQLEndpointPath\b/.test(code) && path.endsWith('.tsx')
          ? ['/sitecore/api/graph/edge']
          : []),
      ];
    });
  const paths = texts.flatMap((text) => /^\/sitecore(\/[\w.-]+)+/.exec(text)?.[0] ?? []);
  return [...new Set(paths)]
    .filter((path) => proxied.some((folder) => `${path}/`.startsWith(folder)))
    .sort();
}

/** The settings that stand for what the old site said in its code. */
export function settingsInCode(
  move: Move,
  proxied: readonly string[],
): Record<string, string | undefined> {
  const ttl = valuesOf(move, CATCH_ALL, 'revalidate').find(ts.isNumericLiteral)?.text;
  const { files } = move.old;
  const middleware = codePaths(files)
    .filter((path) => MIDDLEWARE.test(path))
    .map((path) => sourceIn(files, path));
  const off = middleware.flatMap(unchainedIn);
  const provider = providerOf(move);
  const personalizes = !off.includes('Personalize');
  const sentViews = [...move.dropped.keys()].some((path) => path.includes('CdpPageView'));
  return {
    ...Object.fromEntries(off.map((name) => [`PLUGIN_${name.toUpperCase()}`, 'off'])),
    PERSONALIZE_PROVIDER: provider,
    // With the plugin on, the provider sends views anyway.
    PAGE_VIEWS: provider && sentViews && !personalizes ? 'on' : undefined,
    BOT_VIEWS: personalizes && middleware.some(chainsBotTracking) ? 'on' : undefined,
    DICTIONARY_ROOT_ID: valuesOf(move, /dictionary-service-factory/, 'rootItemId')
      .filter(ts.isStringLiteralLike)
      .flatMap(stringsIn)[0],
    PAGE_TTL: ttl === STOCK_TTL ? undefined : ttl,
    SITECORE_PROXY_PATHS: calledPaths(move, proxied).join(),
  };
}
