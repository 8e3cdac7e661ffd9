import { PageLink, useComponentProps, useOptionalPage, usePage } from 'masthead/react';
import Head from 'next/head';
import { useId, useState } from 'react';

export function Default({ rendering }: { rendering: { uid: string } }) {
  const [count, setCount] = useState(0);
  return (
    <section id={useId()} data-code="the code of Far">
      <p>
        {useComponentProps<{ text: string }>(rendering.uid)?.text} in {useOptionalPage()?.locale}
      </p>
      <button onClick={() => setCount(count + 1)}>Far clicks: {count}</button>
      <a href="#more" onClick={() => setCount(count + 1)}>
        Far tab
      </a>
      <PageLink href="/plain">Far link</PageLink>
    </section>
  );
}

export const WithPath = () => <section>At {usePage().path}</section>;

export const WithHead = () => (
  <div>
    <Head>
      <title>From below</title>
    </Head>
  </div>
);

export const getStaticProps = () => ({ text: 'Loaded' });
