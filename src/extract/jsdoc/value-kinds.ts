/** What the values of a type are, as far as tags care. */
import { ts } from "ts-morph";
import type { ValueKind } from "../../../templates/graph/constraints.js";
import { type JsonForm, jsonFormOf } from "../../../templates/graph/json-forms.js";
import { builtInBase, builtInOf } from "../checker/built-ins.js";
import type { Session } from "../checker/session.js";
import { argumentsOf, membersOf, partsOf } from "../checker/type-facts.js";

/** The kinds of value that some types admit. Undefined when it may be anything. */
export function valueKinds(session: Session, types: readonly ts.Type[]): Set<ValueKind> | undefined {
  const kinds = new Set<ValueKind>();
  for (const member of types.flatMap(membersOf)) {
    const found = partsOf(member).map((part) => kindOf(session, part));
    if (found.includes("any") || member.flags & ts.TypeFlags.Never) return undefined;
    // A brand does not make an object of a string.
    const kind = found.every((each) => each === "object") ? "object" : found.find((each) => each !== "object");
    if (kind && kind !== "any") kinds.add(kind);
  }
  return kinds;
}

/** An array, a tuple or a set, and not a type that extends one. Its type arguments are its items. */
export function isList(session: Session, type: ts.Type): boolean {
  const builtIn = builtInOf(session, type);
  return builtIn && "container" in builtIn
    ? /^(Array|Set)$/.test(builtIn.container)
    : session.checker.isTupleType(type);
}

/** The type itself at level 0, the types of its items at level 1, and so on. */
export function typesAtLevel(session: Session, type: ts.Type, level: number): ts.Type[] {
  if (level === 0) return [type];
  const parts = typesAtLevel(session, type, level - 1)
    .flatMap(membersOf)
    .flatMap(partsOf);
  return [...new Set(parts.flatMap((part) => (isList(session, part) ? argumentsOf(session.checker, part) : [])))];
}

/** The JSON forms of the built-ins among some types. */
export function jsonFormsOf(session: Session, types: readonly ts.Type[]): JsonForm[] {
  return types
    .flatMap(membersOf)
    .flatMap(partsOf)
    .flatMap((part) => {
      const builtIn = builtInOf(session, part);
      return (builtIn && "node" in builtIn && jsonFormOf(builtIn.node)) || [];
    });
}

const JSON_TYPES = {
  number: "number",
  bigint: "number string",
  string: "string",
  date: "string",
  list: "array",
  object: "object",
};

/** What JSON Schema calls the JSON of some types. Undefined when it may be anything. */
export function jsonTypesOf(session: Session, types: readonly ts.Type[]): Set<string> | undefined {
  const kinds = valueKinds(session, types);
  const has = (flags: ts.TypeFlags) =>
    types
      .flatMap(membersOf)
      .flatMap(partsOf)
      .some((part) => part.flags & flags);
  return (
    kinds &&
    new Set([
      ...[...kinds].flatMap((kind) => JSON_TYPES[kind].split(" ")),
      ...jsonFormsOf(session, types).map(({ wire }) => wire.typeName.toLowerCase()),
      ...(has(ts.TypeFlags.BooleanLike) ? ["boolean"] : []),
      ...(has(ts.TypeFlags.Null) ? ["null"] : []),
    ])
  );
}

function kindOf(session: Session, type: ts.Type): ValueKind | "any" | undefined {
  const { flags } = type;
  if (flags & ts.TypeFlags.StringLike) return "string";
  if (flags & ts.TypeFlags.NumberLike) return "number";
  if (flags & ts.TypeFlags.BigIntLike) return "bigint";
  if (flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Instantiable)) return "any";
  if (!(flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive))) return undefined;
  const base = builtInOf(session, type) ? type : builtInBase(session, type);
  if (base && session.checker.isTupleType(base)) return "list";
  const builtIn = base && builtInOf(session, base);
  if (!builtIn) return type.getCallSignatures().length > 0 ? undefined : "object";
  if ("container" in builtIn) return builtIn.container === "Array" || builtIn.container === "Set" ? "list" : undefined;
  return WRAPPED.get(builtIn.node.typeName);
}

const WRAPPED = new Map<string, ValueKind>([
  ["String", "string"],
  ["Number", "number"],
  ["BigInteger", "bigint"],
  ["Object", "object"],
  ["Date", "date"],
]);
