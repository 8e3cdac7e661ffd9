import type { Answer } from 'masthead';
import type { Plugin } from '../plugin';
import { plugins as shipped } from './index.shipped';

/** Says what it sees, and how often it has run. At `/as-told`, it gives the answer in the query. */
const witness: Plugin = {
  name: 'witness',
  offByDefault: true,
  create() {
    let runs = 0;
    return (route) => {
      const { visit } = route;
      if (visit.path === '/as-told') return JSON.parse(decodeURIComponent(visit.query)) as Answer;
      if (visit.path !== '/witness') return ((runs += 1), route);
      const headers = Object.fromEntries(visit.headers.entries());
      const seen = { ...visit, headers, cookies: [...visit.cookies], env: process.env.FROM_CONFIG };
      return { status: 418, message: JSON.stringify(visit.query === 'runs' ? runs : seen) };
    };
  },
};

export const plugins: readonly Plugin[] = [witness, ...shipped];
