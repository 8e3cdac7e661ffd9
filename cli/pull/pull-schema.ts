import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { TadaDocumentNode } from 'gql.tada';
import {
  buildClientSchema,
  getIntrospectionQuery,
  type IntrospectionQuery,
  parse,
  printSchema,
} from 'graphql';
import { sha256 } from '../../src/lib/core/hashes';
import { schemaTypes, typesFileOf } from '../schema-command';
import type { Remote } from './remote';
import { secretsOf } from '../../src/lib/project/secrets';

const HEADER = '# Written by `masthead pull --schema`, which will not overwrite an edit.';
/** A schema with a type for each template runs to many megabytes. */
const TIMEOUT_MS = 120_000;

/** White space is left out, so that Prettier's changes are no edit. */
const headerOf = (schema: string): string =>
  `${HEADER} ${sha256(schema.replace(/[\s,]/g, '')).slice(0, 16)}`;

function isUntouched(file: string): boolean {
  const [first, ...rest] = readFileSync(file, 'utf8').split(/\r?\n/);
  return first === headerOf(rest.join('\n'));
}

async function fetchSchema({ cms }: Remote): Promise<string> {
  // Sitecore limits how deep a query may be. Five levels are enough for a list of lists.
  const document = parse(getIntrospectionQuery({ descriptions: false, typeDepth: 5 }));
  try {
    const query = document as TadaDocumentNode<IntrospectionQuery, object>;
    return printSchema(buildClientSchema(await cms.query(query, {}, { timeoutMs: TIMEOUT_MS })));
  } catch (error) {
    const { message } = error as Error;
    throw new Error(`The CMS did not give its schema: ${message.slice(0, 500)}`, { cause: error });
  }
}

/** Writes the server's schema and its types. Gives the two files. */
export async function pullSchema(remote: Remote, file: string): Promise<string[]> {
  if (existsSync(file) && !isUntouched(file))
    throw new Error(`${file} was written or changed by hand. Move it away, and pull again.`);
  const schema = secretsOf(remote.settings).removeFrom(await fetchSchema(remote));
  // Made first, so that a schema that cannot be used leaves the old files as they are.
  const types = schemaTypes(schema);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${headerOf(schema)}\n\n${schema}\n`);
  writeFileSync(typesFileOf(file), types);
  return [file, typesFileOf(file)];
}
