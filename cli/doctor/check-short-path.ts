import type { NextConfig } from 'next';
import { describeShortPath, whyNoShortPath } from '../../src/lib/server/short-path-status';
import { type Finding, ok, warning } from './finding';

/** The chain runs the other rewrites, on the short path too. */
async function sourcesOf({ headers, redirects, rewrites }: NextConfig): Promise<string[]> {
  const rewritten = (await rewrites?.()) ?? [];
  const fallback = Array.isArray(rewritten) ? [] : rewritten.fallback;
  const lists = [await headers?.(), await redirects?.(), fallback];
  return lists.flatMap((list = []) => list.map(({ source }) => source));
}

/** Says which requests `npm start` will leave to Next. `config` is the site's own. */
export async function checkShortPath(
  isSwitchedOn: boolean,
  hasPlainProxy: boolean,
  config: NextConfig,
): Promise<Finding[]> {
  const whyNot = whyNoShortPath(isSwitchedOn, hasPlainProxy);
  if (!whyNot) return [ok(describeShortPath(await sourcesOf(config)))];
  const todo = isSwitchedOn ? 'Move that logic into a plugin' : 'Remove that setting';
  return [warning(whyNot, `${todo}, and a cached page costs a tenth of the CPU.`)];
}
