import { RichText, sxaAttributes } from 'masthead/react';
import type { ReactElement } from 'react';
import type { PropsOf } from './cms-props';

export function Default({ fields, params }: PropsOf['RichText']): ReactElement {
  return (
    <div {...sxaAttributes('rich-text', params)}>
      <RichText className="component-content" field={fields?.Text} />
    </div>
  );
}
