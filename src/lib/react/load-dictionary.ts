import type { Dictionary } from '../cms/dictionary';

const FIRST_PAUSE_MS = 1000;
const loads = new Map<string, Promise<Dictionary | undefined>>();

async function fetchDictionary(url: string): Promise<Dictionary> {
  // A relative URL would take a password from the address bar, which `fetch` refuses.
  const answer = await fetch(location.origin + url);
  if (!answer.ok) throw new Error(`${url} answered ${answer.status}`);
  // Frozen, so that the store does not walk it on each navigation.
  return Object.freeze((await answer.json()) as Dictionary);
}

async function keepTrying(url: string, isOnce: boolean): Promise<Dictionary | undefined> {
  for (let pause = FIRST_PAUSE_MS; ; pause *= 2) {
    try {
      return await fetchDictionary(url);
    } catch {
      if (isOnce) return undefined;
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
}

/** Fetches a dictionary's file once in the life of the document. It never rejects: it tries again, or gives nothing if `isOnce`. */
export function loadDictionary(url: string, isOnce: boolean): Promise<Dictionary | undefined> {
  const load = loads.get(url) ?? keepTrying(url, isOnce);
  loads.set(url, load);
  return load;
}
