import { useDictionary, usePage } from 'masthead/react';
import { asScriptJson, schemasOf, translationUrls, withBasePath } from 'masthead/utils';
import Head from 'next/head';
import type { ReactElement } from 'react';
import { useTrail } from './use-trail';

const jsonLd = (key: string, data: unknown): ReactElement => (
  <script
    key={key}
    type="application/ld+json"
    dangerouslySetInnerHTML={{ __html: asScriptJson(data) }}
  />
);

/** The title, and what crawlers read. A component's own `Head` overrides a tag that has the same key. */
export function PageHead(): ReactElement {
  const page = usePage();
  const { facts, locale, origin, translations, isIndexed, layout, query } = page;
  const siteTitle = useDictionary()('site.title', '');
  const trail = useTrail();
  const { description, keywords, author, image } = facts;
  const { context, route } = layout.sitecore;
  const title = facts.title || facts.name;
  const urls = translationUrls(page);
  const search = new URLSearchParams(query).toString();
  const canonical = urls.get(locale)?.concat(search && `?${search}`);
  // A translation's listing may be shorter, or take other parameters.
  const alternates = translations.length > 1 && !search ? [...urls] : [];
  const openGraph = canonical && {
    type: facts.sharedType || 'website',
    title: facts.sharedTitle || title,
    description: facts.sharedDescription || description,
    url: canonical,
    site_name: siteTitle,
    locale: locale.replace('-', '_'),
    image: image?.src.replace(/^\/(?!\/).*/, (path) => origin + withBasePath(path)),
    'image:alt': image?.alt,
    'image:width': image?.width ? String(image.width) : '',
    'image:height': image?.height ? String(image.height) : '',
  };
  const { published, updated } = route as { published?: string; updated?: string };
  const times = facts.sharedType === 'article' ? { published, modified: updated } : {};
  const schemas = schemasOf(context);
  const hasOwnTrail = schemas.some((schema) => schema['@type'] === 'BreadcrumbList');
  const breadcrumbs = {
    '@context': 'https://schema.org',
    '@type': 'BreadcrumbList',
    itemListElement: trail.map(({ title: name, href }, index) => ({
      '@type': 'ListItem',
      position: index + 1,
      name,
      item: origin + withBasePath(href),
    })),
  };

  return (
    <Head>
      <title>{[title, siteTitle].filter(Boolean).join(' · ')}</title>
      {Object.entries({ title: facts.title, description, keywords, author }).map(
        ([name, content]) => content && <meta key={name} name={name} content={content} />,
      )}
      {!isIndexed && <meta key="robots" name="robots" content="noindex, nofollow" />}
      {canonical && <link key="canonical" rel="canonical" href={canonical} />}
      {alternates.map(([tag, href]) => (
        <link key={`alternate ${tag}`} rel="alternate" hrefLang={tag} href={href} />
      ))}
      {Object.entries(openGraph ?? {}).map(
        ([name, content]) =>
          content && <meta key={`og:${name}`} property={`og:${name}`} content={content} />,
      )}
      {Object.entries(times).map(
        ([name, time]) =>
          time && (
            <meta key={`article:${name}_time`} property={`article:${name}_time`} content={time} />
          ),
      )}
      {schemas.length > 0 && jsonLd('schemas', schemas)}
      {canonical && trail.length > 1 && !hasOwnTrail && jsonLd('breadcrumbs', breadcrumbs)}
    </Head>
  );
}
