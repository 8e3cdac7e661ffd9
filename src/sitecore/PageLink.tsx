import NextLink from 'next/link';
import { useRouter } from 'next/router';
import { type ComponentProps, type ReactElement, useContext } from 'react';
import { splitLocale } from '@/lib/routing/public-url';
import { splitUrl } from '@/lib/routing/query';
import { EditorContext } from './editor-context';
import { usePageHref } from './use-page-href';

type Props = ComponentProps<'a'> & { href: string };

/** A link to any address. A page of this site opens on the client, in the right language. */
export function PageLink({ href, ...props }: Props): ReactElement {
  const { locales = [], defaultLocale } = useRouter();
  const pageHref = usePageHref()(href);
  const isInEditor = useContext(EditorContext) !== undefined;
  if (!pageHref || isInEditor) return <a {...props} href={pageHref ?? href} />;
  // Next must add no prefix. With `false` alone, it would prefetch in the current language.
  const isPrefixed = splitLocale(splitUrl(pageHref).path, locales).locale !== undefined;
  return <NextLink {...props} href={pageHref} locale={isPrefixed ? false : defaultLocale} />;
}
