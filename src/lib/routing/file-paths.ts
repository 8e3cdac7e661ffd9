const NOT_PAGES = /^\/(-|~|api|_next|sitecore)\//i;
const FILE_TYPE =
  /\.(pdf|zip|docx?|xlsx?|pptx?|csv|txt|xml|json|ics|jpe?g|png|gif|svg|webp|avif|ico|mp[34]|webm)$/i;

/** Whether a link's path leads to something with no language. Other dotted paths are pages. */
export const isFilePath = (path: string): boolean => NOT_PAGES.test(path) || FILE_TYPE.test(path);

/** A relative link in rich text puts the page's folder in front, which Sitecore overlooks too. */
export const mediaPathIn = (path: string): string | undefined =>
  /\/[-~]\/(jss)?media\/.+/i.exec(path)?.[0];
