// `masthead/phrases`: phrases with values and plurals, dates and numbers. Only pages that use it load it.
export { usePhrases } from '../react/phrases/use-phrases';
