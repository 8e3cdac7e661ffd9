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

/** As `promise.then`, but for a ready promise `next` runs at once, and the result is ready too. */
export function thenAtOnce<T, Next>(
  promise: Promise<T>,
  next: (value: T) => Next | Promise<Next>,
  onError?: (error: Error) => Next | Promise<Next>,
): Promise<Next> {
  if (!isReady(promise)) return promise.then(next, onError);
  try {
    const result = next(promise.readyValue);
    return isPromise(result) ? (result as Promise<Next>) : ready(result);
  } catch (error) {
    return Promise.reject(error as Error);
  }
}
