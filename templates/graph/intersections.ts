/** What an intersection merges to. Unions distribute and objects merge, so that no part judges the keys of another. */

import { type ObjectKeys, objectKeysOf } from "./keys.js";
import type { Constraints, Property, TupleItem, Type } from "./nodes.js";
import { constrainedMembers, defaultOf, type GraphView } from "./queries.js";

/** One way to be of every part. */
export interface Combination {
  /** The objects among the parts, as one. */
  object?: ObjectKeys | undefined;
  /** The other parts, merged as far as they go. Their own constraints are in `constraints`. */
  parts: Type[];
  constraints: Constraints[];
}

/** Each choice of one member from every part that some value can fit. */
export function combinations(view: GraphView, items: Type[]): Combination[] {
  const found = extended(view, [{ parts: [], constraints: [] }], items);
  return found.flatMap(({ object, parts, constraints }): Combination | Combination[] => {
    // `{}` and `object` only rule values out, and have no more to say beside a part of a known kind.
    const wide = parts.filter((part) => part.typeName === "Object" && !part.toJson && !view.isOpen?.(part));
    const kind = parts.map((part) => kindOf(view, part)).find(Boolean) ?? "";
    if ((object || wide.length > 0) && /^(Null|Undefined)$/.test(kind)) return [];
    if (wide.some((part) => "nonPrimitive" in part) && /^(String|Number|Boolean|BigInteger|Symbol)$/.test(kind))
      return [];
    const kept = object || kind ? parts.filter((part) => !wide.includes(part)) : parts;
    return { object, parts: object || kept.length > 0 ? kept : [{ typeName: "Unknown" }], constraints };
  });
}

function extended(view: GraphView, found: Combination[], [item, ...rest]: Type[]): Combination[] {
  if (!item) return found;
  const members = constrainedMembers(view, item);
  const longer = found.flatMap((combination) =>
    members.flatMap(([member, own]) => {
      const next = { ...combination, constraints: withMore(combination.constraints, own) };
      if (view.isOpen?.(member)) return { ...next, parts: [...next.parts, member] };
      return member.typeName === "Intersection" ? extended(view, [next], member.items) : joined(view, next, member);
    }),
  );
  return extended(view, longer, rest);
}

/** A transform that an earlier part has brought runs once. */
function withMore(earlier: Constraints[], more: Constraints[]): Constraints[] {
  const ids = earlier.flatMap(({ transform = [] }) => transform.map(({ id }) => id));
  const added = more
    .filter((own) => !earlier.includes(own))
    .map((own) => {
      const { transform = [], ...rest } = own;
      const left = transform.filter(({ id }) => !ids.includes(id));
      return left.length === transform.length ? own : { ...rest, ...(left.length > 0 && { transform: left }) };
    });
  return [...earlier, ...added];
}

/** The combination with one more part, or none if no value fits both. */
function joined(view: GraphView, combination: Combination, part: Type): Combination | Combination[] {
  const { object, parts } = combination;
  const keys = objectKeysOf(view, part);
  if (keys) return { ...combination, object: object ? mergeObjects(view, object, keys) : keys };
  if (/^(Unknown|Any|Unresolved)$/.test(part.typeName)) return combination;
  const kind = kindOf(view, part);
  for (const [index, other] of parts.entries()) {
    const otherKind = kindOf(view, other);
    if (!kind || !otherKind) continue;
    const merged = kind === otherKind ? mergeAlike(view, other, part) : NEVER;
    if (merged === NEVER) return [];
    if (merged) return { ...combination, parts: parts.map((it, at) => (at === index ? merged : it)) };
  }
  return kind === "Never" ? [] : { ...combination, parts: [...parts, part] };
}

const NEVER: Type = { typeName: "Never" };

/** No value is of two kinds, even where their JSON forms overlap. Undefined for a type that may be of several. */
function kindOf(view: GraphView, type: Type): string | undefined {
  if (view.isOpen?.(type) || /^(Object|Class|Instance|Promise|Circular|Codec)/.test(type.typeName)) return undefined;
  const name = type.typeName.replace("Literal", "");
  return { Template: "String", Tuple: "Array", Void: "Undefined" }[name] ?? name;
}

/** One node that takes what two of a kind both take, where there is one. */
function mergeAlike(view: GraphView, first: Type, second: Type): Type | undefined {
  const isPlain = (type: Type): boolean =>
    /^(String|Number|Boolean|BigInteger|Null)$/.test(type.typeName) && !("casing" in type);
  if (isPlain(first) || isPlain(second)) return isPlain(second) ? first : second;
  if ("value" in first && "value" in second && first.typeName !== "Symbol")
    return first.value === second.value ? first : NEVER;
  if (first.typeName === "Array" && second.typeName === "Tuple") return mergeAlike(view, second, first);
  if (first.typeName === "Map" && second.typeName === "Map") {
    return { ...first, keys: both(view, first.keys, second.keys), items: both(view, first.items, second.items) };
  }
  if ((first.typeName === "Array" || first.typeName === "Set") && second.typeName === first.typeName) {
    return { ...("iterable" in first ? second : first), items: both(view, first.items, second.items) };
  }
  if (first.typeName !== "Tuple") return undefined;
  const layout = (items: TupleItem[]): string => items.map(({ optional, rest }) => [optional, rest]).join();
  const theirs = second.typeName === "Array" ? first.items.map(() => second.items) : undefined;
  const others = second.typeName === "Tuple" && layout(second.items) === layout(first.items) ? second.items : theirs;
  const merged = ({ optional, rest }: TupleItem, item: Type): TupleItem => ({
    ...item,
    ...(optional && { optional }),
    ...(rest && { rest }),
  });
  return (
    others && { ...first, items: first.items.map((item, at) => merged(item, both(view, item, others[at] as Type))) }
  );
}

function mergeObjects(view: GraphView, first: ObjectKeys, second: ObjectKeys): ObjectKeys {
  const properties = new Map(Object.entries(first.properties));
  for (const [key, property] of Object.entries(second.properties)) {
    const earlier = properties.get(key);
    properties.set(key, earlier ? both(view, earlier, property) : property);
  }
  return { properties: Object.fromEntries(properties), others: [...first.others, ...second.others] };
}

/** A place that holds both types. Each part appears once, so that merging recursive types comes to an end. */
function both({ graph }: GraphView, first: Property, second: Property): Property {
  const parts = [first, second].flatMap((it) => (it.typeName === "Intersection" && !it.constraints ? it.items : [it]));
  const items = [...new Map(parts.map((part) => [JSON.stringify(part), part])).values()];
  if (items.length === 1) return first;
  const description = first.description ?? second.description;
  const fallback = [second, first].map((it) => defaultOf(graph, it)).find((value) => value !== undefined);
  return {
    typeName: "Intersection",
    items,
    ...(first.optional && second.optional && { optional: true }),
    ...(first.symbol && { symbol: first.symbol }),
    ...(description && { description }),
    ...(fallback !== undefined && { default: fallback }),
  };
}
