/*
 * A cached page's way through the chain waits for nothing, yet promises and timers would be a fifth of
 * its cost. These promises show their value, so that a reader can go on without waiting for a turn.
 * To all other code they are ordinary promises.
 */
import { isPromise } from 'node:util/types';

type Ready<T> = Promise<T> & { readyValue: T };

/** As `Promise.resolve`, for a value that is not a promise. */
export function ready<T>(value: T): Promise<T> {
  const promise = Promise.resolve(value) as Ready<T>;
  promise.readyValue = value;
  return promise;
}

/** For a promise that is kept, and read again and again. */
export function readyOnceDone<T>(work: Promise<T>): Promise<T> {
  const promise = work.then((value) => (promise.readyValue = value)) as Ready<T>;
  return promise;
}

export const isReady = <T>(promise: Promise<T>): promise is Ready<T> => 'readyValue' in promise;

/** As calling an async function, but a plain result is ready. */
export function tryAtOnce<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    const result = work();
    return isPromise(result) ? result : ready(result);
  } catch (error) {
    return Promise.reject(error as Error);
  }
}

/** As `promise.then`, but for a ready promise `next` runs at once. */
export const thenAtOnce = <T, Next>(
  promise: Promise<T>,
  next: (value: T) => Next | Promise<Next>,
  onError?: (error: Error) => Next | Promise<Next>,
): Promise<Next> =>
  isReady(promise) ? tryAtOnce(() => next(promise.readyValue)) : promise.then(next, onError);
