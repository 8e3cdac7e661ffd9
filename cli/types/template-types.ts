import { z } from 'zod';
import type { Cms } from '../../src/lib/cms/client';
import { graphql } from '../../src/lib/cms/engine-graphql';
import { checkAnswer } from '../../src/lib/cms/errors';
import { addTemplateType, sortedByName } from './shape';
import type { DataSource, Usage } from './usage';

/** An item's `fields` include those of its base templates. */
export const FieldTypesQuery = graphql(`
  query FieldTypes($path: String!, $language: String!) {
    item(path: $path, language: $language) {
      fields {
        name
        definition {
          type
        }
      }
    }
  }
`);

const field = z.object({ name: z.string(), definition: z.object({ type: z.string() }).nullable() });
const answer = z.object({ fields: z.array(field.nullable()) }).nullable();

/** A layout may outlast its data source, so a few are tried. */
const TRIES = 3;

async function fieldsOfOne(cms: Cms, alike: DataSource[]): Promise<z.output<typeof field>[]> {
  const distinct = new Map(alike.map((each) => [`${each.path} ${each.language}`, each]));
  for (const [, dataSource] of sortedByName(distinct).slice(0, TRIES)) {
    const { item } = await cms.query(FieldTypesQuery, dataSource);
    const found = checkAnswer('item', answer, item);
    if (found) return found.fields.filter((each) => each !== null);
  }
  return [];
}

/** Adds what the templates of a component's data sources say of its fields. */
export async function addTemplateTypes(cms: Cms, { fields, dataSources }: Usage): Promise<void> {
  for (const [, alike] of sortedByName(dataSources)) {
    for (const { name, definition } of await fieldsOfOne(cms, alike)) {
      const shape = fields.properties?.get(name);
      if (shape && definition) addTemplateType(shape, definition.type);
    }
  }
}
