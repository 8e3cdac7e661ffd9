import type { GetServerSideProps } from 'next';
import { fetchRelations } from '../../cms/relations';
import { setHeaders } from '../../http/http-headers';
import { decodeTypedPath, tidyPath, toCmsPath } from '../../urls/path';
import { withoutFolder } from '../../urls/site-urls';
import { findLocale } from '../../urls/url';
import { createEditorPass, withEditorPass } from '../../features/access/editor-pass';
import { readSignedDraft } from '../../features/editing/signed-draft';
import { assemblePage } from '../../page-props/assemble-page';
import type { EditingProps } from '../../react/editor/EditorFrame';
import { pageLoaded } from '../../react/page-slice';
import { DRAFT_HEADERS } from '../routes/editing-route';
import type { PageHost } from './page-host';

/** An author should not wait long for a breadcrumb. */
const RELATIONS_WAIT_MS = 1500;

/** The editing page's `getServerSideProps`. It is a 404 without a draft that the host signed. */
export const editingProps = ({
  wrapper,
  getDependencies,
}: PageHost): GetServerSideProps<EditingProps> =>
  wrapper.getServerSideProps<EditingProps>((store) => async ({ req, res }) => {
    const runtime = getDependencies();
    const { sites, settings, drafts } = runtime;
    setHeaders(res, DRAFT_HEADERS);
    const draft = await readSignedDraft(req, settings);
    if (!draft) return { notFound: true };

    const {
      layout,
      site: name,
      language,
      path,
      dictionary,
      variants,
      assetOrigin,
      library,
    } = draft;
    if (layout) {
      // An author can edit a site that is not published yet, or while the published side is down.
      const typed = tidyPath(decodeTypedPath(path));
      const address = { site: name, language, path: toCmsPath(typed) ?? typed };
      const [listed, kin] = await Promise.all([
        sites.byName(name).catch(() => undefined),
        // An editor's layout comes without the page's ancestors and translations.
        library
          ? undefined
          : fetchRelations(drafts.query, address, RELATIONS_WAIT_MS).catch(() => undefined),
      ]);
      const {
        language: siteLanguage = settings.defaultLanguage,
        folder,
        neighbours,
      } = listed ?? {};
      const content = {
        site: { name, language: siteLanguage, folder, neighbours, hostName: '' },
        locale: findLocale(settings.locales, language) ?? language,
        path: withoutFolder({ folder }, typed),
        layout: { ...layout, kin },
        dictionary,
        variants,
      };
      const { page } = await assemblePage(content, { ...runtime, cms: drafts });
      const pass = createEditorPass(runtime);
      const stylesheets =
        page.stylesheets?.map((url) => withEditorPass(assetOrigin + url, pass)) ?? [];
      store.dispatch(pageLoaded({ ...page, stylesheets, isIndexed: false, isDraft: true }));
    }
    return { props: { assetOrigin, ...(library && { library }) } };
  });
