import type { MastheadConfig } from '@/lib/config/project-config';

export default {
  // The first audience that matches, and names a variant that the page has, decides.
  audiences: [
    { name: 'spring-campaign', match: { query: { utm_campaign: 'spring' } }, variants: ['spring'] },
    { name: 'club-member', match: { cookie: { member: true } }, variants: ['member'] },
    { name: 'canada', match: { country: 'CA' }, variants: ['canada'] },
  ],
} satisfies MastheadConfig;
