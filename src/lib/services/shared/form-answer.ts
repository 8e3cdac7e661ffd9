/** An upload and the form's actions, such as sending mail, take longer than a layout. */
export const ANSWER_LIMIT_MS = 60_000;

/** The key and fallback of the phrase for a submission that may have arrived all the same. */
export const UNANSWERED = [
  'form.unanswered',
  'No answer has come, so the form may not have been sent. You can try again.',
] as const;
