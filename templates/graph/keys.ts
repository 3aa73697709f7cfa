/** Which keys an object type has, however it was declared. */

import { appliedRules } from "./constraints.js";
import { combinations } from "./intersections.js";
import type { Constraints, IndexSignature, Properties, Type } from "./nodes.js";
import type { GraphView } from "./queries.js";

export interface ObjectKeys {
  /** The literal keys of a record are among them. */
  properties: Properties;
  /** These bind the keys that are no property. Each one that covers a key binds its value. */
  others: KeySignature[];
}

/** An index signature, for one member of its key type. */
export interface KeySignature extends IndexSignature {
  /** Every key that is text, those that spell a number, every symbol, or the keys that are values of `keys`. */
  covers: "text" | "number" | "symbol" | "matching";
  /** A key that is covered and breaks one of these is a fault, and not an unknown key. */
  constraints: Constraints[];
  /** In place of those, when a key may keep to any of several aliases: the constraints of each. */
  either?: Constraints[][];
  /** Where `keys` is no single string type: the keys that it is sure to cover. */
  pattern?: string;
}

/**
 * Undefined for any other type, for one that is more than its keys or writes itself, and for `{}` and `object`,
 * unless a `@strict` makes those the object with no keys.
 */
export function objectKeysOf(
  view: GraphView,
  type: Type,
  isStrict: boolean = type.constraints?.strict === true,
): ObjectKeys | undefined {
  if (type.typeName === "Record") return keysFrom(view, {}, [type]);
  if ("toJson" in type) return undefined;
  const isPlainClass = type.typeName === "Class" && !type.instanceOf && !type.opaque;
  if (!isPlainClass && type.typeName !== "Object" && type.typeName !== "Namespace") return undefined;
  const signatures = ("indexSignatures" in type && type.indexSignatures) || [];
  const isEmpty = Object.keys(type.properties).length + signatures.length === 0;
  return isEmpty && !isStrict ? undefined : keysFrom(view, type.properties, signatures);
}

export function keysFrom(view: GraphView, declared: Properties, signatures: IndexSignature[]): ObjectKeys {
  const properties = new Map(Object.entries(declared));
  const others: KeySignature[] = [];
  for (const { keys: keyType, items } of signatures) {
    const first = others.length;
    for (const [keys, constraints] of keyMembers(view, keyType)) {
      const isLiteral =
        (keys.typeName === "StringLiteral" || keys.typeName === "NumberLiteral") && !view.isOpen?.(keys);
      if (isLiteral && !properties.has(String(keys.value))) properties.set(String(keys.value), items);
      if (isLiteral || keys.typeName === "Never") continue;
      const covers = coverage(view, keys);
      const same = others.slice(first).find((other) => other.covers === covers && covers !== "matching");
      if (same) Object.assign(same, { constraints: [], either: [...(same.either ?? [same.constraints]), constraints] });
      else others.push({ keys, items, constraints, covers });
    }
  }
  const hasNumbers = others.some(({ covers }) => covers === "number");
  return { properties: Object.fromEntries(properties), others: hasNumbers ? others.map(besideNumbers) : others };
}

/** Each signature has its own keys: one for tagged text leaves a number that breaks its tags to that for numbers. */
function besideNumbers(signature: KeySignature): KeySignature {
  const { covers, constraints, either = [constraints] } = signature;
  if (covers !== "text" || either.some((own) => own.flatMap(appliedRules).length === 0)) return signature;
  const pattern = `^(?!${numberKeyPattern().slice(1)})`;
  const items = [[{ pattern }], ...either].map(
    (all): Type => ({ typeName: "Intersection", items: all.map((own) => ({ typeName: "String", constraints: own })) }),
  );
  return { ...signature, covers: "matching", keys: { typeName: "Union", items }, pattern };
}

/** The keys that are a number as JavaScript prints it. */
export function numberKeyPattern(): string {
  const fraction = "(?:\\.\\d*[1-9])?";
  const exponent = "e(?:\\+(?:2[1-9]|[3-9]\\d|[1-3]\\d\\d)|-(?:[7-9]|[1-9]\\d\\d?))";
  const forms = [`[1-9]\\d{0,20}${fraction}`, "0\\.(?!0{6})\\d*[1-9]", `[1-9]${fraction}${exponent}`, "Infinity"];
  return `^(?:0|NaN|-?(?:${forms.join("|")}))$`;
}

/** `K & string` has members too, once `K` is known. */
function keyMembers(view: GraphView, keys: Type): [Type, Constraints[]][] {
  return combinations({ ...view, asKeys: true }, [keys]).map(({ parts, constraints }) => [
    parts.length > 1 ? { typeName: "Intersection", items: parts } : (parts[0] ?? keys),
    constraints,
  ]);
}

function coverage(view: GraphView, keys: Type): KeySignature["covers"] {
  if (view.isOpen?.(keys) || ("casing" in keys && keys.casing) || "value" in keys) return "matching";
  if (keys.typeName === "Number" || keys.typeName === "Symbol") return keys.typeName === "Number" ? "number" : "symbol";
  return /^(String|Any|Unknown|Unresolved)$/.test(keys.typeName) ? "text" : "matching";
}
