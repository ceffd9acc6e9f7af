/** Asks `compute` once for each key. Keep the result only for as long as the answers cannot change. */
export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

/** For a value that takes time to make and that many runs never need, such as a large schema. */
export function onFirstUse<Value>(make: () => Value): () => Value {
  return memoize<void, Value>(make);
}
