import { createSlice, type PayloadAction } from '@reduxjs/toolkit';

export interface ViewedPage {
  /** With its locale, so that the link leads back to the same translation. */
  href: string;
  title: string;
}

const REMEMBERED_PAGES = 5;

/** The visitor's slice. It does not listen for `HYDRATE`, so it outlasts navigation. */
export const visitorSlice = createSlice({
  name: 'visitor',
  initialState: { viewed: [] as ViewedPage[] },
  reducers: {
    pageViewed(state, { payload }: PayloadAction<ViewedPage>) {
      const others = state.viewed.filter(({ href }) => href !== payload.href);
      state.viewed = [payload, ...others].slice(0, REMEMBERED_PAGES);
    },
  },
});

export const { pageViewed } = visitorSlice.actions;
