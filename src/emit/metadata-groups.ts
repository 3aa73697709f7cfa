/**
 * Splits what the roots reach into groups, each of which is entered only at its first item. A bundle that holds that
 * item needs the whole group, so it can be one function. `usesOf` leaves out what other files hold.
 */
export function groupsOf<Item>(roots: Item[], usesOf: (item: Item) => Item[]): Map<Item, Item[]> {
  for (const heads = new Set(roots); ; ) {
    const groups = new Map<Item, Item[]>();
    const owners = new Map<Item, Item>();
    const contested = new Set<Item>();
    for (const head of heads) {
      const group = [head];
      for (const item of group) {
        for (const used of usesOf(item).filter((it) => !heads.has(it))) {
          if (!owners.has(used)) group.push(used);
          if ((owners.get(used) ?? owners.set(used, head).get(used)) !== head) contested.add(used);
        }
      }
      groups.set(head, group);
    }
    if (contested.size === 0) return groups;
    for (const item of contested) heads.add(item);
  }
}
