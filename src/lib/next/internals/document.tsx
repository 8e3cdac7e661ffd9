import { HtmlContext, useHtmlContext } from 'next/dist/shared/lib/html-context.shared-runtime';
import { type DocumentProps, Head } from 'next/document';
import type { ReactElement, ReactNode } from 'react';
import { hiddenPrefix, languageOf, withBasePath } from '../../urls/url-style';
import { EDITING_PAGE } from '../../features/editing/editing-data';
import { START_SCRIPT } from '../../features/headers/start-script';
import type { RenderTrace } from '../../react/render-failures';
import type { PageProps } from '../../react/store';

/**
 * Replaces `Head` from `next/document`. Its inline script is the same on every page, so the
 * Content-Security-Policy can allow it by one hash.
 *
 * @example
 * <StrictHead>
 *   <link rel="icon" href="/favicon.svg" />
 * </StrictHead>
 */
export class StrictHead extends Head {
  override getScripts(files: Parameters<Head['getScripts']>[0]): ReactElement[] {
    const { buildManifest, __NEXT_DATA__: data } = this.context;
    const groups = ['/_app', data.page].flatMap(
      (page) => buildManifest.pagesChunkGroupBootstrapParams?.[page] ?? [],
    );
    const start = (
      <script
        key="start"
        data-queue={buildManifest.chunkLoadingGlobal}
        data-groups={JSON.stringify(groups)}
        // An editor's page holds changes that are not saved.
        data-reloads={data.page === EDITING_PAGE ? undefined : 1}
        dangerouslySetInnerHTML={{ __html: START_SCRIPT }}
      />
    );
    return super
      .getScripts(files)
      .map((script) => (script.key === 'turbopack-bootstrap' ? start : script));
  }
}

/** `unneeded` has the modules and scripts that the page is not to load at first. Their styles stay. */
export function AmendedHtml({
  unneeded,
  children,
}: {
  unneeded?: ReadonlySet<string>;
  children: ReactNode;
}): ReactElement {
  const context = useHtmlContext();
  const dynamicImports = context.dynamicImports.filter((file) => !unneeded?.has(file));
  // `Html` would write Next's locale as `lang`. That may be a short prefix, or not an error page's language.
  const { pageProps } = context.__NEXT_DATA__.props as { pageProps?: PageProps };
  const locale =
    pageProps?.initialState?.page?.locale ?? (context.locale && languageOf(context.locale));
  return <HtmlContext value={{ ...context, locale, dynamicImports }}>{children}</HtmlContext>;
}

/** The browser must start from what the server rendered with. Next reads these from the page's JSON. */
export function amendNextData(
  { __NEXT_DATA__: data }: DocumentProps,
  trace: RenderTrace,
  unneeded?: ReadonlySet<string>,
): void {
  const { pageProps } = data.props as { pageProps?: PageProps };
  const siteLanguage = pageProps?.initialState?.page?.site.language;
  if (siteLanguage) Object.assign(data, { defaultLocale: hiddenPrefix(siteLanguage) });
  if (typeof pageProps?.assetOrigin === 'string' && pageProps.assetOrigin)
    Object.assign(data, { assetPrefix: pageProps.assetOrigin + withBasePath('') });
  data.dynamicIds &&= data.dynamicIds.filter((id) => !unneeded?.has(String(id)));
  if (Object.values(trace).some((part: object) => Object.keys(part).length))
    Object.assign(data.props, { renderTrail: trace });
}
