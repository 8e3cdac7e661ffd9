import { useEffect, useEffectEvent, useReducer, useState } from 'react';
import { useOptionalPage } from '../../react/page-context';
import type { Connection } from './api';
import type { CallState, CommonOptions, SearchStatus } from './types';

const LIMIT_SECONDS = 10;

/** The same for two calls that ask the same. */
export const keyOf = (call?: CommonOptions): string =>
  JSON.stringify({ ...call, enabled: undefined });

export const flagsOf = (
  status: SearchStatus,
): Pick<CallState, 'status' | 'isLoading' | 'isSuccess' | 'isError'> => ({
  status,
  isLoading: status === 'loading',
  isSuccess: status === 'success',
  isError: status === 'error',
});

/**
 * Sends `call` whenever its contents change, and cancels the one before. So a component may write
 * its options in place. With no call, it is idle.
 */
export function useCall<Call extends CommonOptions, Answer>(
  send: (call: Call, via: Connection) => Promise<Answer>,
  call: Call | undefined,
  { enabled = true, keepPreviousData }: CommonOptions,
): [answer: Answer | undefined, state: CallState] {
  const page = useOptionalPage();
  const [attempt, retry] = useReducer((count: number) => count + 1, 0);
  const [last, setLast] = useState<{ key: string; answer?: Answer; error?: Error }>();
  const key = JSON.stringify([attempt, keyOf(call)]);
  const isSent = enabled && call !== undefined;
  const start = useEffectEvent((signal: AbortSignal) => send(call as Call, { page, signal }));

  useEffect(() => {
    if (!isSent) return undefined;
    const controller = new AbortController();
    const late = new Error(`Edge gave no answer in ${LIMIT_SECONDS} seconds`);
    const timer = setTimeout(() => controller.abort(late), LIMIT_SECONDS * 1000);
    let isWanted = true;
    void start(controller.signal)
      .then(
        (answer) => isWanted && setLast({ key, answer }),
        (error: Error) => isWanted && setLast({ key, error }),
      )
      .finally(() => clearTimeout(timer));
    return () => {
      isWanted = false;
      controller.abort();
      // The same call may be sent again, as after Back and Forward.
      setLast((ended) => (ended?.error ? undefined : ended));
    };
  }, [key, isSent]);

  const current = last?.key === key ? last : undefined;
  const status = current ? (current.error ? 'error' : 'success') : isSent ? 'loading' : 'idle';
  const answer = current ? current.answer : keepPreviousData ? last?.answer : undefined;
  const isPreviousData = status === 'loading' && answer !== undefined;
  return [answer, { ...flagsOf(status), error: current?.error ?? null, isPreviousData, retry }];
}
