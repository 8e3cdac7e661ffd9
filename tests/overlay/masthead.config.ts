import type { MastheadConfig } from '@/lib/config/project-config';
import shipped from './masthead.config.shipped';

export default {
  ...shipped,
  audiences: [
    { name: 'windy', match: { query: { weather: 'windy' } }, variants: ['windy'] },
    { name: 'calm', match: { cookie: { weather: 'calm' } }, variants: ['calm'] },
    ...shipped.audiences,
  ],
} satisfies MastheadConfig;
