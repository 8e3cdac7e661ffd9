import { parse } from 'graphql';
import { testLog } from '@tests/support/runtime';
import { createAnswerCache } from '../cache/answer-cache';
import { createChangeLog } from '../cache/change-log';
import { recordSources } from './record-sources';

test.each([
  [true, { item: null }, 0],
  [true, { search: { __typename: 'Results', total: 0, results: [] } }, 0],
  [true, { item: { price: 5 } }, 1],
  [false, { item: null }, 1],
])(
  "on a wildcard page (%s), a loader's answer %j is stored %i times",
  async (isWildcard, answer, times) => {
    const store = { read: async () => undefined, write: jest.fn() };
    const answers = createAnswerCache({ log: testLog().log, changeLog: createChangeLog(), store });
    const sources = recordSources({ cms: { query: async () => answer }, answers });
    const cms = sources.cms({ isAwaited: () => true }, isWildcard);
    expect(await cms.query(parse('{ item }'), { name: 'junk' })).toEqual(answer);
    expect(store.write).toHaveBeenCalledTimes(times);
  },
);
