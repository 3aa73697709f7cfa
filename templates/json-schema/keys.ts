import type { Constraints, Graph, IndexSignature, Properties, Type } from "../graph/nodes.js";
import { isAnything } from "./combine.js";
import { constrainedMembers } from "./context.js";
import { numberKeyPattern, rangeLookaheads, templatePattern } from "./patterns.js";
import { constrain, integerRange, wantsInteger } from "./scalars.js";
import type { JsonSchema } from "./types.js";

/** An object, a class or a record, by the keys that JSON can hold. */
export interface Shape {
  properties: Properties;
  signatures: KeyedItems[];
}

export interface KeyedItems {
  /** The keys that it covers; all, when absent. */
  pattern?: string;
  /** What the constraints of the key type ask of those keys. */
  demand?: JsonSchema;
  items: Type;
}

/** Undefined for any other type, and for `{}` and `object`, whose values pass as they are. */
export function shapeOf(graph: Graph, type: Type): Shape | undefined {
  switch (type.typeName) {
    case "Record":
      return shapeFrom(graph, {}, [type]);
    case "Namespace":
      return shapeFrom(graph, type.properties, []);
    case "Class":
    case "Object": {
      const { properties, indexSignatures = [] } = type;
      if (type.typeName === "Class" && (type.instanceOf || type.opaque)) return undefined;
      const empty = Object.keys(properties).length + indexSignatures.length === 0;
      return empty ? undefined : shapeFrom(graph, properties, indexSignatures);
    }
    default:
      return undefined;
  }
}

function shapeFrom(graph: Graph, declared: Properties, indexSignatures: IndexSignature[]): Shape {
  if (indexSignatures.length === 0) return { properties: declared, signatures: [] };
  const properties = Object.entries(declared);
  const signatures: KeyedItems[] = [];
  for (const { keys, items } of indexSignatures) {
    for (const [key, constraints] of constrainedMembers(graph, keys)) {
      if (key.typeName === "StringLiteral" || key.typeName === "NumberLiteral") {
        if (!Object.hasOwn(declared, key.value)) properties.push([String(key.value), items]);
        continue;
      }
      const covered = coverage(key, constraints);
      if (covered) signatures.push({ ...covered, items });
    }
  }
  return { properties: Object.fromEntries(properties), signatures };
}

function coverage(key: Type, constraints: Constraints[]): Omit<KeyedItems, "items"> | undefined {
  if (key.typeName === "Number") {
    const lookaheads = rangeLookaheads(...integerRange(constraints));
    const demand = wantsInteger(constraints)
      ? { pattern: `^${lookaheads}-?\\d+$` }
      : lookaheads && { pattern: `[^\\d-]|^${lookaheads}` };
    return { pattern: numberKeyPattern(), ...(demand && { demand }) };
  }
  if (!/^(String|TemplateLiteral|Any|Unknown|Unresolved)$/.test(key.typeName)) return undefined;
  const pattern = patternOf(key);
  const demand = constrain({}, "string", constraints);
  return { ...(pattern && { pattern }), ...(!isAnything(demand) && { demand }) };
}

/** The pattern of a string type that does not take every string. */
export function patternOf(type: Type): string | undefined {
  if (type.typeName === "TemplateLiteral") return templatePattern(type.texts, type.types, type.casings);
  return type.typeName === "String" && type.casing ? templatePattern(["", ""], ["string"], [type.casing]) : undefined;
}
