import {
  type ErrorComponentProps,
  Form,
  type FormProps,
  type LabelProps,
} from '@sitecore-jss/sitecore-jss-react-forms';
import { type MouseEvent, type ReactElement, useEffect, useId, useRef, useState } from 'react';
import { withBasePath } from '../../urls/url-style';
import type { ComponentProps } from '../../react/component-props';
import { useDictionary, useOptionalPage } from '../../react/page-context';
import { sxaAttributes } from '../../react/sxa-attributes';
import { Busy } from '../shared/Busy';
import { Unavailable } from '../shared/Unavailable';
import { Field, FieldContext } from './Field';
import { endsForm, renewToken, sendForm, type SitecoreForm } from './submit';

/**
 * The props of `XpForm`. Besides a rendering's, it takes those with which Sitecore's `Form` is
 * customized.
 *
 * @example
 * export const Default = (props: XpFormProps) => <XpForm {...props} fieldFactory={ourFields} />;
 */
export type XpFormProps = ComponentProps &
  Pick<
    FormProps,
    | 'errorComponent'
    | 'fieldFactory'
    | 'fieldValidationErrorsComponent'
    | 'fieldWrapperComponent'
    | 'labelComponent'
    | 'onRedirect'
  >;

const ON_CACHED_PATH =
  'It is on a cached page, where all visitors would share one anti-forgery token. Add the path to trackedPaths in masthead.config.ts.';

function Messages({ messages }: { messages: string[] }): ReactElement | null {
  if (!messages.length) return null;
  return (
    <p className="invalid" role="alert">
      {messages.join(' ')}
    </p>
  );
}

// Sitecore's own are not read out by a screen reader, and show each message twice.
const FormErrors = ({ formErrors }: ErrorComponentProps): ReactElement => (
  <Messages messages={formErrors} />
);
const FieldErrors = ({ errors }: LabelProps): ReactElement => <Messages messages={errors} />;

/** After a quick answer, the second click of a double click would press a button of the next page. */
function dropSecondClick(event: MouseEvent): void {
  if (event.detail > 1 && (event.target as Element).closest('[type=submit]'))
    event.preventDefault();
}

type SessionProps = XpFormProps & {
  form: SitecoreForm;
  /** True once the form has been sent, and false when the visitor starts on it again. */
  onSent: (isSent: boolean) => void;
};

function FormSession({ form: given, onSent, ...own }: SessionProps): ReactElement {
  const { locale, layout, xpForms, isDraft } = useOptionalPage() ?? {};
  const t = useDictionary();
  // Sitecore's component writes to the form.
  const [form] = useState(() => structuredClone(given));
  const [files] = useState(() => new Map<string, File[]>());
  const [isBusy, setIsBusy] = useState(false);
  const [outcome, setOutcome] = useState<{ isSent: boolean }>();
  const shownForm = useRef(form);
  const holder = useRef<HTMLDivElement>(null);
  const holderId = useId();
  // The form is inert while it is sent, which takes the focus away.
  useEffect(() => void (outcome && holder.current?.focus()), [outcome]);

  const formFetcher: FormProps['formFetcher'] = async (data, url) => {
    setIsBusy(true);
    await renewToken(data, form, { itemId: layout?.sitecore.route.itemId, language: locale });
    const result = await sendForm(data, url, xpForms?.maxMegabytes ?? Infinity, t);
    const isSent = result.success && endsForm(shownForm.current, data, result);
    shownForm.current = result.nextForm ?? shownForm.current;
    if (isSent) files.clear();
    setIsBusy(false);
    setOutcome({ isSent });
    onSent(isSent);
    return result;
  };

  return (
    <div ref={holder} id={holderId} tabIndex={-1} inert={isDraft}>
      <div role="status">
        {outcome?.isSent && (
          <p className="form-notice">{t('form.sent', 'Thank you. The form has been sent.')}</p>
        )}
      </div>
      <div aria-busy={isBusy} onClickCapture={dropSecondClick} onInput={() => onSent(false)}>
        <FieldContext value={{ holderId, files, Wrapper: own.fieldWrapperComponent }}>
          <Form
            errorComponent={FormErrors}
            fieldValidationErrorsComponent={FieldErrors}
            {...own}
            fieldWrapperComponent={Field}
            form={form}
            className={form.metadata.cssClass}
            language={locale}
            formFetcher={formFetcher}
            // The form posts to this host, which adds the key.
            sitecoreApiHost={withBasePath('')}
            sitecoreApiKey=""
          />
        </FieldContext>
      </div>
      <Busy isBusy={isBusy} />
    </div>
  );
}

/** Each fetch of a page brings a new session, or none in an outage. A form stays in its first until it has been sent. */
function KeptSession({
  form: given,
  ...props
}: XpFormProps & { form: SitecoreForm }): ReactElement {
  const { xpForms, isDraft } = useOptionalPage() ?? {};
  const [form, setForm] = useState(given);
  const [latest, setLatest] = useState(given);
  const [isSent, setIsSent] = useState(false);
  const canShow = !!form.antiForgeryToken.value || isDraft;
  if (given.formSessionId?.value !== latest.formSessionId?.value) {
    setLatest(given);
    if (isSent || !canShow) setForm(given);
    setIsSent(false);
  }
  const isRefused = xpForms?.isOnTrackedPath === false;
  return (
    <>
      {(isRefused || !canShow) && <Unavailable reason={isRefused && ON_CACHED_PATH} />}
      {canShow && (
        <FormSession {...props} key={form.formSessionId?.value} form={form} onSent={setIsSent} />
      )}
    </>
  );
}

function Content(props: XpFormProps): ReactElement {
  const { locale, path, isDraft } = useOptionalPage() ?? {};
  const form = props.fields as Partial<SitecoreForm> | undefined;
  if (!form?.metadata || !form.antiForgeryToken) {
    const reason = 'It needs a data source, and the contents resolver "Sitecore Forms Resolver".';
    return <Unavailable reason={isDraft && reason} />;
  }
  // A draft is shown again when it changes, and a rendering that pages share starts again on each.
  const key = JSON.stringify(isDraft ? form : [locale, path, form.metadata.itemId]);
  return <KeptSession {...props} key={key} form={form as SitecoreForm} />;
}

/**
 * One of XP's Sitecore Forms. Its page must be in `trackedPaths`, and the site must install
 * `@sitecore-jss/sitecore-jss-react-forms`.
 *
 * @example
 * const SitecoreForm = {
 *   Default: dynamic(() => import('masthead/xp-forms').then((each) => each.XpForm)),
 * };
 */
export function XpForm(props: XpFormProps): ReactElement {
  return (
    <div {...sxaAttributes('sitecore-form', props.params)}>
      <Content {...props} />
    </div>
  );
}
