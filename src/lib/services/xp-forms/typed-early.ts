import type { FieldWithValueProps } from '@sitecore-jss/sitecore-jss-react-forms';

export type FieldValue = Parameters<FieldWithValueProps['onChange']>[1];
type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** The elements of one field, in the form inside the element with that id. */
export const controlsOf = (holderId: string, name: string): Control[] =>
  [...document.getElementsByName(name)].filter((each) =>
    document.getElementById(holderId)?.contains(each),
  ) as Control[];

function isChanged(control: Control): boolean {
  if (control instanceof HTMLSelectElement) {
    const options = [...control.options];
    // A drop-down list with no default shows its first option.
    const hasDefault =
      control.multiple || control.size > 1 || options.some((each) => each.defaultSelected);
    return hasDefault
      ? options.some((each) => each.selected !== each.defaultSelected)
      : control.selectedIndex > 0;
  }
  const isTicked = 'checked' in control && control.checked !== control.defaultChecked;
  return (
    isTicked || (!/^(checkbox|radio)$/.test(control.type) && control.value !== control.defaultValue)
  );
}

/** What the visitor has entered in a field of the server's HTML, if anything, in the shape of its `given` value. */
export function typedEarly(controls: Control[], given: FieldValue): FieldValue | undefined {
  const [first] = controls;
  if (!first?.form || !controls.some(isChanged)) return undefined;
  if (first.type === 'file') return [...((first as HTMLInputElement).files ?? [])];
  const values = new FormData(first.form).getAll(first.name) as string[];
  if (Array.isArray(given)) return values;
  return first.type === 'checkbox' ? values.length > 0 : values[0];
}
