import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from 'react';
import { formIdOf, formUrl, isByocForm } from './form-address';
import type { ComponentProps } from '../../react/component-props';
import { send } from '../../react/events/send';
import { Gap } from '../../react/Gap';
import { useDictionary, useOptionalPage } from '../../react/page-context';
import { classNames } from '../../react/sxa-attributes';
import { mountHtml } from './mount-html';
import { type Sending, sendOnce } from './send-once';
import { Busy } from '../shared/Busy';
import { UNANSWERED } from '../shared/form-answer';
import { Unavailable } from '../shared/Unavailable';
import { useIsForTeam } from '../shared/use-is-for-team';

const LOAD_LIMIT_MS = 20_000;

async function fetchForm(url: string, signal: AbortSignal): Promise<string> {
  const response = await fetch(url, { cache: 'no-cache', signal }).catch(() => {
    throw new Error(`${new URL(url).origin} cannot be reached`);
  });
  if (response.status !== 200) {
    const hint = response.status === 404 ? '. See that the form is activated for this site' : '';
    throw new Error(`Edge answered HTTP ${response.status}${hint}`);
  }
  const html = await response.text();
  signal.throwIfAborted();
  return html;
}

/** The browser fills the element, and React never looks inside it, so a re-render keeps what was typed. */
function LoadedForm({ url, uid = '' }: { url: string; uid?: string }): ReactElement {
  const page = useOptionalPage();
  const holder = useRef<HTMLDivElement>(null);
  const t = useDictionary();
  const [loaded, setLoaded] = useState<{ failure?: string }>();
  const [sending, setSending] = useState<Sending>('idle');
  const [hasInput, setHasInput] = useState(false);

  const report = useEffectEvent(({ detail }: CustomEvent<{ formId?: string; name?: string }>) => {
    const interactionType = String(detail?.name).toUpperCase();
    if (!detail?.formId || !['VIEWED', 'SUBMITTED'].includes(interactionType)) return;
    const componentInstanceId = uid.replaceAll('-', '');
    const ext = { formId: detail.formId, interactionType, componentInstanceId };
    void send({ type: 'FORM', ext }, page);
  });

  useEffect(() => {
    const element = holder.current as HTMLElement;
    const unmounting = new AbortController();
    const { signal } = unmounting;
    const first = { signal, capture: true };
    element.addEventListener('form:engage', (event) => report(event as CustomEvent<object>), first);
    element.addEventListener('input', () => setHasInput(true), first);
    let isReady = false;
    // The loading goes on past the limit, and a form that comes late still works.
    const limit = setTimeout(() => setLoaded({ failure: 'it takes too long' }), LOAD_LIMIT_MS);
    fetchForm(url, signal)
      .then((html) => {
        sendOnce(element, { isReady: () => isReady, onChange: setSending, signal });
        return mountHtml(element, html);
      })
      .then(() => {
        isReady = true;
        setLoaded({});
      })
      .catch(({ message }: Error) => signal.aborted || setLoaded({ failure: message }))
      .finally(() => clearTimeout(limit));
    return () => {
      clearTimeout(limit);
      unmounting.abort();
    };
  }, [url]);

  const failure = loaded?.failure;
  const isBusy = !loaded || sending === 'busy';
  return (
    <>
      <div ref={holder} lang={page?.locale} hidden={!!failure && !hasInput} aria-busy={isBusy} />
      <Busy isBusy={isBusy} />
      {failure && <Failure reason={`It failed to load: ${failure}.`} />}
      {sending === 'unanswered' && (
        <p className="form-notice" role="alert">
          {t(...UNANSWERED)}
        </p>
      )}
    </>
  );
}

function Failure({ reason }: { reason: string }): ReactElement {
  return <Unavailable reason={useIsForTeam() && reason} />;
}

/** One XM Cloud form, with no markup around it. */
export function CloudForm({ formId, uid }: { formId?: string; uid?: string }): ReactElement {
  const { edge, locale = 'en' } = useOptionalPage() ?? {};
  if (!formId) return <Failure reason="No form is chosen." />;
  if (!edge) return <Failure reason="The host needs NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID." />;
  const url = formUrl(edge, formId, locale);
  return <LoadedForm key={url} url={url} uid={uid} />;
}

/**
 * An XM Cloud form: the `Form` rendering, or the older BYOC component `SitecoreForm`. Load it
 * lazily, so that only pages with a form get its code.
 *
 * @example
 * const Form = { Default: dynamic(() => import('masthead/forms').then((each) => each.Form)) };
 * export const components: ComponentMap = { Form, BYOCWrapper: Form, BYOCComponent: Form };
 */
export function Form({ rendering, params = {} }: ComponentProps): ReactElement {
  const { ComponentName, RenderingIdentifier, styles } = params;
  if (rendering.componentName.startsWith('BYOC') && !isByocForm(params))
    return (
      <div>
        {ComponentName && (
          <Gap componentName={ComponentName} reason="needs the FEaaS and BYOC add-on" />
        )}
      </div>
    );
  return (
    <div className={classNames('sitecore-form', styles)} id={RenderingIdentifier || undefined}>
      <CloudForm formId={formIdOf(params)} uid={rendering.uid} />
    </div>
  );
}
