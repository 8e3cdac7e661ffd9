import type { Layout } from '@/lib/layout/types';
import type { Route } from '@/lib/middleware/route';
import type { Runtime } from '@/lib/runtime';
import type { Declared } from './declared';
import type { Assignment } from './local-choices';
import type { Encounter, Provider } from './provider';
import { decisionQuestion, variantQuestions } from './questions';
import type { Trait } from './traits';

export type Chosen = Pick<Route, 'path' | 'variants' | 'traits'>;

interface Dependencies extends Pick<Runtime, 'settings'> {
  provider: Provider;
  layoutAt: (path: string) => Promise<Layout | null>;
}

/** The page to serve, and the arms that it honours. Only one arm can replace the page. */
async function pageFor(
  path: string,
  arms: readonly Assignment[],
  layoutAt: Dependencies['layoutAt'],
): Promise<{ path: string; layout: Layout | null; arms: Assignment[] }> {
  const swap = arms.find(({ page }) => page);
  const swapped = swap?.page ? await layoutAt(swap.page) : null;
  return swap?.page && swapped
    ? { path: swap.page, layout: swapped, arms: arms.filter((arm) => !arm.page || arm === swap) }
    : { path, layout: await layoutAt(path), arms: arms.filter(({ page }) => !page) };
}

/** Settles the variants and decisions. An experiment's arm goes first, and the provider gets the rest. */
export async function choose(
  { path, declared, arms }: { path: string; declared: Declared; arms: readonly Assignment[] },
  encounter: Encounter,
  { provider, layoutAt, settings }: Dependencies,
): Promise<Chosen> {
  const page = await pageFor(path, arms, layoutAt);
  if (!page.layout) return { path, variants: [], traits: [] };

  const identity = {
    locale: encounter.visitor.locale,
    scope: settings.NEXT_PUBLIC_PERSONALIZE_SCOPE,
  };
  const questions = [
    ...variantQuestions(page.layout, identity),
    ...declared.decisions.map(decisionQuestion),
  ];
  const wanted = page.arms.flatMap(({ variants }) => variants);
  const byArm = questions.map(({ candidates }) => wanted.find((id) => candidates.includes(id)));
  const open = questions.filter((_, index) => !byArm[index]);
  const answers = open.length ? await provider.decide(open, encounter) : [];

  const variants: string[] = [];
  const traits = page.arms.map(({ experiment, name }): Trait => ({
    kind: 'experiment',
    name: experiment,
    value: name,
  }));
  for (const [index, question] of questions.entries()) {
    const { kind, name, candidates } = question;
    const answer = byArm[index] ?? answers[open.indexOf(question)];
    // A flow may answer with a number or a boolean.
    const value = candidates.find(
      (each) => typeof answer !== 'object' && each === `${answer as string}`,
    );
    const by = byArm[index] ? 'an experiment' : `the ${settings.PERSONALIZE_PROVIDER} provider`;
    encounter.note?.(
      `${kind === 'page' ? kind : `${kind} ${name}`}: of ${candidates.join(', ')}, ${by} chose ${value ?? 'none'}`,
    );
    if (value && kind === 'decision') traits.push({ kind, name, value });
    else if (value) variants.push(value);
  }
  return { path: page.path, variants, traits };
}
