import { opensGuarded } from '@/lib/access/opens-guarded';
import { DRAFT_HEADERS } from '@/lib/editing/editing-route';
import { assemblePage } from '@/lib/page-props/assemble-page';
import { findLoader } from '@/lib/page-props/project-loaders';
import { declaredFor } from '@/lib/personalize/declared';
import { parseInternalPath } from '@/lib/routing/internal-path';
import { toCmsPath } from '@/lib/routing/path';
import { getRuntime } from '@/lib/runtime';
import { pageLoaded } from '@/store/page-slice';
import { wrapper } from '@/store/store';
import { previewSite } from './link';
import { PREVIEW_COOKIE, readPass } from './token';

export interface PreviewProps {
  variants: string[];
  /** In epoch seconds. */
  expiresAt: number;
}

/** The preview page's `getServerSideProps`. It checks the pass again, and trusts no rewrite. */
export const getPreviewProps = wrapper.getServerSideProps<PreviewProps>(
  (store) => async (context) => {
    const { req, res, params } = context;
    const runtime = getRuntime();
    const { drafts, settings, config } = runtime;
    res.setHeaders(new Map(Object.entries({ ...DRAFT_HEADERS, 'referrer-policy': 'same-origin' })));
    res.setHeader('content-security-policy', "frame-ancestors 'self'");
    const pass = await readPass(req.cookies[PREVIEW_COOKIE], settings);
    const internal = parseInternalPath([params?.path ?? []].flat());
    const site = pass && (await previewSite(runtime, pass.site));
    if (!pass || !site || !internal) return { notFound: true };

    const { path } = internal;
    const locale = context.locale ?? site.language;
    const cmsPath = toCmsPath(path);
    const [layout, dictionary] = await Promise.all([
      cmsPath ? drafts.layout({ site: site.name, language: locale, path: cmsPath }).quick() : null,
      drafts.dictionary(site.name, locale).quick(),
    ]);
    if (layout && !opensGuarded(runtime, site.name, path, layout.sitecore.context.itemPath)) {
      const traits = declaredFor(site.name, path, config, settings).fixed;
      const content = { site, locale, path, layout, dictionary, variants: pass.variants, traits };
      store.dispatch(
        pageLoaded(await assemblePage(content, { ...runtime, cms: drafts, findLoader })),
      );
    } else {
      // Next's own 404 page would leave the reviewer without the bar.
      res.statusCode = 404;
    }
    return { props: { variants: pass.variants, expiresAt: pass.exp } };
  },
);
