import { readdirSync, readFileSync } from 'node:fs';
import { buildSchema, parse, validate } from 'graphql';

// Set EDGE_SCHEMA to the SDL file of a real server to check the queries against that instead.
const schema = buildSchema(
  readFileSync(process.env.EDGE_SCHEMA || 'src/lib/cms/edge-schema.graphql', 'utf8'),
);

const queries = readdirSync('src', { recursive: true })
  .filter((file) => /(?<!\.test)\.tsx?$/.test(file))
  .flatMap((file) => [
    ...readFileSync(`src/${file}`, 'utf8').matchAll(/graphql\(`(\s*query (\w+)[^`]*)`/g),
  ])
  .map(([, text, name]) => [name, text])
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
