import { readFileSync, statSync } from 'node:fs';
import {
  type Document,
  isCollection,
  isNode,
  isScalar,
  LineCounter,
  parseDocument,
  visit,
} from 'yaml';
import type { z } from 'zod';
import { decodeText } from '../src/lib/core/decode-text';

const MAX_FILE_BYTES = 5 * 2 ** 20;

/** Slips that the parser's own message would not name, by the look of the line with the fault. */
const SLIPS: [line: RegExp, advice: string][] = [
  [/^( *|[^:]*:)\u00a0/, 'type a plain space in place of the no-break space'],
  [/^\s*(\/\/|\/\*|```)/, 'remove this line, since only # starts a comment'],
];

export class ContentError extends Error {
  override readonly name = 'ContentError';

  constructor(readonly faults: readonly string[]) {
    super(['The content has faults:', ...faults].join('\n  - '));
  }
}

/** Where the value at `path` starts, or its nearest parent if it is missing. */
function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  const node = document.getIn(path, true);
  if (isNode(node) && node.range) return node.range[0];
  return path.length ? offsetOf(document, path.slice(0, -1)) : 0;
}

/**
 * The parser notices an unclosed quote or bracket only where it gives up, or where a later quote
 * seems to close it. Gives where the innermost one opens, and what to say of it.
 */
function findUnclosed(document: Document, text: string, at: number): [number, string] | undefined {
  let found: [number, string] | undefined;
  visit(document, (_, node) => {
    if (!isNode(node) || !node.range) return;
    const [start, end] = node.range;
    if (at < start || at > end) return;
    const source = text.slice(start, end);
    const isOpen = isScalar(node)
      ? node.type?.startsWith('QUOTE') && !/^(["']).*\1$/.test(source)
      : isCollection(node) && node.flow && !/[\]}]$/.test(source);
    if (isOpen) found = [start, `the ${source[0]} that opens here is not closed`];
  });
  return found;
}

/** What a CMS sent: a layout, a query's answer or a list of redirects. */
const isCaptured = (json: object): boolean =>
  Array.isArray(json) || 'sitecore' in json || 'data' in json;

/** Far quicker than the YAML parser, which is left for hand-written files, and to find the line of a fault. */
function readSoundJson<Content>(file: string, schema: z.ZodType<Content>): Content | undefined {
  try {
    const json = JSON.parse(decodeText(readFileSync(file))) as object;
    return isCaptured(json) ? schema.safeParse(json).data : undefined;
  } catch {
    return undefined;
  }
}

/** Reads YAML, of which JSON is a part. Each fault names its file and line. */
export function readContentFile<Content>(file: string, schema: z.ZodType<Content>): Content {
  const json = /\.json$/i.test(file) ? readSoundJson(file, schema) : undefined;
  if (json) return json;
  if (statSync(file).size > MAX_FILE_BYTES) throw new ContentError([`${file}: is over 5 MB`]);
  const lineCounter = new LineCounter();
  const text = decodeText(readFileSync(file));
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  function fault(offset: number, ...said: string[]): string {
    const { line, col } = lineCounter.linePos(offset);
    const [written = ''] = text.slice(offset - col + 1).split('\n', 1);
    const advice = SLIPS.find(([slip]) => slip.test(written))?.[1];
    return [`${file}:${line}`, ...(advice ? [advice] : said)].filter(Boolean).join(': ');
  }

  const [syntaxError] = document.errors;
  if (syntaxError) {
    const { pos, message } = syntaxError;
    const [offset, said] = findUnclosed(document, text, pos[0]) ?? [pos[0], message];
    throw new ContentError([fault(offset, said)]);
  }

  visit(document, {
    // `0800`, `12.50` and `+4512345678` would lose part of their text as numbers.
    Scalar(_, node) {
      if (typeof node.value === 'number' && String(node.value) !== node.source)
        node.value = node.source;
    },
    Alias(_, node) {
      if (node.resolve(document)) return;
      throw new ContentError([
        fault(node.range?.[0] ?? 0, 'put quotes around a value that starts with *'),
      ]);
    },
  });

  const result = schema.safeParse(document.toJS());
  if (result.success) return result.data;
  if (!document.contents) throw new ContentError([`${file}: is empty`]);
  throw new ContentError(
    result.error.issues.map((issue) => {
      const path = issue.code === 'unrecognized_keys' ? [...issue.path, ...issue.keys] : issue.path;
      return fault(offsetOf(document, path), issue.path.join('.'), issue.message);
    }),
  );
}
