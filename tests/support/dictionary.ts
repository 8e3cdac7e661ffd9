export const ODD_PHRASE = '</script><b>\u2028&amp;';

/** A `_dictionary.yaml` that is too large to travel in a page. */
export const largeDictionary = (greeting) =>
  Object.fromEntries([
    ['greeting', greeting],
    ['odd', ODD_PHRASE],
    ...Array.from({ length: 1000 }, (_, n) => [`phrase.${n}`, `Text of phrase number ${n}`]),
  ]);
