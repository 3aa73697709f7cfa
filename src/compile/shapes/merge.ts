/** The intersections of lists, index signatures and primitives. */

import { core, type Index, isLeaf, leaf, type Shape, type Slot, slotsOf, type Tuple } from "./shape.js";
import { literals } from "./union.js";

type Intersect = (parts: Shape[], hint: string) => Shape;

/** One list that takes what both take, so that a copy keeps the keys of both; undefined where there is no such list. */
export function mergeLists(first: Shape, second: Shape, intersect: Intersect, hint: string): Shape | undefined {
  const both = (a: Slot, b: Slot): Slot => ({ ...a, ...b, shape: intersect([a.shape, b.shape], `${hint}Item`) });
  const eachSlot = (tuple: Tuple, other: (slot: Slot) => Slot): Tuple => {
    const merged = (slot: Slot): Slot => both(slot, other(slot));
    return {
      ...tuple,
      hint,
      head: tuple.head.map(merged),
      rest: tuple.rest && merged(tuple.rest),
      tail: tuple.tail.map(merged),
    };
  };

  if ((first.kind === "array" || first.kind === "set") && second.kind === first.kind) {
    return { kind: first.kind, hint, item: both(first.item, second.item) };
  }
  if (first.kind === "map" && second.kind === "map") {
    return { kind: "map", hint, key: both(first.key, second.key), item: both(first.item, second.item) };
  }
  if (first.kind === "array" && second.kind === "tuple") return mergeLists(second, first, intersect, hint);
  if (first.kind !== "tuple") return undefined;
  if (second.kind === "array") return eachSlot(first, () => second.item);
  if (second.kind !== "tuple" || layoutOf(first) !== layoutOf(second)) return undefined;
  const [own, theirs] = [slotsOf(first), slotsOf(second)];
  return eachSlot(first, (slot) => theirs[own.indexOf(slot)] as Slot);
}

function layoutOf({ head, required, rest, tail }: Tuple): string {
  return [head.length, required, rest !== undefined, tail.length].join();
}

/** One signature converts a key's value, so it takes in the others that cover all its keys. */
export function mergeIndexes(indexes: Index[], intersect: Intersect, hint: string): Index[] {
  return indexes.map((index) => {
    const covers = ({ keys }: Index): boolean =>
      keys === index.keys || (isLeaf(core(keys), "string") && !isLeaf(core(index.keys), "symbol"));
    return {
      ...index,
      whole: intersect(
        indexes.filter(covers).map(({ shape }) => shape),
        `${hint}Value`,
      ),
    };
  });
}

/** Undefined unless every part is a plain primitive or a list of literals. */
export function mergePrimitives(parts: Shape[], hint: string): Shape | undefined {
  if (!parts.every((part) => part.kind === "literals" || isLeaf(part, "string", "number", "boolean", "bigint")))
    return undefined;
  const listed = parts.find((part) => part.kind === "literals");
  if (!listed) return new Set(parts).size === 1 ? parts[0] : leaf("never");
  const values = listed.values.filter((value) =>
    parts.every((part) =>
      part.kind === "literals" ? part.values.includes(value) : part.kind === "leaf" && part.leaf === typeof value,
    ),
  );
  return values.length > 0 ? literals(values, hint) : leaf("never");
}
