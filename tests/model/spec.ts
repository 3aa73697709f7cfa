/** What a random type says of itself. The model reads nothing else: no graph, and no code of typegen's. */

export type Spec =
  | Base
  | { kind: "union"; members: Spec[] }
  | { kind: "intersection"; parts: Spec[] }
  /** One JSDoc comment. Met twice in an intersection, it counts once. */
  | { kind: "tagged"; inner: Spec; tags: string[] }
  | { kind: "lazy"; get(): Spec }
  | { kind: "parameter" };

export type Base =
  | { kind: "string" | "number" | "boolean" | "bigint" | "Date" | "Uint8Array" | "Int16Array" | "RegExp" }
  | { kind: "unknown" | "{}" | "object" }
  /** A function, a symbol or a promise. */
  | { kind: "opaque" }
  /** Null and undefined too. */
  | { kind: "literal"; value: unknown }
  | { kind: "template"; texts: string[]; holes: string[] }
  | { kind: "array" | "set" | "iterable"; item: Spec; holdsItself?: true }
  | { kind: "tuple"; required: Spec[]; optional: Spec[]; rest?: Spec; trailing: Spec[] }
  | { kind: "map"; key: Spec; item: Spec }
  | { kind: "codec"; memory: Spec; wire: Spec; decode(json): unknown; encode(value): unknown }
  /** A class with these fields and the method `describe`. */
  | { kind: "class"; data: ObjectSpec }
  | ObjectSpec;

export interface ObjectSpec {
  kind: "object type";
  fields: FieldSpec[];
  indexes: { key: Spec; item: Spec }[];
}

export interface FieldSpec {
  key: string;
  spec: Spec;
  optional?: boolean;
  /** A mapped type made the key optional. */
  withoutDefault?: boolean;
}

/** One member of a type, with the comments that bind it, the innermost first. */
export interface Member {
  base: Base;
  comments: string[][];
}

export const NEVER: Spec = { kind: "union", members: [] };

export const literalSpec = (value: unknown): Spec => ({ kind: "literal", value });
export const unionSpec = (members: Spec[]): Spec => ({ kind: "union", members });
export const lazy = (get: () => Spec): Spec => ({ kind: "lazy", get });
export const objectSpec = (fields: FieldSpec[], indexes: ObjectSpec["indexes"] = []): ObjectSpec => ({
  kind: "object type",
  fields,
  indexes,
});

const flattened = new WeakMap<Spec, Member[]>();

/** Any type as a flat union. */
export function membersOf(spec: Spec): Member[] {
  if (!flattened.has(spec)) flattened.set(spec, flatten(spec));
  return flattened.get(spec);
}

function flatten(spec: Spec): Member[] {
  if (spec.kind === "lazy") return membersOf(spec.get());
  if (spec.kind === "parameter") throw new Error("The type parameter has no argument");
  if (spec.kind === "tagged") {
    return membersOf(spec.inner).map(({ base, comments }) => ({ base, comments: [...comments, spec.tags] }));
  }
  if (spec.kind === "intersection") {
    return spec.parts.map(membersOf).reduce((left, right) => left.flatMap((a) => right.flatMap((b) => meet(a, b))));
  }
  // A string is an iterable of strings, which have no brand.
  if (
    spec.kind === "iterable" &&
    membersOf(spec.item).some(({ base }) => ["string", "unknown", "{}"].includes(base.kind) && !base.isBranded)
  ) {
    return [spec, { kind: "string" }].map((base) => ({ base, comments: [] }));
  }
  if (spec.kind !== "union") return [{ base: spec, comments: [] }];
  const members = spec.members.flatMap(membersOf);
  const top = members.find(({ base }) => base.kind === "unknown");
  return top ? [top] : members;
}

/** Only what the random types intersect: objects with objects, and scalars with their own kind. */
function meet(a: Member, b: Member): Member[] {
  const comments = [...new Set([...a.comments, ...b.comments])];
  if (a.base.kind !== b.base.kind) return [];
  if (a.base.kind === "literal" && a.base.value !== b.base.value) return [];
  if (a.base.kind !== "object type" || a.base === b.base) return [{ base: a.base, comments }];
  const all = [...a.base.fields, ...b.base.fields];
  const fields = [...new Set(all.map(({ key }) => key))].map((key) => {
    const [first, second] = all.filter((field) => field.key === key);
    if (!second) return first;
    const spec: Spec = { kind: "intersection", parts: [first.spec, second.spec] };
    return { key, spec, optional: first.optional && second.optional };
  });
  return [{ base: objectSpec(fields, [...a.base.indexes, ...b.base.indexes]), comments }];
}

/** The body of a generic, with the argument in place of its parameter. */
export function substitute(body: Spec, parameter: Spec, argument: Spec): Spec {
  const copy = (node, key?: string) => {
    if (node === parameter) return argument;
    if (typeof node !== "object" || node === null || key === "tags" || key === "value") return node;
    if (Array.isArray(node)) return node.map((item) => copy(item));
    if (node.kind === "parameter") return node;
    if (node.kind === "lazy") return lazy(() => copy(node.get()));
    return Object.fromEntries(Object.entries(node).map(([name, child]) => [name, copy(child, name)]));
  };
  return copy(body);
}

/** The comments as far as they bind without running the user's code: no `@check`, and no tag that waits for a `@transform`. */
export function withoutHooks(comments: string[][]): string[][] {
  const waits = tagValues(comments, "transform").length > 0;
  return waits ? [] : comments.map((tags) => tags.filter((tag) => !tag.startsWith("@check")));
}

/** What follows each use of a tag. */
export function tagValues(comments: string[][], name: string): string[] {
  if (comments.length === 0) return [];
  const uses = comments.flat().filter((tag) => `${tag} `.startsWith(`@${name} `));
  return uses.map((tag) => tag.slice(name.length + 2));
}

/** The type of each item of a list of this length, or undefined if none can be so long or so short. */
export function itemSpecs(base: Base, length: number): Spec[] | undefined {
  if (base.kind !== "tuple") return Array(length).fill(base.item);
  const { required, optional, rest, trailing } = base;
  const head = [...required, ...optional.map((item) => unionSpec([item, literalSpec(undefined)]))];
  if (length < required.length + trailing.length || (!rest && length > head.length)) return undefined;
  const middle = Array(Math.max(0, length - head.length - trailing.length)).fill(rest);
  return [...head, ...middle, ...trailing].slice(0, length);
}
