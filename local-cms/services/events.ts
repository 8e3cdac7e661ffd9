/* The event APIs of XM Cloud and Sitecore Personalize. They print each event, and store none. */
import { z } from 'zod';
import { describeIssues } from '../../src/lib/config/environment';
import { type Endpoint, openText, preflight } from './service';

const event = z.looseObject({ type: z.string().min(1), browser_id: z.string().min(1) });

export function eventEndpoints(report: (message: string) => void): Endpoint[] {
  async function take(request: Request): Promise<Response> {
    const { data, error } = event.safeParse(await request.json().catch(() => undefined));
    if (error) return openText('text/plain', describeIssues(error).join('; '), 400);
    report(`Event: ${JSON.stringify(data)}`);
    return openText('application/json', '{"status":"OK"}');
  }
  return [
    preflight(/^\/v1\/events\/v1\.2\/events$/),
    ['POST', /^(?:\/v1\/events)?\/v1\.2\/events$/, take],
  ];
}
