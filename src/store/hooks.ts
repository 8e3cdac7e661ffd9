import { useCallback } from 'react';
import { useDispatch, useSelector } from 'react-redux';
import type { Page } from '@/lib/page-props/page';
import type { AppDispatch, RootState } from './store';

export const useAppDispatch = useDispatch.withTypes<AppDispatch>();
export const useAppSelector = useSelector.withTypes<RootState>();

/** The CMS page being shown. */
export function usePage(): Page {
  const page = useAppSelector((state) => state.page);
  if (!page) throw new Error('usePage needs a page from the CMS');
  return page;
}

/** Gives `t(key, fallback?)`. A missing or empty phrase reads as the fallback, else as its key. */
export function useDictionary(): (key: string, fallback?: string) => string {
  const dictionary = useAppSelector((state) => state.page?.dictionary);
  return useCallback(
    (key, fallback = key) =>
      (dictionary && Object.hasOwn(dictionary, key) && dictionary[key]) || fallback,
    [dictionary],
  );
}
