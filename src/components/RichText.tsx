import type { ReactElement } from 'react';
import { type ComponentProps, RichText, type RichTextField, sxaAttributes } from '@/sitecore';

export function Default({ fields, params }: ComponentProps<{ Text: RichTextField }>): ReactElement {
  return (
    <div {...sxaAttributes('rich-text', params)}>
      <RichText className="component-content" field={fields?.Text} />
    </div>
  );
}
