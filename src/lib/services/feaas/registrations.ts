import { External } from '@sitecore-feaas/clientside/react';
import { useSyncExternalStore } from 'react';

const listeners = new Set<() => void>();

// The package has no event for a registration. Setting a name that an object lacks passes its prototype.
const watcher = new Proxy(
  {},
  {
    set(target, name, value, receiver) {
      const isSet = Reflect.set(target, name, value, receiver);
      for (const listener of listeners) listener();
      return isSet;
    },
  },
);

function subscribe(listener: () => void): () => void {
  Object.setPrototypeOf(External.registered, watcher);
  listeners.add(listener);
  return () => listeners.delete(listener);
}

const count = (): number => Object.keys(External.registered).length;

/** Renders again when a component is registered, as by a file that the browser loads after the page. */
export function useRegistrations(): void {
  useSyncExternalStore(subscribe, count, count);
}
