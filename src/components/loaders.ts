import type { Loader } from 'masthead';
import { loadChildPages } from './ChildPages.loader';
import { loadLanguages } from './LanguageSwitcher.loader';
import { loadNews } from './news/NewsList.loader';
import { loadProduct } from './shop/Product.loader';
import { loadConsentCookie } from './VisitorPanel.loader';

/** Keyed by component name. Only the server imports this list, so loaders may use secrets. */
export const loaders: Readonly<Record<string, Loader>> = {
  ChildPages: loadChildPages,
  LanguageSwitcher: loadLanguages,
  NewsList: loadNews,
  Product: loadProduct,
  VisitorPanel: loadConsentCookie,
};
