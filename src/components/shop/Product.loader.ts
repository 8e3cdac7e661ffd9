import type { Loader } from 'masthead';

/** Stands in for a product service. */
export const GEAR = [
  { id: 'paddle', name: 'Skarv 220', price: 2450, reviews: ['2026-06-30T22:30Z', '2026-08-12'] },
  { id: 'spray-deck', name: 'Tern Deck', price: 895, reviews: ['2026-05-02'] },
];

export type Product = (typeof GEAR)[number];

export const loadProduct: Loader<Product> = ({ wildcard, notFound }) =>
  GEAR.find(({ id }) => id === wildcard) ?? notFound();
