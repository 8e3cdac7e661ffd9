import { isFieldValueEmpty } from '@sitecore-jss/sitecore-jss/layout';
import { createElement, type ReactElement, type ReactNode } from 'react';
import type { FieldMarkerProps, Markers } from '@/sitecore/editor-context';

const ROUTE_ID = '00000000-0000-0000-0000-000000000000';
const EMPTY_IMAGE = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" width="240" height="160"><path fill="#dde3e3" d="M0 0h240v160H0z"/><path fill="#9aa8ab" d="m70 110 35-45 22 28 15-17 28 34z"/></svg>',
)}`;

interface PairProps {
  type: 'placeholder' | 'rendering' | 'field';
  id?: string;
  text?: string;
  children: ReactNode;
}

function Pair({ type, id, text, children }: PairProps): ReactElement {
  const common = { type: 'text/sitecore', className: 'scpm', chrometype: type };
  return (
    <>
      {createElement('code', { ...common, kind: 'open', id }, text)}
      {children}
      {createElement('code', { ...common, kind: 'close' })}
    </>
  );
}

/** An empty field renders nothing, which would leave the author nothing to click. */
function StandIn({
  kind,
  tag = 'span',
  className,
}: Omit<FieldMarkerProps, 'children'>): ReactElement {
  return kind === 'image'
    ? createElement('img', {
        className: 'scEmptyImage',
        src: EMPTY_IMAGE,
        alt: '[No image in field]',
      })
    : createElement(tag || 'span', { className }, '[No text in field]');
}

export const markers: Markers = {
  Placeholder({ name, ownerId = ROUTE_ID, isEmpty, children }) {
    const pair = (
      <Pair type="placeholder" id={`${name}_${ownerId}`}>
        {children}
      </Pair>
    );
    return isEmpty ? <div className="sc-jss-empty-placeholder">{pair}</div> : pair;
  },

  Rendering: ({ uid, children }) => (
    <Pair type="rendering" id={uid}>
      {children}
    </Pair>
  ),

  HiddenRendering: ({ rendering }) => (
    <Pair type="rendering" id={rendering.uid}>
      <div className="component-gap">This component is hidden.</div>
    </Pair>
  ),

  Field({ children, ...props }) {
    const field = props.field as { metadata?: object; value: string } | null | undefined;
    if (!field?.metadata) return children;
    return (
      <Pair type="field" text={JSON.stringify(field.metadata)}>
        {isFieldValueEmpty(field) ? <StandIn {...props} /> : children}
      </Pair>
    );
  },
};
