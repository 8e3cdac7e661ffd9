import type { z } from 'zod';
import { describeIssues } from '@/lib/config/parse-environment';
import { CmsAnswerError } from './errors';

export function checkAnswer<T>(what: string, schema: z.ZodType<T>, answer: unknown): T {
  const result = schema.safeParse(answer);
  if (result.success) return result.data;
  throw new CmsAnswerError(`The CMS sent a malformed ${what}: ${describeIssues(result.error)[0]}`);
}
