import { allRenderings, type Layout } from '../../sitecore/layout';

/** The parts of a form that belong to one visitor's session. */
interface SessionFields {
  antiForgeryToken: { value?: unknown } | null;
  formSessionId?: object;
}

const isXpForm = (fields: unknown): fields is SessionFields =>
  typeof fields === 'object' && fields !== null && 'antiForgeryToken' in fields;

/** A team names the rendering itself, so a form is known by its fields. */
export const xpFormsIn = (layout: Layout): SessionFields[] =>
  allRenderings(layout.sitecore.route)
    .map(({ fields }): unknown => fields)
    .filter(isXpForm);

/** For a visitor with no cookie, XP makes one for each form. The browser keeps the last, so only that form's token fits. */
export function latestToken(layout: Layout): string {
  const values = xpFormsIn(layout).map((form) => form.antiForgeryToken?.value);
  return values.findLast((value): value is string => typeof value === 'string' && !!value) ?? '';
}

/** For a layout that was not made for this visitor. Everyone would otherwise share one session. */
export function clearSession(form: SessionFields): void {
  form.antiForgeryToken = { ...form.antiForgeryToken, value: '' };
  form.formSessionId = { ...form.formSessionId, value: '' };
}
