export function once<T>(compute: () => T): () => T {
  let cached: [T] | undefined;
  return () => {
    cached ??= [compute()];
    return cached[0];
  };
}

/** Computes once for each object, and lets go of the result with it. */
export function memoized<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}
