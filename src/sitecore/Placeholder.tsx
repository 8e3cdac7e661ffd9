import { Placeholder as SdkPlaceholder } from '@sitecore-jss/sitecore-jss-nextjs';
import { type ComponentProps, type ReactElement, useContext } from 'react';
import { EditorContext } from './editor-context';

type Props = ComponentProps<typeof SdkPlaceholder>;

/** In a key such as `container-{*}`, the star stands for digits. */
function servesName(key: string, name: string): boolean {
  const [before = '', after] = key.split('{*}');
  if (after === undefined || !name.startsWith(before) || !name.endsWith(after)) return false;
  return /^\d+$/.test(name.slice(before.length, name.length - after.length));
}

/** The SDK's, but it marks itself for Pages, never writes to the layout, and may be missing. */
export function Placeholder({ name, rendering, ...props }: Props): ReactElement {
  const markers = useContext(EditorContext)?.markers;
  const placeholders = rendering.placeholders ?? {};
  const key = Object.keys(placeholders).find((each) => servesName(each, name)) ?? name;
  const resolved = { ...rendering, placeholders: { [name]: placeholders[key] ?? [] } };
  if (!markers) return <SdkPlaceholder {...props} name={name} rendering={resolved} />;

  const ownerId = 'uid' in rendering ? rendering.uid : undefined;
  const hidden = markers.HiddenRendering as Props['hiddenRenderingComponent'];
  return (
    <markers.Placeholder name={key} ownerId={ownerId} isEmpty={!placeholders[key]?.length}>
      <SdkPlaceholder
        hiddenRenderingComponent={hidden}
        {...props}
        name={name}
        rendering={resolved}
      />
    </markers.Placeholder>
  );
}
