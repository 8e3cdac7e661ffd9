import { readdirSync, readFileSync } from 'node:fs';
import { buildSchema, parse, validate } from 'graphql';

// Set EDGE_SCHEMA to the SDL file of a real server to check the queries against that instead.
const schema = buildSchema(
  readFileSync(process.env.EDGE_SCHEMA || 'src/lib/cms/edge-schema.graphql', 'utf8'),
);

const definitions = readdirSync('src', { recursive: true })
  .filter((file) => /(?<!\.test)\.tsx?$/.test(file))
  .flatMap((file) => [
    ...readFileSync(`src/${file}`, 'utf8').matchAll(
      /graphql\(\s*`(\s*(query|fragment) (\w+)[^`]*)`/g,
    ),
  ]);
const fragmentsOf = (query) =>
  definitions.filter(([, , , name]) => query.includes(`...${name}\n`)).map(([, text]) => text);

const queries = definitions
  .filter(([, , kind]) => kind === 'query')
  .map(([, text, , name]) => [name, [text, ...fragmentsOf(text)].join('\n')])
  // This one is sent only to a server that has the field.
  .filter(
    ([name]) =>
      name !== 'RedirectsWithLanguage' ||
      schema.getType('RedirectInfo').getFields().isLanguagePreserved,
  );

test.each(queries)('%s is valid, and has nothing pasted into it', (_, text) => {
  expect(text).not.toContain('${');
  expect(validate(schema, parse(text))).toEqual([]);
});
