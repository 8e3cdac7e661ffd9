import { Placeholder as SdkPlaceholder } from '@sitecore-jss/sitecore-jss-nextjs';
import type { ComponentProps, ReactElement } from 'react';

type Props = ComponentProps<typeof SdkPlaceholder>;

/** In a key such as `container-{*}`, the star stands for digits. */
function servesName(key: string, name: string): boolean {
  const [before = '', after] = key.split('{*}');
  if (after === undefined || !name.startsWith(before) || !name.endsWith(after)) return false;
  return /^\d+$/.test(name.slice(before.length, name.length - after.length));
}

/** The SDK's, except that it never writes to the layout, and takes a missing key as empty. */
export function Placeholder({ name, rendering, ...props }: Props): ReactElement {
  const placeholders = rendering.placeholders ?? {};
  const key = Object.keys(placeholders).find((each) => servesName(each, name)) ?? name;
  const resolved = { ...rendering, placeholders: { [name]: placeholders[key] ?? [] } };
  return <SdkPlaceholder {...props} name={name} rendering={resolved} />;
}
