import type { FieldWithValueProps } from '@sitecore-jss/sitecore-jss-react-forms';
import {
  type ComponentType,
  createContext,
  type ReactElement,
  useContext,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useState,
  useSyncExternalStore,
} from 'react';
import { controlsOf, type FieldValue, typedEarly } from './typed-early';

interface Surroundings {
  holderId: string;
  /** The chosen files, by the field's item. XP gives a page back with its text, but cannot with these. */
  files: Map<string, File[]>;
  /** The site's own. */
  Wrapper?: ComponentType<FieldWithValueProps>;
}

export const FieldContext = createContext<Surroundings>({ holderId: '', files: new Map() });

const PlainWrapper = ({ field, children }: FieldWithValueProps): ReactElement => (
  <div className={'buttonField' in field ? 'form-button' : 'form-field'}>{children}</div>
);

function showFiles(input: Element | undefined, files: File[]): void {
  if (!(input instanceof HTMLInputElement)) return;
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  input.files = transfer.files;
}

/** Gives Sitecore's form the values that it would lose: those from before hydration, and the files of a page that comes back. */
function useKeptValue({ field, value, onChange }: FieldWithValueProps, isHydrated: boolean): void {
  const { holderId, files } = useContext(FieldContext);
  const name = (field as { valueField?: { name: string } }).valueField?.name ?? '';
  const { itemId } = field.model;
  const set = useEffectEvent((kept: FieldValue) => onChange(name, kept, true, []));

  // Read while rendering, since hydration resets a text area that has a default.
  const [early] = useState(() =>
    isHydrated || typeof document === 'undefined'
      ? undefined
      : typedEarly(controlsOf(holderId, name), value),
  );
  useLayoutEffect(() => {
    if (early !== undefined) set(early);
  }, [early]);

  useEffect(() => {
    if (!name.endsWith('.Files')) return;
    const kept = files.get(itemId);
    if (Array.isArray(value)) {
      files.set(itemId, value);
    } else if (kept?.length) {
      showFiles(controlsOf(holderId, name)[0], kept);
      set(kept);
    }
  }, [files, holderId, itemId, name, value]);
}

const never = () => (): void => undefined;

/** Stands around each of Sitecore's fields, and around the site's own wrapper. */
export function Field(props: FieldWithValueProps): ReactElement {
  const { Wrapper = PlainWrapper } = useContext(FieldContext);
  const isHydrated = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  useKeptValue(props, isHydrated);
  if (isHydrated || !('buttonField' in props.field)) return <Wrapper {...props} />;
  // Until the scripts run, the browser would post the form itself, and show the answer's JSON.
  return (
    <Wrapper {...props}>
      <fieldset disabled style={{ display: 'contents' }}>
        {props.children}
      </fieldset>
    </Wrapper>
  );
}
