import type { ImageField, RouteData } from '@sitecore-jss/sitecore-jss-nextjs';
import { pageTitle } from '@/lib/layout/page-title';

/** The route's fields that each fact is read from, in any letter case. The first with a value counts. */
const FIELDS = {
  title: ['MetaTitle', 'MetadataTitle', 'BrowserTitle'],
  description: ['MetaDescription', 'MetadataDescription', 'Description', 'Summary'],
  sharedTitle: ['OpenGraphTitle', 'OgTitle'],
  sharedDescription: ['OpenGraphDescription', 'OgDescription'],
  image: ['OpenGraphImageUrl', 'OpenGraphImage', 'OgImage', 'Thumbnail', 'Image'],
};

export interface PageFacts {
  title: string;
  description?: string;
  sharedTitle: string;
  sharedDescription?: string;
  image?: ImageField['value'];
}

/** What search engines and link previews are told of a page. */
export function pageFacts(route: RouteData): PageFacts {
  const fields = Object.entries(route.fields ?? {}) as [string, { value?: unknown } | null][];
  const valuesOf = (names: string[]): unknown[] =>
    names.map(
      (name) => fields.find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1]?.value,
    );
  const textOf = (names: string[]): string | undefined =>
    valuesOf(names)
      .map((value) =>
        typeof value === 'string'
          ? value
              .replace(/<\/?[a-z][^<>]*>/gi, ' ')
              .replace(/\s+/g, ' ')
              .trim()
          : '',
      )
      .find(Boolean);

  const title = textOf(FIELDS.title) ?? pageTitle(route);
  const description = textOf(FIELDS.description);
  return {
    title,
    description,
    sharedTitle: textOf(FIELDS.sharedTitle) ?? title,
    sharedDescription: textOf(FIELDS.sharedDescription) ?? description,
    image: (valuesOf(FIELDS.image) as PageFacts['image'][]).find(
      (value) => typeof value?.src === 'string' && value.src,
    ),
  };
}
