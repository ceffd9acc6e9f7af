/** One item for each key: the last, in the place of the first. */
export function uniqueBy<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

export function uniqueById<T extends { readonly id: string }>(items: readonly T[]): T[] {
  return uniqueBy(items, ({ id }) => id);
}
