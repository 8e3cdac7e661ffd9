/** Runs the scripts that `innerHTML` has put in an element, in order. The page's policy decides which may run. */
export async function runScripts(scripts: Iterable<Element>): Promise<void> {
  for (const original of scripts) {
    // The visitor may have moved on while an earlier one loaded.
    if (!original.isConnected || !(original instanceof HTMLScriptElement)) continue;
    const copy = document.createElement('script');
    for (const attribute of original.attributes)
      copy.setAttributeNode(attribute.cloneNode() as Attr);
    copy.text = original.text;
    copy.async = original.hasAttribute('async');
    const ended = new Promise((resolve) => {
      for (const type of ['load', 'error']) copy.addEventListener(type, resolve);
    });
    original.replaceWith(copy);
    // A script of another type is never fetched, so it would never end.
    const isClassic = /^((text|application)\/javascript)?$/i.test(copy.type) && !copy.noModule;
    if (copy.src && isClassic && !copy.async && !copy.defer) await ended;
  }
}
