import { defineHost } from 'masthead/host';
import { plugins } from '@/lib/middleware/plugins';
import config from '../../masthead.config';

// It also takes settings, personalization providers, a CDN purge, `onError` and a GraphQL schema of your own.
export const host = defineHost({ config, plugins });
