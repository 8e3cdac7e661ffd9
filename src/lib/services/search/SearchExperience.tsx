import { useRouter } from 'next/compat/router';
import {
  type CSSProperties,
  type ReactElement,
  useCallback,
  useEffect,
  useEffectEvent,
  useRef,
} from 'react';
import type { ComponentProps } from '../../react/component-props';
import { Gap } from '../../react/Gap';
import { useDictionary, usePage } from '../../react/page-context';
import type { SearchData } from '../../react/events/own-events';
import { useEvents } from '../../react/events/use-events';
import { classNames, sxaAttributes } from '../../react/sxa-attributes';
import { useIsForTeam } from '../shared/use-is-for-team';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from './api';
import { facetRequest, Facets } from './Facets';
import { useSearch } from './hooks';
import { Pager } from './Pager';
import { Result } from './Result';
import { type SearchField, searchFieldOf } from './search-field';
import { type Asked, readAsked } from './search-url';
import { SearchBox } from './SearchBox';
import type { SortSetting } from './types';
import { useAsked } from './use-asked';

interface Props extends ComponentProps {
  className?: string;
  /** The orders that a visitor may choose besides the best match, by their name in the URL. */
  sorts?: Record<string, SortSetting & { label: string }>;
}

const countIn = (param: string | undefined, usual: number, most: number): number =>
  Math.min(Math.max(Number.parseInt(param ?? '', 10) || usual, 1), most);

function Search(props: Props & { field: SearchField }): ReactElement {
  const { rendering, params = {}, field, className, sorts = {} } = props;
  const t = useDictionary();
  const { locale } = usePage();
  const events = useEvents();
  const isForTeam = useIsForTeam();
  const [inUrl, ask] = useAsked();
  const asked = inUrl ?? readAsked('');
  const { query, filters, page } = asked;
  const sort = new Map(Object.entries(sorts)).get(asked.sort);
  const columns = countIn(params.columns, 1, 6);
  // Only an index with several languages is to be told one.
  const languages = useRouter()?.locales ?? [];
  const index = { searchIndexId: field.searchIndex, ...(languages.length > 1 && { locale }) };

  const found = useSearch({
    ...{ ...index, query, page, enabled: !!inUrl, keepPreviousData: true },
    pageSize: countIn(params.pageSize, DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE),
    sort: sort && { name: sort.name, order: sort.order },
    facet: facetRequest(filters),
  });
  const { results, total, isSuccess } = found;

  function report(interactionType: SearchData['interactionType']): void {
    // While a query loads, the results that are shown are another's.
    if (!isSuccess) return;
    const componentId = rendering.uid ?? '';
    void events.search({ componentId, interactionType, keyword: query, nullResults: !total });
  }
  const reportView = useEffectEvent(() => report('viewed'));
  useEffect(() => reportView(), [isSuccess, results]);

  // The button that was pressed may go, so the keyboard goes on from the top of the results.
  const status = useRef<HTMLParagraphElement>(null);
  const passFocusOn = useCallback(
    (checkbox: HTMLElement | null) => () => {
      if (checkbox === document.activeElement) status.current?.focus();
    },
    [],
  );
  const refine = (change: Partial<Asked>): void => ask({ ...asked, page: 1, ...change });
  const notice = {
    idle: '',
    loading: t('search.loading', 'Searching…'),
    error: t('search.failed', 'The search did not work.'),
    success: total
      ? t('search.count', 'Results: {0}').replace('{0}', String(total))
      : t('search.none', 'Nothing matches that search.'),
  }[found.status];

  return (
    <div {...sxaAttributes(classNames('search-experience', className, params.styles), params)}>
      <SearchBox
        index={index}
        query={query}
        onSearch={(text) =>
          text === query && page === 1 ? found.retry() : refine({ query: text })
        }
      />
      <div className="search-filters">
        {Object.keys(sorts).length > 0 && (
          <label>
            {t('search.sort', 'Sort by')}{' '}
            <select value={asked.sort} onChange={({ target }) => refine({ sort: target.value })}>
              <option value="">{t('search.relevance', 'Best match')}</option>
              {Object.entries(sorts).map(([name, { label }]) => (
                <option key={name} value={name}>
                  {label}
                </option>
              ))}
            </select>
          </label>
        )}
        <Facets
          facets={found.facets}
          filters={filters}
          checkboxRef={passFocusOn}
          onChange={(all) => refine({ filters: all })}
        />
      </div>
      <div className="search-results">
        <noscript>{t('search.no-script', 'The search needs JavaScript.')}</noscript>
        <p role="status" tabIndex={-1} ref={status}>
          {notice}
          {isForTeam && found.error && <span lang="en"> {found.error.message}.</span>}
        </p>
        {found.isError && (
          <button className="button" onClick={() => (status.current?.focus(), found.retry())}>
            {t('search.retry', 'Try again')}
          </button>
        )}
        <ol aria-busy={found.isLoading} style={{ '--columns': columns } as CSSProperties}>
          {results.map((document, at) => (
            <Result
              key={at}
              document={document}
              mapping={field.mapping}
              sizes={`(min-width: 768px) ${Math.ceil(100 / columns)}vw, 100vw`}
              onOpen={() => report('clicked')}
            />
          ))}
        </ol>
        <Pager
          page={page}
          pageCount={found.totalPages}
          onChange={(next) => (status.current?.focus(), refine({ page: next }))}
        />
      </div>
    </div>
  );
}

/**
 * Sitecore's `SearchExperience` rendering: a field with suggestions, facets, and pages of results.
 * The search is in the URL. Load it lazily, so that only its page gets the code.
 *
 * @example
 * const sorts = { newest: { label: 'Newest', name: 'date', order: 'desc' } } as const;
 * export default (props: ComponentProps) => <SearchExperience {...props} sorts={sorts} />;
 */
export function SearchExperience(props: Props): ReactElement | null {
  const isForTeam = useIsForTeam();
  const field = searchFieldOf(props.fields);
  if (field) return <Search {...props} field={field} />;
  if (!isForTeam) return null;
  return <Gap componentName={props.rendering.componentName} reason="has no search index" />;
}
