import { type DocumentNode, Kind, type SelectionSetNode } from 'graphql';

/** The fields of Edge's schema that give items. */
const ITEM_FIELDS = ['item', 'results', 'parent', 'ancestors', 'targetItem', 'targetItems'];
/** The fields from which the host can tell which item it is. */
const NAMING_FIELDS = ['id', 'path', 'rendered'];
/** Their `results` are no items, or count as changed by every publish. */
const OTHER_LISTS = ['search', 'site'];

/**
 * The paths of the fields in a query that give items, but not their ids. No publish of those can
 * find the page. `namesItem` says that the variables name the item at the top.
 */
export function fieldsWithoutId({ definitions }: DocumentNode, namesItem: boolean): string[] {
  const fragments = new Map(
    definitions.flatMap((each) =>
      each.kind === Kind.FRAGMENT_DEFINITION ? [[each.name.value, each.selectionSet]] : [],
    ),
  );
  const fieldsIn = (set?: SelectionSetNode): { name: string; set?: SelectionSetNode }[] =>
    (set?.selections ?? []).flatMap((each) => {
      if (each.kind === Kind.FIELD) return { name: each.name.value, set: each.selectionSet };
      const isInline = each.kind === Kind.INLINE_FRAGMENT;
      return fieldsIn(isInline ? each.selectionSet : fragments.get(each.name.value));
    });

  const lacking = (within: SelectionSetNode | undefined, above: string[]): string[] =>
    fieldsIn(within).flatMap(({ name, set }) => {
      if (OTHER_LISTS.includes(name)) return [];
      const path = [...above, name];
      const isNamed =
        (namesItem && !above.length) ||
        fieldsIn(set).some((field) => NAMING_FIELDS.includes(field.name));
      return [
        ...(ITEM_FIELDS.includes(name) && !isNamed ? [path.join('.')] : []),
        ...lacking(set, path),
      ];
    });

  return definitions.flatMap((each) =>
    each.kind === Kind.OPERATION_DEFINITION ? lacking(each.selectionSet, []) : [],
  );
}
