import { createSlice, type PayloadAction, type WithSlice } from '@reduxjs/toolkit';
import { withBasePath } from 'masthead/utils';
import { type AppDispatch, reducer, type RootState } from '@/store/store';

export interface Person {
  name: string;
  role: string;
  team: string;
}

interface Batch {
  people: Person[];
  total: number;
}

export interface Ask {
  search: string;
  /** How many to skip. With 0, the answer replaces the list. */
  offset: number;
  isRefresh?: boolean;
}

interface State extends Batch {
  status: 'idle' | 'loading' | 'ready' | 'failed';
  /** The search that `people` answer. */
  search: string;
  /** The latest. An answer to any other comes too late. */
  ask: Ask;
}

const BATCH_SIZE = 6;
const initialState: State = {
  people: [],
  total: 0,
  status: 'idle',
  search: '',
  ask: { search: '', offset: 0 },
};

const slice = createSlice({
  name: 'staff',
  initialState,
  reducers: {
    asked: (state, { payload: ask }: PayloadAction<Ask>) => ({
      ...state,
      ask,
      status: 'loading' as const,
    }),
    answered(state, { payload: { people, total } }: PayloadAction<Batch>) {
      return {
        ...state,
        people: [...state.people.slice(0, state.ask.offset), ...people],
        total,
        search: state.ask.search,
        status: 'ready',
      };
    },
    failed: (state) => ({
      ...state,
      // The list stays, unless it answers another search.
      ...(state.ask.search !== state.search && { people: [], total: 0 }),
      status: 'failed' as const,
    }),
  },
});

declare module '@/store/store' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- This is how a slice joins the state's type.
  interface LazySlices extends WithSlice<typeof slice> {}
}

// The slice joins the store when this code loads, so other pages do not carry it.
const injected = slice.injectInto(reducer);
export const selectStaff = (state: RootState): State => injected.selectSlice(state);

const textOf = (value: unknown): string => (typeof value === 'string' ? value.trim() : '');

/** A faulty record keeps its place, since the list's length is the next offset. */
function toPerson(record: Partial<Record<keyof Person, unknown>> | null): Person {
  return { name: textOf(record?.name), role: textOf(record?.role), team: textOf(record?.team) };
}

async function fetchBatch({ search, offset, isRefresh }: Ask): Promise<Batch | undefined> {
  const query = new URLSearchParams({ search, offset: String(offset), limit: String(BATCH_SIZE) });
  const headers = isRefresh ? { 'cache-control': 'no-cache' } : undefined;
  const answer = await fetch(withBasePath(`/api/proxy/staff/people?${query.toString()}`), {
    headers,
  });
  const { people, total } = (await answer.json()) as Record<keyof Batch, unknown>;
  if (!answer.ok || !Array.isArray(people)) return undefined;
  return { people: people.map(toPerson), total: Number(total) || offset + people.length };
}

export const loadStaff =
  (ask: Ask) =>
  async (dispatch: AppDispatch, getState: () => RootState): Promise<void> => {
    dispatch(slice.actions.asked(ask));
    const batch = await fetchBatch(ask).catch(() => undefined);
    if (selectStaff(getState()).ask !== ask) return;
    dispatch(batch ? slice.actions.answered(batch) : slice.actions.failed());
  };
