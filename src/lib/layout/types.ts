import type {
  ComponentRendering,
  HtmlElementRendering,
  LayoutServiceContext,
  RouteData,
} from '@sitecore-jss/sitecore-jss-nextjs';

/** The layout of a page that exists. */
export interface Layout {
  sitecore: { context: LayoutServiceContext; route: RouteData };
}

/** A component on a page. As the CMS sends it, it also holds its personalized forms. */
export interface Rendering extends ComponentRendering {
  experiences?: Record<string, Rendering>;
}

/** The editor mixes raw elements in with a placeholder's components. */
export type PlaceholderChild = Rendering | HtmlElementRendering;

export interface HasPlaceholders {
  placeholders?: Record<string, PlaceholderChild[]>;
}

export const isRendering = (child: PlaceholderChild): child is Rendering =>
  !('name' in child) || 'componentName' in child;

/** Whether Pages is editing the page. Published layouts name an `editMode` too. */
export const isMetadataEditing = ({ pageEditing, editMode }: LayoutServiceContext): boolean =>
  pageEditing === true && editMode === 'metadata';
