import type { Route } from '@/lib/middleware/route';
import type { Runtime } from '@/lib/runtime';
import type { Decision } from './config';
import { type Assignment, type LayoutAt, settlePage, settleQuestions } from './experiments';
import type { Encounter, Provider } from './provider';
import { decisionQuestion, variantQuestions } from './questions';
import type { Trait } from './traits';

/** The variants are in order of importance: the experiments', the page's, then the components'. */
export type Chosen = Pick<Route, 'path' | 'variants' | 'traits'>;

interface Dependencies extends Pick<Runtime, 'settings'> {
  provider: Provider;
  layoutAt: LayoutAt;
}

interface Task {
  path: string;
  decisions: readonly Decision[];
  assignments: readonly Assignment[];
}

/** Settles the variants and decisions. Experiments go first, and the provider gets the rest. */
export async function choose(
  { path, decisions, assignments }: Task,
  encounter: Encounter,
  { provider, layoutAt, settings }: Dependencies,
): Promise<Chosen> {
  const page = await settlePage(path, assignments, layoutAt);
  if (!page.layout) return { path, variants: [], traits: [] };

  const identity = {
    locale: encounter.visitor.locale,
    scope: settings.NEXT_PUBLIC_PERSONALIZE_SCOPE,
  };
  const questions = [
    ...variantQuestions(page.layout, identity),
    ...decisions.map(decisionQuestion),
  ];
  const { answers: byExperiment, running } = settleQuestions(questions, page.running);
  for (const { experiment } of assignments.filter((each) => !running.includes(each))) {
    encounter.note?.(`experiment ${experiment.name} cannot run on this page`);
  }
  const open = questions.filter((question) => !byExperiment.has(question));
  const decided = open.length ? await provider.decide(open, encounter) : [];

  const variants: string[] = [];
  const traits = running.map(({ experiment, arm }): Trait => ({
    kind: 'experiment',
    name: experiment.name,
    value: arm.name,
  }));
  for (const [question, answer] of [
    ...byExperiment,
    ...open.map((each, index) => [each, decided[index]] as const),
  ]) {
    const { kind, name, candidates } = question;
    // A flow may answer with a number or a boolean.
    const value = candidates.find(
      (each) => typeof answer !== 'object' && each === `${answer as string}`,
    );
    const by = byExperiment.has(question)
      ? 'an experiment'
      : `the ${settings.PERSONALIZE_PROVIDER} provider`;
    encounter.note?.(
      `${kind === 'page' ? kind : `${kind} ${name}`}: of ${candidates.join(', ')}, ${by} chose ${value ?? 'none'}`,
    );
    if (value && kind === 'decision') traits.push({ kind, name, value });
    else if (value) variants.push(value);
  }
  return { path: page.path, variants, traits };
}
