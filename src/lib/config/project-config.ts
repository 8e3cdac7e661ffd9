import { z } from 'zod';
import { protectedPath, protectionOf } from '@/lib/access/protected-paths';
import { personalizeFaults, personalizeShape } from '@/lib/personalize/config';
import { describeIssues, SettingsError } from './parse-environment';

const projectConfigSchema = z.strictObject({
  ...personalizeShape,
  protectedPaths: z.array(protectedPath).default([]),
});

/** What `masthead.config.ts` exports. */
export type MastheadConfig = z.input<typeof projectConfigSchema>;
export type ProjectConfig = z.output<typeof projectConfigSchema>;

/** Experiments are chosen after the guard has run, so one must not lead past it. */
function guardedArmFaults({ experiments, protectedPaths }: ProjectConfig): string[] {
  const everywhere = protectedPaths.map((each) => ({ ...each, sites: undefined }));
  const guardOf = (path: string): unknown => protectionOf(everywhere, '', path);
  return experiments.flatMap(({ name, paths, arms }) =>
    arms
      .filter(({ page }) => page && guardOf(page) && !paths.every(guardOf))
      .map(({ page }) => `${name}: ${page} is protected, and the experiment's own paths are not`),
  );
}

export function checkProjectConfig(given: unknown): ProjectConfig {
  const { data: config, error } = projectConfigSchema.safeParse(given);
  const faults = config
    ? [...personalizeFaults(config), ...guardedArmFaults(config)]
    : describeIssues(error);
  if (!config || faults.length) throw new SettingsError('masthead.config.ts', faults);
  return config;
}
