import { z } from 'zod';
import { audienceSchema } from '@/lib/personalize/audiences';
import { describeIssues, SettingsError } from './parse-environment';

const projectConfigSchema = z.strictObject({
  audiences: z.array(audienceSchema).default([]),
});

/** What `masthead.config.ts` exports. */
export type MastheadConfig = z.input<typeof projectConfigSchema>;
export type ProjectConfig = z.output<typeof projectConfigSchema>;

export function checkProjectConfig(config: unknown): ProjectConfig {
  const result = projectConfigSchema.safeParse(config);
  if (result.success) return result.data;
  throw new SettingsError('masthead.config.ts', describeIssues(result.error));
}
