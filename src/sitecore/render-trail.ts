import { createContext } from 'react';

/** Tells the server which component was rendering when a render threw. */
export interface RenderTrail {
  /** The renderings to leave out. The browser hydrates with the same list. */
  failed: readonly string[];
  enter?: (id: string) => void;
  leave?: (id: string) => void;
}

export const RenderTrailContext = createContext<RenderTrail | undefined>(undefined);
