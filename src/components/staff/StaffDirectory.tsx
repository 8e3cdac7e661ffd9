import {
  type ComponentProps,
  sxaAttributes,
  useDictionary,
  useSitecoreContext,
} from 'masthead/react';
import { type ReactElement, useCallback, useEffect, useRef, useState } from 'react';
import { useAppDispatch, useAppSelector } from '@/store/hooks';
import { Box } from '@/theme/Box';
import { type Ask, loadStaff, type Person, selectStaff } from './staff-slice';
import styles from './staff.module.css';

const TYPING_PAUSE_MS = 250;

function Card({ name, role, team }: Person): ReactElement {
  const initials = name
    .split(' ')
    .map(([first]) => first)
    .join('');
  return (
    <Box
      as="li"
      direction="row"
      align="center"
      gap={3}
      padding={3}
      background="surface"
      radius="radius"
    >
      <span className={styles.initials} aria-hidden>
        {initials}
      </span>
      <div>
        <h2>{name}</h2>
        <Box color="muted" fontSize="small">
          {[role, team].filter(Boolean).join(', ')}
        </Box>
      </div>
    </Box>
  );
}

/** Part of the demo. It shows the API proxy, and a slice that outlasts navigation. */
export default function StaffDirectory({ params }: ComponentProps): ReactElement {
  const t = useDictionary();
  const dispatch = useAppDispatch();
  const { pageEditing } = useSitecoreContext().sitecoreContext;
  const { people, total, status, ask } = useAppSelector(selectStaff);
  const [typed, setTyped] = useState(ask.search);
  const search = typed.trim();
  const load = (next: Ask): void => void dispatch(loadStaff(next));

  useEffect(() => {
    // An editor shows the page on the CMS's origin, where there is no proxy.
    if (pageEditing || (status !== 'idle' && search === ask.search)) return;
    const pause = status === 'idle' ? 0 : TYPING_PAUSE_MS;
    const timer = setTimeout(() => void dispatch(loadStaff({ search, offset: 0 })), pause);
    return () => clearTimeout(timer);
  }, [dispatch, pageEditing, search, ask.search, status]);

  /** Only a list that answers what is typed can be continued. */
  function loadMore(): void {
    if (search !== ask.search) load({ search, offset: 0 });
    else if (status === 'failed') load({ ...ask });
    else if (status === 'ready') load({ search, offset: people.length });
  }

  // When the button goes, the list takes its focus, so that the next Tab goes on from there.
  const list = useRef<HTMLElement>(null);
  const passFocusOn = useCallback(
    (button: HTMLButtonElement) => (): void => {
      if (document.activeElement === button) list.current?.focus({ preventScroll: true });
    },
    [],
  );

  const named = people.filter(({ name }) => name);
  const notice = {
    idle: '',
    loading: t('staff.loading', 'Loading…'),
    failed: t('staff.failed', 'The directory could not be loaded.'),
    ready: total
      ? `${named.length} ${t('staff.of', 'of')} ${total - people.length + named.length}`
      : t('staff.none', 'Nobody matches that search.'),
  }[status];

  return (
    <div {...sxaAttributes('staff-directory', params)}>
      <Box direction={{ base: 'column', sm: 'row' }} align={{ sm: 'end' }} gap={3} maxWidth="text">
        <label className={styles.search}>
          {t('staff.search', 'Search by name, role or team')}
          <input
            type="search"
            value={typed}
            maxLength={100}
            onChange={({ target }) => setTyped(target.value)}
          />
        </label>
        <button
          type="button"
          className="button"
          onClick={() => load({ search, offset: 0, isRefresh: true })}
        >
          {t('staff.refresh', 'Refresh')}
        </button>
      </Box>
      <Box as="p" role="status" marginY={3} color={status === 'failed' ? 'accent' : 'muted'}>
        {notice}&nbsp;
      </Box>
      <Box
        as="ul"
        ref={list}
        tabIndex={-1}
        className={styles.people}
        aria-busy={status === 'loading'}
        columns={{ base: 1, md: 2, lg: 3 }}
        gap={3}
        padding={0}
      >
        {named.map((person, index) => (
          <Card key={index} {...person} />
        ))}
      </Box>
      {(status === 'failed' || people.length < total) && (
        <button type="button" className="button" ref={passFocusOn} onClick={loadMore}>
          {status === 'failed' ? t('staff.retry', 'Try again') : t('staff.more', 'Load more')}
        </button>
      )}
    </div>
  );
}
