import { z } from 'zod';
import { protectedPath } from '@/lib/access/protected-paths';
import { personalizeFaults, personalizeShape } from '@/lib/personalize/config';
import { sitePathPattern, withAllUnder } from '@/lib/routing/path-pattern';
import { upstream } from '@/lib/upstreams/config';
import { describeIssues, SettingsError } from './parse-environment';
import { token } from './value-types';

const projectConfigSchema = z.strictObject({
  ...personalizeShape,
  protectedPaths: z.array(protectedPath).default([]),
  renderOnRequest: z.array(sitePathPattern).default([]),
  wildcards: z.array(sitePathPattern.transform(withAllUnder)).default([]),
  upstreams: z.record(token, upstream).default({}),
});

/** What `masthead.config.ts` exports. */
export type MastheadConfig = z.input<typeof projectConfigSchema>;
export type ProjectConfig = z.output<typeof projectConfigSchema>;

export function checkProjectConfig(given: unknown): ProjectConfig {
  const { data: config, error } = projectConfigSchema.safeParse(given);
  const faults = config ? personalizeFaults(config) : describeIssues(error);
  if (!config || faults.length) throw new SettingsError('masthead.config.ts', faults);
  return config;
}
