import NextDocument, {
  type DocumentContext,
  type DocumentInitialProps,
  type DocumentProps,
} from 'next/document';
import type { ComponentType, ReactElement } from 'react';
import { asScriptJson } from '../core/escape';
import { renderAroundFailures, type RenderTrace } from '../react/render-failures';
import type { PageProps } from '../react/store';
import { withImagePreloads } from './image-preloads';
import { createWatch, scriptsOf, type Watched } from './internals/code-watch';
import { AmendedHtml, amendNextData } from './internals/document';
import { hideStandIn } from './internals/public-router';
import { type RenderReporter, reportRender } from './report-render';
import { findSleepers } from './sleepers';

interface Traced {
  trace: RenderTrace;
  unneeded?: Set<string>;
}

/** `masthead dev` names a socket on which the local CMS says that its content has changed. */
function withReloadScript(initial: DocumentInitialProps): DocumentInitialProps {
  const url = process.env.NODE_ENV === 'development' && process.env.MASTHEAD_RELOAD_URL;
  if (!url) return initial;
  const __html = `new WebSocket(${asScriptJson(url)}).onmessage = () => location.reload()`;
  const styles = (
    <>
      {initial.styles}
      <script dangerouslySetInnerHTML={{ __html }} />
    </>
  );
  return { ...initial, styles };
}

type GetInitialProps = (context: DocumentContext) => Promise<DocumentInitialProps>;

/** A site's own `getInitialProps` may enhance the app too, as a CSS-in-JS library does. */
async function renderGuarded(
  context: DocumentContext,
  getInitialProps: GetInitialProps,
  reporter: RenderReporter,
): Promise<DocumentInitialProps & Traced> {
  const { renderPage: render } = context;
  let traced: Traced = { trace: { failed: [] } };
  const renderPage: DocumentContext['renderPage'] = async (given) => {
    const own = typeof given === 'function' ? { enhanceComponent: given } : given;
    const watched: Watched[] = [];
    const { result, trace } = await renderAroundFailures(async (trail) => {
      const renderTrail = { ...trail, Watch: createWatch(watched) };
      return render({
        ...own,
        enhanceApp(Plain) {
          const App = own?.enhanceApp?.(Plain) ?? Plain;
          return function Enhanced(props) {
            reporter.page = (props.pageProps as PageProps | undefined)?.initialState?.page;
            return <App {...props} {...{ renderTrail }} />;
          };
        },
      });
    }, reporter.componentFailed);
    const { html, asleep, unneeded } = findSleepers(result.html, watched, (id) =>
      scriptsOf(id, context.pathname),
    );
    traced = { trace: { ...trace, asleep }, unneeded };
    return { ...result, html };
  };
  // Next's own function reads it from this very object.
  const initial = await getInitialProps(Object.assign(context, { renderPage }));
  return { ...withReloadScript(withImagePreloads(initial)), ...traced };
}

/**
 * Makes `_document` from a site's markup. If a component throws on the server, the page is rendered
 * without it.
 *
 * @example
 * // src/pages/_document.tsx
 * const Document = () => <Html><StrictHead /><body><Main /><NextScript /></body></Html>;
 * export default createDocument(Document);
 */
export function createDocument(
  Markup: ComponentType<DocumentProps> & { getInitialProps?: GetInitialProps },
): ComponentType<DocumentProps & Traced> {
  function Document({ trace, unneeded, ...props }: DocumentProps & Traced): ReactElement {
    hideStandIn(props.__NEXT_DATA__);
    amendNextData(props, trace, unneeded);
    return (
      <AmendedHtml unneeded={unneeded}>
        <Markup {...props} />
      </AmendedHtml>
    );
  }
  const own: GetInitialProps = (context) =>
    Markup.getInitialProps?.(context) ?? NextDocument.getInitialProps(context);
  return Object.assign(Document, {
    getInitialProps: (context: DocumentContext) =>
      reportRender(context, (reporter) => renderGuarded(context, own, reporter)),
  });
}
