import { describeState, type Row } from '../../features/insight/describe-state';
import { diagnose } from '../../features/insight/diagnose';
import type { Runtime } from '../../host/runtime';
import type { IncomingRequest } from '../../http/read-visit';
import type { StepReport } from '../../middleware/chain';
import { isLive } from '../../middleware/destination';
import { isSwitchedOn } from '../../project/plugin-switches';
import type { Plugin } from '../../middleware/plugin';
import { type InternalPath, parseInternalPath, PREVIEW } from '../../sitecore/internal-path';
import { toPageQuery } from '../../sitecore/query-params';
import { formatTrait } from '../../sitecore/traits';
import { withQuery } from '../../urls/url';
import { languageOf } from '../../urls/url-style';
import type { Decide } from '../decide';
import { type Decision, isReply } from '../decision';
import { publishedPageAt } from '../internals/page-headers';
import { blindSpotsOf, readState } from './read-state';

/** The facts for a program, and `rows` and `notes` for a person. */
interface Explanation extends Record<string, unknown> {
  rows: Row[];
  notes: string[];
}

function describeOther(decision: Decision): string {
  if (isReply(decision)) {
    const { status, location, body = '' } = decision;
    return `${status} ${location ? `to ${location}` : body}`;
  }
  return decision.url?.includes(`/${PREVIEW}/`)
    ? 'a draft, which is never cached or explained'
    : 'no published page of the CMS, but a file, a route or a page of its own';
}

function describePage(
  page: InternalPath,
  locale: string,
  isFound: boolean,
  { config }: Runtime,
): string {
  const { site, path, variants, traits } = page;
  const query = new URLSearchParams(toPageQuery(config.queryParams, page)).toString();
  const where = `page ${withQuery(path, query)} on ${site} in ${locale}`;
  const choices = [...variants.map((id) => `variant ${id}`), ...traits.map(formatTrait)];
  return isFound ? `the ${where}, ${choices.join(', ') || 'the default variant'}` : `no ${where}`;
}

/** Runs a request through the chain, and says what the host knows of the page that it leads to. */
export async function explainUrl(
  request: IncomingRequest,
  { decide, plugins }: { decide: Decide; plugins: readonly Plugin[] },
  runtime: Runtime,
): Promise<Explanation> {
  const reports: StepReport[] = [];
  const decision = await decide(request, reports);
  const unreached = plugins
    .filter(({ name }) => !reports.some(({ plugin }) => plugin === name))
    .map((plugin) => ({
      plugin: plugin.name,
      did: isSwitchedOn(plugin, runtime.settings) ? 'not reached' : 'switched off',
      notes: [],
    }));
  const steps = [
    ...reports.map(({ plugin, did, notes }) => ({ plugin, did, notes })),
    ...unreached,
  ];
  const stepRows = steps.flatMap(({ plugin, did, notes }): Row[] => [
    [plugin, did],
    ...notes.map((note): Row => ['', `  ${note}`]),
  ]);

  const found =
    !isReply(decision) && decision.url?.startsWith('/') && publishedPageAt(decision.url);
  const internal = found && parseInternalPath(found.segments);
  if (!internal) {
    const result = describeOther(decision);
    return { steps, result, rows: [...stepRows, ['', ''], ['Result', result]], notes: [] };
  }

  const locale = languageOf(found.locale);
  const isPerRequest =
    process.env.NODE_ENV === 'development' || isLive(runtime, internal.site, internal.path);
  const state = await readState(found.key, isPerRequest, runtime);
  const now = Date.now();
  const diagnosis = diagnose(state, now);
  const result = describePage(internal, locale, state.render?.isFound !== false, runtime);
  const blindSpots = blindSpotsOf(runtime);
  return {
    steps,
    result,
    page: { ...internal, locale },
    ...state,
    diagnosis,
    blindSpots,
    rows: [...stepRows, ['', ''], ['Result', result], ...describeState(state, now)],
    notes: [`If it looks old: ${diagnosis.text}`, blindSpots.join(' ')],
  };
}
