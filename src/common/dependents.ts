/** These keys, and all that use one of them at any distance. */
export function withDependents<Key>(
  keys: Iterable<Key>,
  uses: Iterable<[user: Key, used: readonly unknown[]]>,
): Set<Key> {
  const users = new Map<unknown, Key[]>();
  for (const [user, usedKeys] of uses) {
    for (const used of usedKeys) {
      const known = users.get(used) ?? [];
      users.set(used, known);
      known.push(user);
    }
  }
  const found = new Set(keys);
  for (const key of found) for (const user of users.get(key) ?? []) found.add(user);
  return found;
}
