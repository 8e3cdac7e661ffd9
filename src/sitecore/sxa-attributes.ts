import type { Params } from './component-props';

/** The class and id of a component's outer element, from the parameters that authors set in SXA. */
export function sxaAttributes(
  className: string,
  params: Params = {},
): { className: string; id: string | undefined } {
  const classes = ['component', className, params.GridParameters, params.Styles].join(' ');
  return {
    className: classes
      .split(/[\s|]+/)
      .filter(Boolean)
      .join(' '),
    id: params.RenderingIdentifier || undefined,
  };
}
