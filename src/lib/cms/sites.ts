import { z } from 'zod';
import { checkAnswer, unlessUnsupported } from './errors';
import { graphql } from './engine-graphql';
import type { Query } from './transport';

const SitesQuery = graphql(`
  query Sites {
    site {
      siteInfoCollection {
        name
        hostname
        language
        rootPath
        attributes {
          key
          value
        }
      }
    }
  }
`);

const BareSitesQuery = graphql(`
  query BareSites {
    site {
      siteInfoCollection {
        name
        hostname
        language
      }
    }
  }
`);

const attribute = z.object({ key: z.string(), value: z.string() }).nullable().catch(null);

const cmsSite = z.object({
  name: z.string(),
  hostname: z.string().nullable(),
  language: z.string().nullable(),
  rootPath: z.string().catch(''),
  attributes: z.array(attribute).catch([]),
});

export type CmsSite = Omit<z.output<typeof cmsSite>, 'attributes' | 'rootPath'> & {
  targetHostName?: string;
  virtualFolder?: string;
  /** Its home item's place in the content tree, as far as the CMS tells it. */
  startPath?: string;
  /** When the CMS stopped listing it. */
  missingSince?: number;
};

function toSite({ attributes, rootPath, ...site }: z.output<typeof cmsSite>): CmsSite {
  const valueOf = (key: string): string =>
    attributes.find((each) => each?.key.toLowerCase() === key)?.value.trim() ?? '';
  const facts = {
    targetHostName: valueOf('targethostname'),
    virtualFolder: valueOf('virtualfolder'),
    startPath: rootPath && (rootPath + valueOf('startitem')).toLowerCase(),
  };
  return { ...site, ...Object.fromEntries(Object.entries(facts).filter(([, value]) => value)) };
}

async function querySites(query: Query): Promise<CmsSite[]> {
  const { site } = await unlessUnsupported<{ site: { siteInfoCollection: unknown } | null }>(
    query(SitesQuery, {}, { optionalFields: ['attributes'] }),
    () => query(BareSitesQuery, {}),
  );
  const rows = checkAnswer('site list', z.array(cmsSite.nullable()), site?.siteInfoCollection);
  return rows.filter((row) => row !== null).map(toSite);
}

/** A Sitecore without Headless SXA has no site list. */
export const fetchSites = (query: Query): Promise<CmsSite[]> =>
  unlessUnsupported(querySites(query), () => []);
