import type { Type as Node } from "../../../templates/graph/nodes.js";
import { type AnySchema, expectSchema, expectSchemas, type Infer } from "../core/any-schema.js";
import { annotationsOf } from "../core/nodes.js";
import { type Schemas, UnionType } from "./containers.js";
import { type AnyType, literalsOf, Type } from "./type.js";
import { viewOf } from "./view.js";

/** These have the static type of all numbers or all strings, and exclude only their own kind. */
type Refinement = { simpleType: "integer" | "stringinteger" | "stringnumeral" } | { kind: "stringMatching" | "custom" };

type MembersOf<S> = S extends { oneOf: readonly (infer Member)[] } ? MembersOf<Member> : S;
type SameKind<E> = E extends { simpleType: infer Name } ? { simpleType: Name } : never;
type Without<T, Excluded> = T extends Excluded ? never : T;
type ValuesOf<S> = S extends AnySchema ? Infer<S> : never;

type Remaining<S, E> = Without<ValuesOf<Without<MembersOf<S>, SameKind<E>>>, ValuesOf<Without<E, Refinement>>>;

/** The union without the members that one of the other types covers, as with TypeScript's `Exclude`. */
export function Exclude<S extends AnySchema, Excluded extends Schemas>(
  union: S,
  ...excluded: Excluded
): UnionType<AnySchema<Remaining<S, MembersOf<Excluded[number]>>>[]> {
  const whole = viewOf(expectSchema("Exclude", union));
  const unwanted = Type.OneOf(...expectSchemas("Exclude", excluded));
  const kept = (type: AnyType): AnySchema[] => {
    const members = membersOf(type);
    if (!members) return covers(unwanted, type, new Map()) ? [] : [type];
    const remaining = members.flatMap(kept);
    const isIntact =
      remaining.length === members.length && remaining.every((member, index) => member === members[index]);
    if (isIntact) return [type];
    return remaining.length > 0 && constraintsOf(type) ? [Type.AllOf(Type.OneOf(...remaining), type)] : remaining;
  };
  const remaining = kept(whole);
  const isWhole = remaining[0] === whole && whole.kind === "union" && !constraintsOf(whole);
  return new UnionType(isWhole ? whole.oneOf : remaining) as UnionType<never[]>;
}

/** The members of a type that is a union to TypeScript. */
function membersOf(type: AnyType): AnyType[] | undefined {
  if (type.kind === "union") return type.oneOf.map(viewOf);
  if (type.kind === "circular") return membersOf(viewOf(type.type));
  if (type.kind === "enumUnion") return Object.values(type["~members"]).map((value) => Type.EnumMember(value));
  return type.kind === "simple" && type.simpleType === "boolean"
    ? [Type.Literal(true), Type.Literal(false)]
    : undefined;
}

/** Those of a generated union, which go on binding what is left of it. */
function constraintsOf(type: AnyType): Node["constraints"] {
  const position = type["~position"];
  return position && annotationsOf(position.description.graph, position.node).constraints;
}

/** The pairs being compared: one that comes up again inside itself holds. */
type Assumed = Map<AnyType, Set<AnyType>>;

function covers(outer: AnySchema, inner: AnySchema, assumed: Assumed): boolean {
  const [wide, narrow] = [unwrapped(outer), unwrapped(inner)];
  const pairs = assumed.get(wide) ?? new Set();
  if (wide === narrow || pairs.has(narrow)) return true;
  assumed.set(wide, pairs.add(narrow));
  const verdict = compare(wide, narrow, (a, b) => covers(a, b, assumed));
  if (!verdict) pairs.delete(narrow);
  return verdict;
}

function unwrapped(schema: AnySchema): AnyType {
  const type = viewOf(schema);
  return type.kind === "circular" || type.kind === "circularRef" ? unwrapped(type.type) : type;
}

function compare(wide: AnyType, narrow: AnyType, fits: (wide: AnySchema, narrow: AnySchema) => boolean): boolean {
  const literals = literalsOf(narrow);
  if (literals.length > 0) return literals.every((value) => wide.is(value));
  const members = membersOf(narrow);
  if (members) return members.every((member) => fits(wide, member));
  if (wide.kind === "union") return wide.oneOf.some((member) => fits(member, narrow));
  if (wide.kind === "intersection") return wide.allOf.every((part) => fits(part, narrow));
  if (narrow.kind === "intersection") return narrow.allOf.some((part) => fits(wide, part));

  const within = (wides: Schemas, narrows: Schemas): boolean => narrows.every((a) => wides.some((b) => fits(b, a)));
  const inOrder = (wides: Schemas, narrows: Schemas): boolean =>
    wides.length === narrows.length && wides.every((item, index) => fits(item, narrows[index] as AnySchema));
  switch (wide.kind) {
    case "simple":
      return wide.simpleType === "unknown" || simpleNamesOf(narrow).includes(wide.simpleType);
    case "record": {
      if (narrow.kind !== "record") return false;
      return [...wide["~fields"]].every(([key, { type, required }]) => {
        const field = narrow["~fields"].get(key);
        return field ? (field.required || !required) && fits(type, field.type) : !required;
      });
    }
    case "array":
      if (narrow.kind === "tuple") return within(wide.arrayOf, narrow.tuple);
      return narrow.kind === "array" && within(wide.arrayOf, narrow.arrayOf);
    case "set":
      return narrow.kind === "set" && within(wide.setOf, narrow.setOf);
    case "dictionary":
      return narrow.kind === "dictionary" && within(wide.dict, narrow.dict);
    case "tuple":
      return narrow.kind === "tuple" && inOrder(wide.tuple, narrow.tuple);
    case "map":
      return narrow.kind === "map" && inOrder(wide.mapOf, narrow.mapOf);
    case "instanceOf":
      if (narrow.kind !== "instanceOf") return false;
      return narrow.instanceOf === wide.instanceOf || narrow.instanceOf.prototype instanceof wide.instanceOf;
    case "custom":
      return narrow.kind === "custom" && narrow.custom === wide.custom;
    default:
      return narrow.kind === "stringMatching" && String(narrow) === String(wide);
  }
}

/** The type's own simple type, and the one that it refines. */
function simpleNamesOf(type: AnyType): string[] {
  if (type.kind === "stringMatching") return ["string"];
  if (type.kind !== "simple") return [];
  if ("sign" in type) return [type.simpleType, "string"];
  return type.simpleType === "integer" ? ["integer", "number"] : [type.simpleType];
}
