import { watch } from 'chokidar';
import type { ContentSite } from './content';
import { loadContent } from './load-content';

export interface WatchedContent {
  sites: () => readonly ContentSite[];
  /** Why the files as they now stand are refused, if they are. */
  fault: () => string | undefined;
  close(): Promise<void>;
}

/** An editor's save is often several writes. */
const SETTLE_MS = 50;

/** The site at the root of plain `localhost` comes first. */
function load(folder: string): ContentSite[] {
  const isMain = ({ hostName, virtualFolder }: ContentSite): number =>
    Number(!virtualFolder && /(^|[|,;\s])localhost/.test(hostName));
  return loadContent(folder).sort((a, b) => isMain(b) - isMain(a));
}

export async function watchContent(
  folder: string,
  report: (message: string) => void,
  onReload: (before: readonly ContentSite[]) => void,
): Promise<WatchedContent> {
  let sites = load(folder);
  let fault: string | undefined;

  function reload(): void {
    try {
      const before = sites;
      sites = load(folder);
      fault = undefined;
      report('Content reloaded.');
      onReload(before);
    } catch (error) {
      fault = (error as Error).message;
      report(`${fault}\nThe last good content is still served.`);
    }
  }

  let pending: NodeJS.Timeout | undefined;
  const watcher = watch(folder, { ignoreInitial: true }).on('all', () => {
    clearTimeout(pending);
    pending = setTimeout(reload, SETTLE_MS);
  });
  await new Promise<void>((resolve) => watcher.once('ready', resolve));

  return {
    sites: () => sites,
    fault: () => fault,
    close() {
      clearTimeout(pending);
      return watcher.close();
    },
  };
}
