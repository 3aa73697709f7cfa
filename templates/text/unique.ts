/**
 * Structural uniqueness. Items are told apart level by level, and only as far down as they are alike, so a large item
 * beside small ones is hardly read. Those that stay alike are compared in full: their objects are grouped by what they
 * hold directly, and groups are split by the groups that their members point into, until none splits (Hopcroft's
 * refinement). That takes O(n log n) time and no recursion, however deep, shared or cyclic the values are.
 */

type Entry = readonly [key: unknown, value: unknown];
type Group = Set<Vertex>;

interface Vertex {
  group: Group;
  children: [key: number, child: object][];
  parents: [key: number, parent: Vertex][];
}

export function hasUniqueItems(items: Iterable<unknown>): boolean {
  const all = Array.isArray(items) ? items : [...items];
  if (new Set(all).size < all.length) return false;
  const objects = all.filter(isObject);
  return objects.length < 2 || lookalikes(objects).every(areDistinct);
}

/** The groups of items that hold the same at each level, down to their end or to an object that was met before. */
function lookalikes(items: object[]): object[][] {
  type Reading = { item: object; level: object[] };
  const describe = describer();
  const seen = new Set<object>();
  const found: object[][] = [];
  const pending: Reading[][] = [items.map((item) => ({ item, level: [item] }))];
  for (const group of pending) {
    const alike = new Map<string, Reading[]>();
    let repeats = false;
    for (const reading of group) {
      const described = reading.level.map(describe);
      for (const object of reading.level) repeats ||= seen.size === seen.add(object).size;
      reading.level = described.flatMap(({ children }) => children.map(([, child]) => child));
      ensure(
        alike,
        described
          .map(({ label }) => label)
          .sort()
          .join(";"),
        (): Reading[] => [],
      ).push(reading);
    }
    for (const part of alike.values()) {
      if (part.length < 2) continue;
      if (repeats || part[0]?.level.length === 0) found.push(part.map(({ item }) => item));
      else pending.push(part);
    }
  }
  return found;
}

/** Makes the function that labels an object by what it holds directly, and lists the objects in it. */
function describer(): (value: object) => { label: string; children: Vertex["children"] } {
  const ids = new Map<unknown, number>();
  const idOf = (value: unknown): number => ensure(ids, value, () => ids.size);
  return (value) => {
    const [kind, entries] = contentsOf(value);
    const children: Vertex["children"] = [];
    const parts = entries.map(([key, item]) => {
      if (!isObject(item)) return `${idOf(key)}:${idOf(item)}`;
      children.push([idOf(key), item]);
      return `${idOf(key)}`;
    });
    return { label: `${idOf(kind)} ${parts.sort().join()}`, children };
  };
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function areDistinct(objects: object[]): boolean {
  const describe = describer();
  const groups = new Map<string, Group>();
  const vertices = new Map<object, Vertex>();
  const createVertex = (value: object): Vertex => {
    const { label, children } = describe(value);
    const group = ensure(groups, label, () => new Set());
    const vertex: Vertex = { group, children, parents: [] };
    group.add(vertex);
    return vertex;
  };
  const vertexOf = (value: object): Vertex => ensure(vertices, value, createVertex);

  const roots = objects.map(vertexOf);
  // A map's iterator also visits what is added on the way.
  for (const vertex of vertices.values()) {
    for (const [key, child] of vertex.children) vertexOf(child).parents.push([key, vertex]);
  }
  refine(new Set(groups.values()));
  return new Set(roots.map(({ group }) => group)).size === roots.length;
}

/** What kind of object this is, and what it holds. An object that shows nothing is its own kind. */
function contentsOf(value: object): [kind: unknown, entries: Entry[]] {
  if (Array.isArray(value)) return ["Array", [...value.entries()]];
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  if (ArrayBuffer.isView(value)) {
    return [kind, [[0, new Uint8Array(value.buffer, value.byteOffset, value.byteLength).join()]]];
  }
  switch (kind) {
    case "ArrayBuffer":
      return [kind, [[0, new Uint8Array(value as ArrayBuffer).join()]]];
    case "Date":
      return [kind, [[0, Number(value)]]];
    case "RegExp":
    case "URL":
      return [kind, [[0, String(value)]]];
    case "Set":
    case "Map":
      // One key for all, since order does not count. A map's items are its pairs.
      return [kind, Array.from(value as Iterable<unknown>, (item) => [0, item])];
  }
  // A key that holds undefined is as good as absent, as it is in JSON.
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const prototype: object | null = Object.getPrototypeOf(value);
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  return [kind === "Object" && (isPlain || entries.length > 0) ? kind : value, entries];
}

function refine(pending: Set<Group>): void {
  for (const splitter of pending) {
    pending.delete(splitter);
    const keysInto = new Map<Vertex, number[]>();
    for (const { parents } of splitter) {
      for (const [key, parent] of parents)
        if (parent.group.size > 1) ensure(keysInto, parent, (): number[] => []).push(key);
    }
    const splits = new Map<Group, Map<string, Group>>();
    for (const [parent, keys] of keysInto) {
      const parts = ensure(splits, parent.group, () => new Map());
      ensure(parts, keys.sort().join(), () => new Set<Vertex>()).add(parent);
    }
    for (const [group, parts] of splits) {
      for (const part of parts.values()) {
        if (part.size === group.size) continue;
        for (const vertex of part) {
          group.delete(vertex);
          vertex.group = part;
        }
        // Once the whole has been a splitter, the smaller half tells all that the larger would.
        pending.add(pending.has(group) || part.size < group.size ? part : group);
      }
    }
  }
}

function ensure<Key, Value>(map: Map<Key, Value>, key: Key, create: (key: Key) => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = create(key);
    map.set(key, value);
  }
  return value;
}
