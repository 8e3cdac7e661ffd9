import type { RichTextField } from '@sitecore-jss/sitecore-jss-nextjs';
import {
  type HTMLAttributes,
  type ReactElement,
  type Ref,
  useContext,
  useImperativeHandle,
  useMemo,
  useRef,
} from 'react';
import { fileUrl, withBasePath } from '../urls/url-style';
import { EditorContext } from './editor-context';
import { type LinkOptions, useClientLinks } from './use-client-links';
import { usePageHref } from './use-page-href';
import { useScripts } from './use-scripts';

export interface Props extends HTMLAttributes<HTMLElement>, LinkOptions {
  field: RichTextField | undefined;
  tag?: string;
  editable?: boolean;
  ref?: Ref<HTMLElement>;
}

const LOCAL_URL =
  /(<a\s(?:[^<>]*?\s)?href=|<(?:img|script|source|video)\s(?:[^<>]*?\s)?src=)(["'])(\/[^<>]*?)\2/gi;

/** A rich text field. Its links to this site stay in the page's language and open on the client. */
export function RichText({
  field,
  tag,
  editable = true,
  internalLinksSelector,
  prefetchLinks,
  ref,
  ...props
}: Props): ReactElement | null {
  const pageHref = usePageHref();
  const isInEditor = useContext(EditorContext) !== undefined;
  const editorHtml = editable ? field?.editable : undefined;
  const html = field?.value;

  const shown = useMemo(() => {
    const localized = (): string | undefined =>
      html?.replace(LOCAL_URL, (_, before: string, quote: string, url: string) => {
        const page = /^<a/i.test(before) && pageHref(url);
        return [before, page ? withBasePath(page) : fileUrl(url), ''].join(quote);
      });
    // An editor saves what it finds in the page, so there the links stay as they were written.
    return editorHtml || (isInEditor ? html : localized()) || '';
  }, [editorHtml, html, isInEditor, pageHref]);
  // React writes the HTML again for each new object, which would undo what a script has added.
  const markup = useMemo(() => ({ __html: shown }), [shown]);

  const element = useRef<HTMLElement>(null);
  useImperativeHandle(ref, () => element.current as HTMLElement);
  useScripts(element, isInEditor ? '' : shown);
  const handlers = useClientLinks(element, shown, {
    ...props,
    internalLinksSelector,
    prefetchLinks: !isInEditor && prefetchLinks,
  });

  if (!shown) return null;
  const Tag = (tag || 'div') as 'div';
  return (
    <Tag
      {...props}
      {...(!isInEditor && handlers)}
      // An editor or an author's script may have changed it already.
      suppressHydrationWarning
      ref={element as Ref<HTMLDivElement>}
      dangerouslySetInnerHTML={markup}
    />
  );
}
