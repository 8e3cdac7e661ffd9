import { classNames, Link, sxaAttributes, Text, useSitecoreContext } from 'masthead/react';
import type { ReactElement } from 'react';
import type { PropsOf } from './cms-props';

/** SXA's LinkList rendering gets its fields from a GraphQL query. */
type Props = PropsOf['LinkList'];

/** The classes that SXA's themes expect. */
const placeOf = (index: number, count: number): string =>
  classNames(
    `item${index}`,
    index % 2 ? 'even' : 'odd',
    index === 0 && 'first',
    index === count - 1 && 'last',
  );

export function Default({ fields, params }: Props): ReactElement {
  const { pageEditing } = useSitecoreContext().sitecoreContext;
  const list = fields?.data?.datasource;
  const links = (list?.children?.results ?? [])
    .flatMap((child) => child?.field?.link ?? [])
    .filter((link) => pageEditing || link.value?.href);
  return (
    <div {...sxaAttributes('link-list', params)}>
      <div className="component-content">
        <Text tag="h2" field={list?.field?.title ?? undefined} />
        {links.length > 0 && (
          <ul>
            {links.map((link, index) => (
              <li key={index} className={placeOf(index, links.length)}>
                <div className="field-link">
                  <Link field={link} />
                </div>
              </li>
            ))}
          </ul>
        )}
      </div>
    </div>
  );
}
