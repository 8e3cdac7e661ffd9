import type { AxiosRequestConfig } from 'axios';
import { z } from 'zod';
import type { Cookie } from '../../../sitecore/route';
import type { Encounter } from '../provider';
import type { Visitor } from '../visitor';
import { outgoing } from '../../../http/outgoing';

const MAX_ANSWER_BYTES = 2 ** 20;
const TWO_YEARS_IN_SECONDS = 730 * 86_400;

/** An identifier goes into URLs and cookies, whether it came from a service or from a visitor. */
export const reference = z.string().regex(/^[\w-]{1,64}$/);
export const flowAnswer = z.record(z.string(), z.unknown()).catch({});

export const knownReference = ({ cookies }: Visitor, name: string): string | undefined =>
  reference.safeParse(cookies.get(name)).data;

/** As Sitecore's own scripts set it, so that they can share it. */
export const referenceCookie = (name: string, value: string): Cookie => ({
  name,
  value,
  maxAge: TWO_YEARS_IN_SECONDS,
  sameSite: 'none',
  secure: true,
});

export async function callService<Answer>(
  request: AxiosRequestConfig & { url: string },
  schema: z.ZodType<Answer>,
  { visitor, signal }: Encounter,
): Promise<Answer> {
  try {
    const { data } = await outgoing.request<unknown>({
      method: request.data ? 'POST' : 'GET',
      ...request,
      headers: { 'user-agent': visitor.userAgent, ...request.headers },
      signal,
      maxRedirects: 0,
      maxContentLength: MAX_ANSWER_BYTES,
    });
    return schema.parse(data);
  } catch (error) {
    const reason =
      error instanceof z.ZodError ? 'its answer is malformed' : (error as Error).message;
    // eslint-disable-next-line preserve-caught-error -- it holds the request, with its keys
    throw new Error(`The personalization service failed: ${reason}`);
  }
}

/** What both services take to tell visitors apart. */
export function flowParameters({ referrer, utm, country, region }: Visitor): object {
  return {
    referrer: referrer ?? 'about:client',
    utm: Object.fromEntries(utm),
    ...(country && { geo: { country, region } }),
  };
}
