import { type ReactElement, useEffect } from 'react';
import { encodePath } from '@/lib/routing/path';
import { withLocale } from '@/lib/routing/public-url';
import { type ComponentProps, PageLink, sxaAttributes } from '@/sitecore';
import { useAppDispatch, useAppSelector, useDictionary, usePage } from '@/store/hooks';
import { pageViewed } from '@/store/visitor-slice';

/** The pages seen since the last full load. It shows how a visitor's state outlasts navigation. */
export function Default({ params }: ComponentProps): ReactElement | null {
  const t = useDictionary();
  const dispatch = useAppDispatch();
  const { locale, path, facts } = usePage();
  const href = encodePath(withLocale(locale, path));
  const title = facts.name;
  const earlier = useAppSelector(({ visitor }) => visitor.viewed).filter(
    (page) => page.href !== href,
  );

  useEffect(() => void dispatch(pageViewed({ href, title })), [dispatch, href, title]);

  if (!earlier.length) return null;
  return (
    <div {...sxaAttributes('recently-viewed', params)}>
      <h2>{t('recently-viewed.heading', 'Recently viewed')}</h2>
      <ul>
        {earlier.map((page) => (
          <li key={page.href}>
            <PageLink href={page.href}>{page.title}</PageLink>
          </li>
        ))}
      </ul>
    </div>
  );
}
