import { callProvider, type ProviderCall, type Provider } from './provider';
import type { Question } from './questions';

/** Identifying gets a longer timeout: only new visitors need it, and it often opens the connection. */
const IDENTIFY_FACTOR = 2;

/** Gets the visitor's id and then the answers, each with its own timeout. */
export async function askProvider(
  provider: Provider,
  questions: readonly Question[],
  call: ProviderCall,
  decisionMs: number,
): Promise<unknown[]> {
  const { visitor, cookies } = call;
  const before = cookies.length;
  if (provider.identify && visitor.identifier) {
    await callProvider(call, IDENTIFY_FACTOR * decisionMs, async (each) =>
      provider.identify?.(each),
    );
  }
  const given = cookies.slice(before).map(({ name, value }) => [name, value] as const);
  const identified = given.length
    ? { ...visitor, cookies: new Map([...visitor.cookies, ...given]) }
    : visitor;
  return callProvider({ ...call, visitor: identified }, decisionMs, (encounter) =>
    provider.decide(questions, encounter),
  );
}
