import { defineConfig } from '@/lib/config/define-config';
import shipped from './masthead.config.shipped';

export default defineConfig({
  ...shipped,
  audiences: [
    {
      name: 'windy',
      match: { query: { weather: 'windy' } },
      variants: ['windy'],
      paths: ['/chosen'],
    },
    { name: 'calm', match: { cookie: { weather: 'calm' } }, variants: ['calm'] },
    ...shipped.audiences,
  ],
  flags: [{ name: 'kites', paths: ['/chosen'], audiences: ['windy'] }, ...shipped.flags],
  protectedPaths: [
    { path: '/members', login: '/login' },
    { path: '/orders/secret', login: '/login' },
  ],
});
