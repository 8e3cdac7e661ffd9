/** Gives numbers from 0 up to 1, the same ones for the same seed. */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
}

const KINDS = [
  'link',
  'link',
  'link',
  'link',
  'language',
  'language',
  'back',
  'back',
  'back',
  'forward',
  'missing',
];
/** What the next move waits for: some milliseconds, or the first sign of another page. */
const PAUSES = [0, 5, 20, 60, 'shown', 'shown'];

/** One to five moves in quick succession. */
export function randomMoves(random) {
  const oneOf = (list) => list[Math.floor(random() * list.length)];
  return Array.from({ length: oneOf([1, 2, 3, 4, 5]) }, () => ({
    kind: oneOf(KINDS),
    choice: random(),
    then: oneOf(PAUSES),
  }));
}

/** Runs in the page, since a call for each move would be too slow to overlap. It ends when all is still. */
export async function takeMoves(moves) {
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const frame = () => new Promise(requestAnimationFrame);
  const { router } = window.next;
  const heading = () => document.querySelector('h1')?.textContent;

  function follow(selector, { choice = 0 }) {
    const links = document.querySelectorAll(selector);
    links[Math.floor(choice * links.length)].click();
  }
  // A later push may cancel a traversal, which rejects these.
  const traverse = ({ committed, finished }) => Promise.allSettled([committed, finished]);
  const take = {
    link: (move) =>
      follow(
        move.href
          ? `a[href="${move.href}"]`
          : 'a[href^="/"]:not([hreflang], [href$=".xml"], [href$=".txt"], [href="/shop"])',
        move,
      ),
    language: (move) => follow('a[hreflang]', move),
    back: () => navigation.canGoBack && traverse(navigation.back()),
    forward: () => navigation.canGoForward && traverse(navigation.forward()),
    missing: () => void router.push('/sunk'),
  };

  /** A move may lead to the same page, so this gives up. */
  function shown(before) {
    return new Promise((resolve) => {
      const observer = new MutationObserver(() => heading() !== before && resolve());
      observer.observe(document.body, { childList: true, subtree: true, characterData: true });
      setTimeout(() => resolve(observer.disconnect()), 400);
    });
  }

  // The router's events would not tell: one move may complete after the next has started.
  const { change } = router;
  let moving = 0;
  router.change = (...given) => {
    moving += 1;
    return change.apply(router, given).finally(() => (moving -= 1));
  };
  for (const move of moves) {
    const before = heading();
    await take[move.kind](move);
    await (move.then === 'shown' ? shown(before) : sleep(move.then));
  }
  // The store tells its subscribers a frame late.
  for (let still = 0; still < 3; still = moving ? 0 : still + 1) await frame();
  router.change = change;
}
