import { z } from 'zod';
import { tidyPath } from '../src/lib/urls/path';
import { isGuid } from '../src/lib/cache/tags';
import { PAGE, textKindsOf } from './field-kinds';

/** YAML reads `1` and `true` as a number and a boolean, where Sitecore would send text. */
const text = z.union([z.string(), z.number(), z.boolean()], 'must be text').transform(String);

/** A key with nothing under it reads as null. */
const optionalMap = <Value extends z.ZodType>(
  value: Value,
): z.ZodType<Record<string, z.output<Value>>> =>
  z.preprocess((given) => given ?? {}, z.record(z.string(), value));
const optionalList = <Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> =>
  z.preprocess((given) => given ?? [], z.array(item));

export interface RenderingFile {
  component?: string;
  hidden?: boolean;
  dataSource?: string;
  params: Record<string, string>;
  fields: Record<string, unknown>;
  placeholders: PlaceholdersFile;
  variants: Record<string, RenderingFile>;
}

export type PlaceholdersFile = Record<string, RenderingFile[]>;

const NOT_TEXT = 'must be text, but reads as a map or a list. Put | after its name, or quote it';

/** Makes text of each field that is known to be text. YAML takes a stray `:` or `-` for structure. */
function checkTexts(
  fields: Record<string, unknown>,
  component: string,
  at: string[],
  context: z.RefinementCtx,
): void {
  for (const name of Object.keys(textKindsOf(component)).filter((each) => each in fields)) {
    const { data } = text.safeParse(fields[name] ?? '');
    if (data !== undefined) fields[name] = data;
    else context.addIssue({ code: 'custom', path: [...at, 'fields', name], message: NOT_TEXT });
  }
}

function checkRendering(
  { component = '', fields, variants }: RenderingFile,
  context: z.RefinementCtx,
): void {
  checkTexts(fields, component, [], context);
  for (const [id, variant] of Object.entries(variants))
    checkTexts(variant.fields, variant.component ?? component, ['variants', id], context);
}

const renderingShape = {
  hidden: z.boolean().optional(),
  dataSource: z.string().optional(),
  params: optionalMap(text),
  fields: optionalMap(z.unknown()),
  placeholders: z.lazy(() => placeholdersFile),
  variants: z.lazy(() => optionalMap(variantFile)),
};
const variantFile: z.ZodType<RenderingFile> = z.strictObject({
  ...renderingShape,
  component: z.string().optional(),
});

export const placeholdersFile: z.ZodType<PlaceholdersFile> = optionalMap(
  optionalList(
    z
      .strictObject({ ...renderingShape, component: z.string('must name a component') })
      .superRefine(checkRendering),
  ),
);

const NOT_AN_ID = 'must be an id. Put quotes around one in braces';

export const pageFile = z
  .strictObject({
    title: text,
    /** Puts the page in the menu, at this place among its siblings. */
    order: z.number().optional(),
    /** The path of the same page in the site's language, where it differs. */
    translationOf: z.string().startsWith('/').optional(),
    templateName: text.optional(),
    templateId: z.string(NOT_AN_ID).refine(isGuid, NOT_AN_ID).optional(),
    fields: optionalMap(z.unknown()),
    placeholders: placeholdersFile,
  })
  .superRefine(({ fields }, context) => checkTexts(fields, PAGE, [], context));

/** A layout as Sitecore sends it. */
export const layoutFile = z.looseObject({
  sitecore: z.looseObject({
    context: z.looseObject({}),
    route: z.looseObject({
      name: z.string(),
      itemId: z.string().optional(),
      templateName: z.string().optional().catch(undefined),
      templateId: z.string().optional().catch(undefined),
      fields: z.record(z.string(), z.unknown()).optional(),
    }),
  }),
});

/** `path` is for a page whose path cannot be a file's name. */
export const capturedFile = layoutFile.extend({ path: z.string().startsWith('/').optional() });

/** What a CMS answered to one query. The query and its variables are there for the reader. */
export const answerFile = z.looseObject({ data: z.record(z.string(), z.unknown()) });

export const dictionaryFile = optionalMap(z.preprocess((phrase) => phrase ?? '', text));

export const redirectsFile = optionalList(
  z.strictObject({
    from: z.string(),
    to: z.string(),
    type: z.literal([301, 302, 'transfer']).default(301),
    keepQuery: z.boolean().default(false),
    keepLanguage: z.boolean().default(true),
    language: z.string().default(''),
  }),
);

export const siteFile = z.strictObject({
  hostName: z.string(),
  targetHostName: z.string().optional(),
  /** Such as `/shop`, for a site that shares its host name. */
  virtualFolder: z
    .string()
    .transform((folder) => tidyPath(folder).toLowerCase().replace(/^\/$/, ''))
    .optional(),
  language: z.string(),
  robots: z.string().optional(),
  llmsTxt: z.string().optional(),
  /** The URLs of sitemap files, such as one in the media folder. */
  sitemaps: optionalList(z.string()),
  redirects: redirectsFile,
});

export type PageFile = z.output<typeof pageFile>;
export type LayoutFile = z.output<typeof layoutFile>;
export type SiteFile = z.output<typeof siteFile>;
