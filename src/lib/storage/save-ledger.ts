import type { Ledger } from '@/lib/cache/ledger';
import type { AnswerStore } from './answer-store';
import { changeList } from './share-ledger';

const KEY = 'changes';

/** Without this, a restart would forget a publish whose pages had not been fetched again yet. */
export async function saveLedger(ledger: Ledger, store: AnswerStore): Promise<void> {
  const saved = changeList.safeParse((await store.read(KEY))?.value).data;
  ledger.record(saved ?? [], 'earlier');
  ledger.listen(() => store.write(KEY, { since: ledger.now(), value: ledger.changes() }));
}
