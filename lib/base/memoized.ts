/** Has `make` run once for each object. What it made is kept only as long as that object is. */
export function memoized<K extends object, V extends object>(make: (key: K) => V): (key: K) => V {
  const made = new WeakMap<K, V>();
  return (key) => {
    let value = made.get(key);
    if (!value) made.set(key, (value = make(key)));
    return value;
  };
}

/** Has `make` run when its value is first asked for. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

const [MOST_TEXTS, LONGEST_TEXT] = [50_000, 200];

/** Has `make` run once for each short text, until very many have been seen. */
export function memoizedByText<V extends NonNullable<unknown>>(
  make: (text: string) => V,
): (text: string) => V {
  const made = new Map<string, V>();
  return (text) => {
    if (text.length > LONGEST_TEXT) return make(text);
    let value = made.get(text);
    if (value !== undefined) return value;
    if (made.size >= MOST_TEXTS) made.clear();
    made.set(text, (value = make(text)));
    return value;
  };
}
