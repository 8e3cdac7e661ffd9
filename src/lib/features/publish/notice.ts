import { z } from 'zod';

const row = z.object({
  identifier: z.string(),
  entity_definition: z.string().nullish(),
  operation: z.string().nullish(),
  entity_culture: z.string().nullish(),
});

/** A row of Edge's `OnUpdate`. */
export type Row = z.output<typeof row>;

export const idOf = ({ identifier }: Row): string => identifier.replace(/-(layout|media)$/i, '');
export const isDeletion = ({ operation }: Row): boolean => operation?.toLowerCase() === 'delete';
export const isDictionary = (row: Row): boolean => /^dictionary/i.test(row.entity_definition ?? '');
export const isMedia = ({ identifier }: Row): boolean => /-media$/i.test(identifier);

/** What a call to the webhook says was published. */
export type Notice =
  | { kind: 'rows'; rows: Row[] }
  | { kind: 'paths'; paths: string[]; site?: string }
  | { kind: 'everything'; reason: string; rootItemId?: string }
  | { kind: 'nothing'; reason: string };

const onUpdate = z.object({ updates: z.array(row.catch({ identifier: '' })) });
const pathList = z.object({
  paths: z.array(z.string().regex(/^(\/|https?:\/\/)/i)),
  site: z.string().optional(),
});
const xpEvent = z.object({
  EventName: z.string(),
  PublisherOptions: z.object({ RootItemId: z.string() }).optional().catch(undefined),
});

/** What a call has named, in a few words. */
export function describeNotice(notice: Notice): string {
  if (notice.kind !== 'rows' && notice.kind !== 'paths')
    return `${notice.kind}, as ${notice.reason}`;
  const names = [...new Set(notice.kind === 'rows' ? notice.rows.map(idOf) : notice.paths)];
  const shown = names.slice(0, 3).map((name) => name.replace(/\?.*/s, '').slice(0, 100));
  const more = names.length - shown.length;
  return (shown.join(', ') || 'nothing') + (more ? ` and ${more} more` : '');
}

/** A publish that failed may still have changed some items. */
const AFTER_PUBLISH = /^publish:(end|fail)/i;

/** Never fails: a body that names nothing is Edge's `OnEnd`, and means that anything may have changed. */
export function readNotice(body: unknown): Notice {
  const batch = onUpdate.safeParse(body).data;
  if (batch) return { kind: 'rows', rows: batch.updates };

  const event = xpEvent.safeParse(body).data;
  if (event) {
    const rootItemId = event.PublisherOptions?.RootItemId;
    return AFTER_PUBLISH.test(event.EventName)
      ? { kind: 'everything', reason: 'a publish ended', rootItemId }
      : { kind: 'nothing', reason: 'this event is not the end of a publish' };
  }

  const list = pathList.safeParse(body).data;
  if (list) return { kind: 'paths', ...list };
  const meantPaths = typeof body === 'object' && body !== null && 'paths' in body;
  const reason = meantPaths
    ? '"paths" must be a list of texts that start with / or http, and "site" a name'
    : 'the body names no item or path';
  return { kind: 'everything', reason };
}
