import type { ComponentRendering } from '@sitecore-jss/sitecore-jss-nextjs';
import { type ComponentType, createContext, type ReactNode } from 'react';

export interface FieldMarkerProps {
  field: unknown;
  kind: 'text' | 'image';
  /** The element that the field would have been, for its stand-in. */
  tag?: string;
  className?: string;
  children: ReactNode;
}

/** What the Pages editor needs around the content. Only the editing page supplies it. */
export interface Markers {
  Placeholder: ComponentType<{
    name: string;
    ownerId?: string;
    isEmpty: boolean;
    children: ReactNode;
  }>;
  Rendering: ComponentType<{ uid?: string; children: ReactNode }>;
  HiddenRendering: ComponentType<{ rendering: ComponentRendering }>;
  Field: ComponentType<FieldMarkerProps>;
}

/** Set inside either editor. There, links are plain and the router is left alone. */
export const EditorContext = createContext<{ markers?: Markers } | undefined>(undefined);
