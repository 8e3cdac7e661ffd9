import { partsOf, type RenderRecord, totalMsOf } from '../../cache/render-record';
import { timeOf } from './diagnose';
import type { PageState } from './page-state';

/** A label and its text. An empty label continues the row above. */
export type Row = [label: string, text: string];

const ITEMS_SHOWN = 5;

const under = (label: string, texts: readonly string[]): Row[] =>
  texts.map((text, index) => [index ? '' : label, text]);

function renderRows(render: RenderRecord, { isPerRequest }: PageState, now: number): Row[] {
  const seconds = (ms: number): string => `${Math.round(Math.abs(ms) / 1000)} s`;
  const left = render.expiresAt - now;
  const life = isPerRequest
    ? 'It is made again for each request'
    : left > 0
      ? `It expires in ${seconds(left)}`
      : `It expired ${seconds(left)} ago`;
  const parts = partsOf(render).map(({ name, ms }) => `${name} ${Math.round(ms)}`);
  return [
    ['Rendered', `${timeOf(render.at)}, ${seconds(now - render.at)} ago. ${life}`],
    ['Layout from', timeOf(render.layoutAt)],
    ['Took', `${Math.round(totalMsOf(render))} ms: ${parts.join(', ')}`],
    ...under('Failed', [
      ...render.loaders.flatMap(({ component, error }) =>
        error ? `the loader of ${component}: ${error}` : [],
      ),
      ...render.failedComponents.map(({ component, error }) => `${component}: ${error}`),
    ]),
    ...under(
      'Last good',
      render.lastGood.map(({ answer, at }) => `the ${answer}, from ${timeOf(at)}`),
    ),
    ...under(
      'With no id',
      render.withoutId.map(
        ({ component, query, field }) => `${field} in the query ${query} of ${component}`,
      ),
    ),
  ];
}

function itemRows(items: readonly string[]): Row[] {
  const more = items.length - ITEMS_SHOWN;
  const rest = more > 0 ? [`and ${more} more; --json lists them all`] : [];
  return under('Depends on', [...items.slice(0, ITEMS_SHOWN), ...rest]);
}

function webhookRows({ isOpen, knownSince, taken, refused }: PageState['webhook']): Row[] {
  if (!isOpen) return [['Webhook', 'closed, as REVALIDATE_SECRET is not set']];
  return under('Webhook', [
    taken
      ? `last called at ${timeOf(taken.at)}, for ${taken.what}`
      : `not called since ${timeOf(knownSince)}`,
    ...(refused ? [`refused a call with ${refused.what} at ${timeOf(refused.at)}`] : []),
  ]);
}

export function describeState(state: PageState, now: number): Row[] {
  const { render, items, touched, webhook, cms } = state;
  const lastPublish = touched
    ? `${timeOf(touched.at)}, which changed ${touched.what}`
    : 'none that the host knows of has touched it';
  return [
    ...(render
      ? renderRows(render, state, now)
      : [
          [
            'Rendered',
            'not on record. If there is a page, the build or another instance has made it',
          ] as Row,
        ]),
    ...itemRows(items),
    ...under('Last publish', items.length || touched ? [lastPublish] : []),
    ...webhookRows(webhook),
    ['CMS', cms === 'unknown' ? 'not called yet' : cms],
  ];
}
