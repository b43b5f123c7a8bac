interface Store<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The stored value for `key`, made on first use. */
export function memo<K, V>(store: Store<K, V>, key: K, make: () => V): V {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as V;
  const made = make();
  store.set(key, made);
  return made;
}

/** For a library or a table that is the same in every run, but too slow to make at start-up. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

const MOST_RECENT = 200;

/** For a pure function that is mostly asked about the same few keys, though there is no end to them. */
export function memoRecent<K, V extends object>(make: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    if (known.size > MOST_RECENT) known.clear();
    return known.get(key) ?? memo(known, key, () => make(key));
  };
}
