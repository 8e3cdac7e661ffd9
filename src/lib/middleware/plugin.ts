import type { Runtime } from '@/lib/runtime';
import type { Answer, Route } from './route';

/** Returns the route, changed or not, or an answer that ends the chain. */
export type Step = (route: Route) => Route | Answer | Promise<Route | Answer>;

export interface Plugin {
  /** Also names the switch: `my-plugin` has `PLUGIN_MY_PLUGIN`. */
  name: string;
  offByDefault?: boolean;
  /** If the step throws, answer 503 instead of going on without it. */
  essential?: boolean;
  /** Called once, and only if the plugin is switched on. */
  create(runtime: Runtime): Step;
}
