import type { FormProps } from '@sitecore-jss/sitecore-jss-react-forms';
import { withBasePath } from '../../urls/url-style';
import { ANSWER_LIMIT_MS, UNANSWERED } from '../shared/form-answer';

type Fetcher = NonNullable<FormProps['formFetcher']>;
type Submission = Parameters<Fetcher>[0];
type Result = Awaited<ReturnType<Fetcher>>;
export type SitecoreForm = FormProps['form'];

type Translate = (key: string, fallback: string) => string;

interface Field {
  fields?: Field[];
  buttonField?: { name: string };
  navigationStepField?: { value: string };
}

const TOKEN_LIMIT_MS = 5000;
/** An upload gets time for a line as slow as this. */
const SLOWEST_BYTES_PER_MS = 20;

const failure = (message: string): Result => ({ success: false, errors: [message] }) as Result;

/**
 * A token is void once its cookie has expired or changed. XP's refusal looks like any other fault,
 * after which a second try could send the form twice. So each submission first gets a new token.
 */
export async function renewToken(
  data: Submission,
  { antiForgeryToken }: SitecoreForm,
  { itemId = '', language = '' }: { itemId?: string; language?: string },
): Promise<void> {
  const query = new URLSearchParams({ sc_itemid: itemId, sc_lang: language });
  const request = { method: 'POST', signal: AbortSignal.timeout(TOKEN_LIMIT_MS) };
  const answer = await fetch(withBasePath(`/api/jss/formtoken?${query.toString()}`), request)
    .then((response) => response.json() as Promise<{ token?: unknown } | null>)
    // The token at hand is most likely still good.
    .catch(() => undefined);
  if (typeof answer?.token === 'string' && answer.token)
    data.set(antiForgeryToken.name, answer.token);
}

/** Posts a form to the host. A failure comes back as one of the form's errors, so that nothing typed is lost. */
export async function sendForm(
  data: Submission,
  url: string,
  maxMegabytes: number,
  t: Translate,
): Promise<Result> {
  const tooLarge = t('form.too-large', 'The files are too large. The limit is {0} MB in all.');
  const refusal = failure(tooLarge.replace('{0}', String(maxMegabytes)));
  const bytes = data.get().reduce((sum, { value }) => sum + new Blob([value]).size, 0);
  if (bytes > maxMegabytes * 2 ** 20) return refusal;

  const signal = AbortSignal.timeout(ANSWER_LIMIT_MS + Math.round(bytes / SLOWEST_BYTES_PER_MS));
  const request = { method: 'POST', body: data.toMultipartFormData(), signal };
  const response = await fetch(url, request).catch(() => undefined);
  if (response?.status === 413) return refusal;
  const result: unknown = response?.ok && (await response.json().catch(() => undefined));
  if (!result && (signal.aborted || response?.status === 504)) return failure(t(...UNANSWERED));
  return (result ||
    failure(t('form.failed', 'The form could not be sent. Please try again.'))) as Result;
}

const flatten = (fields: Field[]): Field[] =>
  fields.flatMap((field) => [field, ...flatten(field.fields ?? [])]);

/** Whether a success was the last step. A button's step is 1 for the next page, -1 for the previous one, and 0 to submit. */
export function endsForm(form: SitecoreForm, data: Submission, { nextForm }: Result): boolean {
  const sent = new Set(data.get().map(({ key }) => key));
  const button = flatten(form.fields as Field[]).find(
    ({ buttonField }) => buttonField && sent.has(buttonField.name),
  );
  return !nextForm || button?.navigationStepField?.value === '0';
}
