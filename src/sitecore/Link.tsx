import type { LinkField, LinkFieldValue } from '@sitecore-jss/sitecore-jss-nextjs';
import dynamic from 'next/dynamic';
import type { ComponentProps, ReactElement } from 'react';
import { withQuery } from '@/lib/routing/query';
import { PageLink } from './PageLink';

/** Only Experience Editor's markup needs it. */
const SdkLink = dynamic(() => import('./sdk-fields').then((sdk) => sdk.Link));

interface Props extends Omit<ComponentProps<'a'>, 'href' | 'ref'> {
  field: LinkField | LinkFieldValue | undefined;
  editable?: boolean;
  showLinkTextWithChildrenPresent?: boolean;
}

const SAFE_SCHEMES = ['http:', 'https:', 'mailto:', 'tel:', 'sms:'];

/** Parsed as a browser would, which ignores case and stray white space in `javascript:`. */
function isSafe(href: string): boolean {
  try {
    return SAFE_SCHEMES.includes(new URL(href, 'https://base.invalid').protocol);
  } catch {
    return false;
  }
}

function hrefOf({ href = '', querystring = '', anchor, linktype }: LinkFieldValue): string {
  const fragment = anchor && linktype !== 'anchor' ? `#${anchor}` : '';
  return href && withQuery(href, querystring.replace(/^\?/, '')) + fragment;
}

/** A link field. Unlike the SDK's, it follows the site's languages and takes dotted paths as pages. */
export function Link({ field, ...props }: Props): ReactElement | null {
  const { editable = true, showLinkTextWithChildrenPresent, children, ...attributes } = props;
  if (!field) return null;
  if (editable && field.editableFirstPart) return <SdkLink field={field} {...props} />;

  const link = ('value' in field ? field.value : field) as LinkFieldValue | null;
  const href = link ? hrefOf(link) : '';
  if (!link || !href) return null;
  const content = (
    <>
      {(showLinkTextWithChildrenPresent || !children) && (link.text || link.href)}
      {children}
    </>
  );
  if (!isSafe(href)) return <span className={attributes.className}>{content}</span>;
  return (
    <PageLink
      className={link.class || undefined}
      title={link.title || undefined}
      target={link.target || undefined}
      rel={link.target === '_blank' ? 'noopener noreferrer' : undefined}
      {...attributes}
      href={href}
    >
      {content}
    </PageLink>
  );
}
