import { randomUUID } from 'node:crypto';
import type { Located } from './content';
import type { Desk } from './desk';
import { bareId, itemIdOf } from './ids';

/** Calls the host's webhook as Experience Edge would. */
export async function announcePublish(at: Located, { hostUrl, secret }: Desk): Promise<void> {
  const row = {
    identifier: `${bareId(itemIdOf(at))}-layout`,
    entity_definition: 'LayoutData',
    operation: 'Update',
    entity_culture: at.edition.language,
  };
  const answer = await fetch(`${hostUrl}/api/revalidate`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'x-revalidate-secret': secret },
    body: JSON.stringify({ invocation_id: randomUUID(), continues: false, updates: [row] }),
  }).catch(() => undefined);
  if (!answer?.ok) throw new Error(`The host at ${hostUrl} did not take the publish webhook.`);
}
