import type { Plugin } from '../plugin';
import { access } from './access';
import { extensions } from './extensions';
import { locale } from './locale';
import { multisite } from './multisite';
import { personalize } from './personalize';
import { preview } from './preview';
import { redirects } from './redirects';

/** The chain, in the order it runs. */
export const plugins: readonly Plugin[] = [
  multisite,
  preview,
  locale,
  extensions,
  redirects,
  access,
  personalize,
];
