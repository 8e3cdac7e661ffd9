import type { Plugin } from '../plugin';
import { extensions } from './extensions';
import { multisite } from './multisite';
import { personalize } from './personalize';
import { redirects } from './redirects';

/** The chain, in the order it runs. */
export const plugins: readonly Plugin[] = [multisite, extensions, redirects, personalize];
