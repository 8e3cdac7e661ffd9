import type { RouteData } from '@sitecore-jss/sitecore-jss-nextjs';

export function pageTitle({ fields, displayName, name }: RouteData): string {
  const field = fields?.Title;
  const title = field && 'value' in field ? field.value : undefined;
  return (typeof title === 'string' && title) || (displayName ?? name);
}
