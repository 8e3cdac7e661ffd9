import NextLink from 'next/link';
import type { ComponentProps, ReactElement } from 'react';
import { usePageHref } from './use-page-href';

type Props = ComponentProps<'a'> & { href: string };

/** A link to any address. A page of this site opens on the client, in the right language. */
export function PageLink({ href, ...props }: Props): ReactElement {
  const page = usePageHref()(href);
  return page ? (
    <NextLink {...props} href={page.bare} locale={page.locale} />
  ) : (
    <a {...props} href={href} />
  );
}
