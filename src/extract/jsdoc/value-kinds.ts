import { ts } from "ts-morph";
import type { ValueKind } from "../../../templates/graph/constraints.js";
import { builtInBase, builtInOf } from "../checker/built-ins.js";
import type { Session } from "../checker/session.js";
import { membersOf, partsOf } from "../checker/type-facts.js";

/** The kinds of value that a type admits, as far as tags care. Undefined when it may be anything. */
export function valueKinds(session: Session, type: ts.Type): Set<ValueKind | "date"> | undefined {
  const kinds = new Set<ValueKind | "date">();
  for (const member of membersOf(type)) {
    const found = partsOf(member).map((part) => kindOf(session, part));
    if (found.includes("any")) return undefined;
    // A brand does not make an object of a string.
    const kind = found.every((each) => each === "object") ? "object" : found.find((each) => each !== "object");
    if (kind && kind !== "any") kinds.add(kind);
  }
  return type.flags & ts.TypeFlags.Never ? undefined : kinds;
}

function kindOf(session: Session, type: ts.Type): ValueKind | "date" | "any" | undefined {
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

const WRAPPED = new Map<string, ValueKind | "date">([
  ["String", "string"],
  ["Number", "number"],
  ["BigInteger", "bigint"],
  ["Object", "object"],
  ["Date", "date"],
]);
