import { usePhrases } from 'masthead/phrases';
import { type ComponentProps, PageLink, useComponentProps, usePage } from 'masthead/react';
import { encodePath } from 'masthead/utils';
import type { ReactElement } from 'react';
import type { Product as Data } from './Product.loader';

const COUNT = '{count, plural, one {# review} other {# reviews}} of {name}';

/** Part of the demo. It shows wildcard items on two levels, and phrases with values. */
export default function Product({ rendering, params }: ComponentProps): ReactElement | null {
  const { t, date, number } = usePhrases();
  const { path } = usePage();
  const product = useComponentProps<Data>(rendering.uid);
  if (!product) return null;
  const { name, price, reviews } = product;
  const count = t('shop.reviews', COUNT, { count: reviews.length, name });
  return params?.ShowReviews ? (
    <div className="component">
      <h1>{count}</h1>
      {reviews.map((day) => (
        <p key={day}>★★★★★ {date(day)}</p>
      ))}
    </div>
  ) : (
    <div className="component">
      <h1>{name}</h1>
      <p className="lead">{number(price, { style: 'currency', currency: 'DKK' })}</p>
      <PageLink href={`${encodePath(path)}/reviews`}>{count}</PageLink>
    </div>
  );
}
