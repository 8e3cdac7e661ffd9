import type { RichTextField } from '@sitecore-jss/sitecore-jss-nextjs';
import { useRouter } from 'next/router';
import {
  createElement,
  type HTMLAttributes,
  type MouseEvent,
  type ReactElement,
  useContext,
  useMemo,
} from 'react';
import { EditorContext } from './editor-context';
import { usePageHref } from './use-page-href';

interface Props extends HTMLAttributes<HTMLElement> {
  field: RichTextField | undefined;
  tag?: string;
  editable?: boolean;
}

const LINK_HREF = /(<a\s(?:[^<>]*?\s)?href=)(["'])(\/[^<>]*?)\2/gi;

/** The link that a plain click landed on, unless it is meant to open elsewhere or download. */
function clickedLink(event: MouseEvent): HTMLAnchorElement | undefined {
  const { metaKey, ctrlKey, shiftKey, altKey, defaultPrevented } = event;
  const link = (event.target as Element).closest('a');
  if (!link || defaultPrevented || metaKey || ctrlKey || shiftKey || altKey) return undefined;
  return ['', '_self'].includes(link.target) && !link.hasAttribute('download') ? link : undefined;
}

/** A rich text field. Its links to this site stay in the page's language and open on the client. */
export function RichText({ field, tag, editable = true, ...props }: Props): ReactElement | null {
  const router = useRouter();
  const pageHref = usePageHref();
  const isInEditor = useContext(EditorContext) !== undefined;
  const editorHtml = editable ? field?.editable : undefined;
  const html = field?.value;

  const markup = useMemo(() => {
    const localized = (): string | undefined =>
      html?.replace(LINK_HREF, (_, before: string, quote: string, href: string) =>
        [before, pageHref(href) ?? href, ''].join(quote),
      );
    // An editor saves what it finds in the page, so there the links stay as they were written.
    return { __html: editorHtml || (isInEditor ? html : localized()) || '' };
  }, [editorHtml, html, isInEditor, pageHref]);

  function onClick(event: MouseEvent<HTMLElement>): void {
    props.onClick?.(event);
    const href = clickedLink(event)?.getAttribute('href') ?? '';
    if (!pageHref(href)) return;
    event.preventDefault();
    void router.push(href, undefined, { locale: false });
  }

  if (!markup.__html) return null;
  return createElement(tag || 'div', {
    ...props,
    ...(isInEditor ? { suppressHydrationWarning: true } : { onClick }),
    dangerouslySetInnerHTML: markup,
  });
}
