/** Next's image optimizer fetches an image from the host itself, with no header at all. */
export const isFromOptimizer = (headers: Pick<Headers, 'has'>): boolean => !headers.has('host');
