import { withBasePath } from 'masthead/utils';
import Head from 'next/head';
import type { ReactElement } from 'react';

const NOT_FOUND = { title: 'Page not found', text: 'There is no page at this address.' };
const FAILED = { title: 'Something went wrong', text: 'Please try again in a moment.' };

/** The built-in error page. It needs nothing from the CMS. */
export function ErrorNotice({ status }: { status: number }): ReactElement {
  const { title, text } = status === 404 || status === 410 ? NOT_FOUND : FAILED;
  return (
    <main className="error-notice" lang="en">
      <Head>
        <title>{title}</title>
      </Head>
      <p className="eyebrow">{status}</p>
      <h1>{title}</h1>
      <p>{text}</p>
      <a className="button" href={withBasePath('/')}>
        Go to the home page
      </a>
    </main>
  );
}
