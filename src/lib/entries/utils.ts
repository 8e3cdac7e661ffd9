// `masthead/utils`: small functions for URLs, layouts and the page's head. They run in a browser too.
export { asScriptJson } from '../core/escape';
export { allRenderings } from '../sitecore/layout';
export { linkHref } from '../urls/links';
export { encodePath } from '../urls/path';
export { pageUrl } from '../urls/site-urls';
export { findLocale, publicPath, withLocale } from '../urls/url';
export { withBasePath } from '../urls/url-style';
export { schemasOf } from '../features/seo/structured-data';
export { translationUrls } from '../features/seo/translation-urls';
