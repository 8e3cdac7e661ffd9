import {
  type ComponentRendering,
  Placeholder as SdkPlaceholder,
  useComponentProps,
} from '@sitecore-jss/sitecore-jss-nextjs';
import type { ComponentMap } from 'masthead';
import { EditFrame, useDictionary, useFlag, useTracking } from 'masthead/react';
import dynamic from 'next/dynamic';
import { createElement } from 'react';
import * as Far from './Far';
import { components as shipped } from './index.shipped';
import * as StarterCard from './StarterCard';

interface Props {
  rendering: ComponentRendering;
}

function Throws(): never {
  throw new Error('This component always throws');
}

function ThrowsInBrowser() {
  return typeof window === 'undefined' ? null : Throws();
}

function ShowsData({ rendering }: Props) {
  return createElement(
    'p',
    null,
    `Loaded ${useComponentProps<{ text: string }>(rendering.uid)?.text}`,
  );
}

function ShowsChoices({ rendering }: Props) {
  const audiences = useComponentProps<{ seen: string }>(rendering.uid)?.seen || 'nobody';
  return `Flag ${useFlag('kites') ? 'on' : 'off'}. Loader saw ${audiences}.`;
}

// @ts-expect-error The hook takes only the names of declared flags.
export const useUnknownFlag = () => useFlag('nonesuch');

function Phrase() {
  return createElement('p', null, useDictionary()('greeting'));
}

const JssContainer = ({ rendering }: Props) =>
  createElement(SdkPlaceholder, { name: 'container-1', rendering });

function Goal() {
  const track = useTracking();
  return createElement('button', { onClick: () => void track({ goalId: 'member' }) }, 'Join');
}

const FEaaS = { Default: dynamic(() => import('./byoc')) };

export const components: ComponentMap = {
  ...shipped,
  ...{ FEaaSWrapper: FEaaS, FEaaSComponent: FEaaS, BYOCWrapper: FEaaS, BYOCComponent: FEaaS },
  XpForm: { Default: dynamic(() => import('masthead/xp-forms').then((each) => each.XpForm)) },
  Goal: { Default: Goal },
  Throws: { Default: Throws },
  ThrowsInBrowser: { Default: ThrowsInBrowser },
  ShowsChoices: { Default: ShowsChoices },
  Lazy: { Default: dynamic(() => import('./Counter'), { ssr: false }) },
  Framed: { Default: () => createElement(EditFrame, { title: 'Frame' }, 'Framed') },
  Phrase: { Default: Phrase },
  Loads: { Default: ShowsData },
  Boat: { Default: ShowsData },
  Asks: { Default: ShowsData },
  Far,
  StarterCard,
  Slow: { Default: ShowsData },
  WithoutIds: { Default: ShowsData },
  Leaks: { Default: ShowsData },
  FailsToLoad: { Default: ShowsData },
  JssContainer: { default: JssContainer },
  JssLoads: { default: ShowsData, getStaticProps: () => ({ text: 'by getStaticProps' }) },
};
