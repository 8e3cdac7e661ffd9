import { Parser } from 'htmlparser2';
import type { DocumentInitialProps } from 'next/document';
import type { ReactElement } from 'react';

/** What React hoists comes before the page's first element. It escapes `>` in an attribute. */
const HOISTED = /^(?:<(?:link|meta) [^>]*>)+/;
const PRIORITY_IMAGE = /<link rel="preload" as="image" [^>]*fetchPriority="high"[^>]*>/g;

function toElement(tag: string): ReactElement {
  let attributes: Record<string, string> = {};
  const parser = new Parser({ onopentag: (_, given) => (attributes = given) }, { xmlMode: true });
  parser.end(tag);
  const { crossorigin, ...props } = attributes;
  return <link key={tag} {...props} crossOrigin={crossorigin as '' | undefined} />;
}

/**
 * React writes one preload for each image that is not lazy, but Next leaves those in the body. This
 * moves the ones for `priority` images into the head, at no cost to the browser's code.
 */
export function withImagePreloads(initial: DocumentInitialProps): DocumentInitialProps {
  const links: ReactElement[] = [];
  const html = initial.html.replace(HOISTED, (hoisted) => {
    links.push(...(hoisted.match(PRIORITY_IMAGE) ?? []).map(toElement));
    return hoisted.replace(PRIORITY_IMAGE, '');
  });
  return links.length ? { ...initial, html, head: [...(initial.head ?? []), ...links] } : initial;
}
