import { createAnswerCache } from '../../src/lib/cache/answer-cache';
import { createChangeLog } from '../../src/lib/cache/change-log';
import { createPageCache } from '../../src/lib/cache/page-cache';
import { saveChanges } from '../../src/lib/cache/storage/keep-changes';
import { recordSources } from '../../src/lib/page-props/record-sources';
import { testLog } from './runtime';

export const TTL_SECONDS = 20;

/**
 * The caches and the change log of one process, with a stand-in for what Next does with them. A page
 * shows one item, and its HTML is that item's version. `disk` outlives it.
 */
export async function startModelHost({ fetchItem, disk, render = (version) => `${version}` }) {
  let isAlive = true;
  const store = {
    read: async (key) => disk.get(key),
    write: (key, { since, value }) => void (isAlive && disk.set(key, { since, value })),
  };
  const changeLog = createChangeLog();
  await saveChanges(changeLog, store);
  const answers = createAnswerCache({ log: testLog().log, changeLog, store });
  const layout = (key) =>
    answers.lookup({
      key,
      ttlSeconds: TTL_SECONDS,
      tagsOf: () => [`item-${key}`],
      fetch: () => fetchItem(key),
    });

  async function make(key, read) {
    const sources = recordSources({ cms: { layout }, answers });
    const { value } = await sources.cms(read).layout(key).fresh();
    const isFresh = !sources.anyStale();
    return { ...value, tags: sources.tags, isFresh, isOutdated: sources.anyOutdated() };
  }

  async function renderAndKeep(key, previous) {
    try {
      const made = await pages.build(key, (read) => make(key, read));
      const value = { html: render(made.version), pageData: {} };
      pages.set(key, value, made.isFresh ? TTL_SECONDS : 5);
      return value;
    } catch {
      if (previous) pages.set(key, previous.value, 3);
      return undefined;
    }
  }

  // Next merges the renders of one page.
  const renders = new Map();
  function renderOnce(key) {
    if (!renders.has(key))
      renders.set(
        key,
        renderAndKeep(key, pages.getAtOnce(key)).finally(() => renders.delete(key)),
      );
    return renders.get(key);
  }

  const pages = createPageCache({
    changeLog,
    maxBytes: 2 ** 20,
    render: renderOnce,
    waitMs: () => 700,
    ttlSeconds: TTL_SECONDS,
    isPersonalized: true,
  });

  return {
    pages,
    stop: () => void (isAlive = false),
    isAlive: () => isAlive,
    publish(tag) {
      changeLog.record([[tag, changeLog.now()]], 'here');
      return pages.revalidate([tag]);
    },
    /** Undefined for a 500. */
    async visit(key) {
      const held = pages.held(key, key);
      if (held?.secondsLeft > 0) return { version: Number(held.html.bytes), sharing: held.sharing };
      const cached = await pages.get(key);
      if (cached && cached.lastModified < Date.now()) void renderOnce(key);
      const value = cached?.value ?? (await renderOnce(key));
      return value && { version: Number(value.html), sharing: pages.sharingOf(key) };
    },
  };
}
