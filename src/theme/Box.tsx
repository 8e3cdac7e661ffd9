import { createElement, type HTMLAttributes, type JSX, type ReactElement, type Ref } from 'react';
import { type Tokens, tokens } from './tokens';

type Breakpoint = keyof Tokens['breakpoint'];

/** One value, or one for each width from a breakpoint up: `{ base: 2, md: 4 }`. */
export type Responsive<Value> = Value | Partial<Record<'base' | Breakpoint, Value>>;

interface Values {
  padding: keyof Tokens['space'];
  paddingX: keyof Tokens['space'];
  paddingY: keyof Tokens['space'];
  marginY: keyof Tokens['space'];
  gap: keyof Tokens['space'];
  display: 'block' | 'flex' | 'grid' | 'none';
  /** Makes the box a grid of equal columns. */
  columns: number;
  /** Makes the box a flex container. */
  direction: 'row' | 'column';
  align: 'start' | 'center' | 'end' | 'stretch';
  justify: 'start' | 'center' | 'end' | 'space-between';
  maxWidth: keyof Tokens['size'];
  radius: keyof Tokens['size'];
  background: keyof Tokens['color'];
  color: keyof Tokens['color'];
  fontSize: keyof Tokens['text'];
}

type StyleProps = { [Name in keyof Values]?: Responsive<Values[Name]> };
type Props = StyleProps &
  Omit<HTMLAttributes<HTMLElement>, 'color'> & {
    as?: keyof JSX.IntrinsicElements;
    ref?: Ref<HTMLElement>;
  };
type ToCss = (value: string | number) => string;

const token =
  (group: keyof Tokens): ToCss =>
  (name) =>
    `var(--${group}-${name})`;

const PROPERTIES: Record<keyof Values, [property: string, toCss: ToCss]> = {
  padding: ['padding', token('space')],
  paddingX: ['paddingInline', token('space')],
  paddingY: ['paddingBlock', token('space')],
  marginY: ['marginBlock', token('space')],
  gap: ['gap', token('space')],
  display: ['display', String],
  columns: ['gridTemplateColumns', (count) => `repeat(${count}, minmax(0, 1fr))`],
  direction: ['flexDirection', String],
  align: ['alignItems', String],
  justify: ['justifyContent', String],
  maxWidth: ['maxWidth', token('size')],
  radius: ['borderRadius', token('size')],
  background: ['background', token('color')],
  color: ['color', token('color')],
  fontSize: ['fontSize', token('text')],
};

/** Each breakpoint's value is a variable that is valid only from that width up, and else falls back. */
function styleOf(name: keyof Values, given: Responsive<string | number>): Record<string, string> {
  const [property, toCss] = PROPERTIES[name];
  if (typeof given !== 'object') return { [property]: toCss(given) };
  const style: Record<string, string> = {};
  let value = given.base === undefined ? 'revert-layer' : toCss(given.base);
  for (const breakpoint of Object.keys(tokens.breakpoint) as Breakpoint[]) {
    if (given[breakpoint] === undefined) continue;
    style[`--${name}-${breakpoint}`] = `var(--at-${breakpoint}) ${toCss(given[breakpoint])}`;
    value = `var(--${name}-${breakpoint}, ${value})`;
  }
  return { ...style, [property]: value };
}

/** The layout primitive. It needs no stylesheet and no script to follow the width. */
export function Box({ as = 'div', ...props }: Props): ReactElement {
  const style = { display: props.columns ? 'grid' : props.direction && 'flex' };
  const attributes: Record<string, unknown> = {};
  for (const name of Object.keys(PROPERTIES) as (keyof Values)[]) {
    if (props[name] !== undefined) Object.assign(style, styleOf(name, props[name]));
  }
  for (const [name, value] of Object.entries(props))
    if (!(name in PROPERTIES)) attributes[name] = value;
  return createElement(as, { ...attributes, style: { ...style, ...props.style } });
}
