import Head from 'next/head';
import type { ReactElement } from 'react';
import { publicPath } from '@/lib/routing/public-url';
import { asScriptJson } from '@/lib/util/script-json';
import { useDictionary, usePage } from '@/store/hooks';
import { useTrail } from './use-trail';

/** The title, and what crawlers read. A component's own `Head` overrides a tag that has the same key. */
export function PageHead(): ReactElement {
  const { facts, locale, site, origin, translations, isIndexed } = usePage();
  const siteTitle = useDictionary()('site.title', '');
  const trail = useTrail();
  const { description, image } = facts;
  const title = facts.title || facts.name;
  const urls = new Map(
    translations.map((each) => [
      each.locale,
      origin + publicPath(each.path, each.locale, site.language),
    ]),
  );
  const canonical = urls.get(locale);
  const alternates = urls.size > 1 ? [...urls, ['x-default', urls.get(site.language)]] : [];
  const openGraph = canonical && {
    type: 'website',
    title: facts.sharedTitle || title,
    description: facts.sharedDescription || description,
    url: canonical,
    site_name: siteTitle,
    locale: locale.replace('-', '_'),
    image: image?.src.replace(/^\/(?!\/)/, `${origin}/`),
    'image:alt': image?.alt,
  };
  const breadcrumbs = {
    '@context': 'https://schema.org',
    '@type': 'BreadcrumbList',
    itemListElement: trail.map(({ title: name, href }, index) => ({
      '@type': 'ListItem',
      position: index + 1,
      name,
      item: origin + href,
    })),
  };

  return (
    <Head>
      <title>{[title, siteTitle].filter(Boolean).join(' · ')}</title>
      {description && <meta key="description" name="description" content={description} />}
      {!isIndexed && <meta key="robots" name="robots" content="noindex, nofollow" />}
      {canonical && <link key="canonical" rel="canonical" href={canonical} />}
      {alternates.map(
        ([tag, href]) =>
          href && <link key={`alternate ${tag}`} rel="alternate" hrefLang={tag} href={href} />,
      )}
      {Object.entries(openGraph ?? {}).map(
        ([name, content]) =>
          content && <meta key={`og:${name}`} property={`og:${name}`} content={content} />,
      )}
      {canonical && trail.length > 1 && (
        <script
          key="breadcrumbs"
          type="application/ld+json"
          dangerouslySetInnerHTML={{ __html: asScriptJson(breadcrumbs) }}
        />
      )}
    </Head>
  );
}
