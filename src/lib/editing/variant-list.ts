import { z } from 'zod';

/** A comma list of variant ids. Sitecore's names for the default are left out. */
export const variantList = z
  .string()
  .regex(/^[\w, -]*$/, 'must be a comma list of variant ids')
  .max(1024)
  .default('')
  .transform((text) => text.split(/[, ]+/).filter((id) => id && !/(^|_)default$/.test(id)));
