import { Text } from 'masthead/react';
import type { ReactElement } from 'react';
import type { PropsOf } from './cms-props';

export function Default({ fields }: PropsOf['Welcome']): ReactElement {
  return <Text tag="h1" field={fields?.Heading} />;
}
