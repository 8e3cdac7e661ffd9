import { testLog } from '@tests/support/runtime';
import { createRuleBook } from './rule-book';

afterEach(() => jest.restoreAllMocks());

test.each([
  ['development', 1],
  ['production', 0],
])(
  'in %s, the first request after the list has gone stale meets %i new rule',
  async (mode, count) => {
    jest.replaceProperty(process, 'env', { ...process.env, NODE_ENV: mode });
    const stale = [];
    let latest = stale;
    const redirects = () => ({ quick: async () => stale, fresh: async () => ({ value: latest }) });
    const book = createRuleBook({
      cms: { redirects },
      settings: { locales: ['en'] },
      log: testLog().log,
    });
    await book.ofSite('main');
    latest = [{ pattern: '/old', target: '/new', redirectType: 'REDIRECT_301', locale: '' }];
    expect((await book.ofSite('main')).rules).toHaveLength(count);
  },
);
