/** The types that JSON cannot hold as they are, and how each is written there. */

import { temporalPattern } from "../text/temporal.js";
import type { Constraints, Property, Type, TypeOf, ValueReference } from "./nodes.js";

export interface JsonForm {
  /** What an issue calls the type. */
  name: string;
  /** The type of its JSON. */
  wire: Type;
  /** The run-time helper that tells a value in memory. A primitive is told by `typeof`. */
  is?: string;
  /** The helpers that convert to it and write it. A form that `holdsTypes` has a reader of its own. */
  read?: string;
  write?: string;
  /** `is` and `read` serve several classes, so they are told the name. */
  takesName?: true;
  contentEncoding?: "base64";
  /** The wire is made of the user's own types, so it is read like any other type. */
  holdsTypes?: true;
  /** The constraints of the type bind its wire too. Else they bind the value in memory alone. */
  keepsConstraints?: true;
}

/** Undefined for a type that is its own JSON form, or has none. */
export function jsonFormOf(type: Type): JsonForm | undefined {
  switch (type.typeName) {
    case "BigInteger":
      return { name: "bigint", wire: text({ pattern: "^-?\\d+$" }), read: "toBigint", write: "encodeText" };
    case "Date":
      if (type.constraints?.format === "date") {
        return { name: "Date", wire: text({ format: "date" }), is: "isDate", read: "toDay", write: "encodeDay" };
      }
      return { name: "Date", wire: text({ format: "date-time" }), is: "isDate", read: "toDate", write: "encodeDate" };
    case "RegularExpression":
      return { name: "RegExp", wire: text({ pattern: REGEXP }), is: "isRegExp", read: "toRegExp", write: "encodeText" };
    case "ArrayBuffer":
      return bytes("ArrayBuffer", "isArrayBuffer", "toArrayBuffer");
    case "TypedArray": {
      const name = type.className;
      if (name === "Uint8Array") return bytes(name, "isBytes", "toBytes");
      const wire = arrayOf(elementOf(name));
      return { name, wire, is: "isTypedArray", read: "toTypedArray", write: "encodeUntyped", takesName: true };
    }
    case "Set": {
      const wire = arrayOf(type.items);
      return {
        name: "Set",
        wire,
        is: "isSet",
        holdsTypes: true,
        keepsConstraints: true,
      };
    }
    case "Map": {
      const wire = arrayOf({ typeName: "Tuple", items: [type.keys, type.items] });
      return { name: "Map", wire, is: "isMap", holdsTypes: true };
    }
    case "Codec":
      return {
        name: type.codec.path.at(-1) ?? "codec",
        wire: type.wire,
        holdsTypes: true,
      };
    case "Instance":
      return platformForm(type.instanceOf);
    case "Class":
      return (type.instanceOf && platformForm(type.instanceOf)) ?? classForm(type);
    case "Object":
      return classForm(type);
    default:
      return undefined;
  }
}

const NEVER: Type = { typeName: "Never" };
const REGEXP = "^/[\\s\\S]+/(?!.*(?:(.).*\\1|u.*v|v.*u))[dgimsuvy]*$";
const BASE64 = "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$";

function text(constraints: Constraints): Type {
  return { typeName: "String", constraints };
}

function arrayOf(items: Type): Type {
  return { typeName: "Array", items };
}

function bytes(name: string, is: string, read: string): JsonForm {
  return { name, is, read, wire: text({ pattern: BASE64 }), write: "encodeBytes", contentEncoding: "base64" };
}

function platformForm({ path, fileName, module }: ValueReference): JsonForm | undefined {
  // Node declares some of the platform's classes in modules too.
  if (fileName || (module && !/^(node:)?(url|buffer)$/.test(module))) return undefined;
  const name = path.join(".");
  if (name === "Buffer") return bytes(name, "isBuffer", "toBuffer");
  if (name === "URL")
    return { name, wire: text({ format: "uri" }), is: "isUrlObject", read: "toUrl", write: "encodeText" };
  const pattern = temporalPattern(name);
  if (pattern === undefined) return undefined;
  const format = { "Temporal.Instant": "date-time", "Temporal.PlainDate": "date" }[name];
  const wire = text(format ? { format } : { pattern });
  return { name, wire, is: "isTemporal", read: "toTemporal", write: "encodeText", takesName: true };
}

/** `toJSON` wins over `new`: it may hide or rename any field. */
function classForm(type: TypeOf<"Class" | "Object">): JsonForm | undefined {
  const of = type.typeName === "Class" ? (type.instanceOf ?? type.construct) : undefined;
  const name = of?.path.at(-1) ?? "object";
  if (type.toJson) return { name, wire: type.toJson, holdsTypes: true };
  if (type.typeName !== "Class" || !type.construct) return undefined;
  return {
    name,
    wire: publicDataOf(type),
    holdsTypes: true,
    keepsConstraints: true,
  };
}

/** What is read and written of an instance. The class works out its getters, so JSON may leave them out. */
export function publicDataOf({ properties, publicData = {}, indexSignatures }: TypeOf<"Class">): TypeOf<"Object"> {
  const entries = Object.entries(properties).flatMap(([key, property]): [string, Property][] => {
    if (Object.hasOwn(publicData, key))
      return [[key, publicData[key] === "getter" ? { ...property, optional: true } : property]];
    return isPublic(key, property) && property.typeName !== "Function"
      ? [[key, { typeName: "Unknown", optional: true }]]
      : [];
  });
  // With no key at all it would be `{}`, which takes text and numbers too.
  const others = indexSignatures ?? (entries.length === 0 ? [{ keys: NEVER, items: NEVER }] : undefined);
  return { typeName: "Object", properties: Object.fromEntries(entries), ...(others && { indexSignatures: others }) };
}

export function isPublic(key: string, { symbol, modifiers = [], unwritten }: Property): boolean {
  return (
    !symbol && !unwritten && !key.startsWith("#") && !modifiers.some((it) => it === "private" || it === "protected")
  );
}

/** One element of a typed array, from the name of its class. */
function elementOf(className: string): Type {
  if (className === "Float64Array") return { typeName: "Number" };
  if (className.startsWith("Float")) {
    const overflow = className === "Float32Array" ? 2 ** 128 - 2 ** 103 : 65520;
    return { typeName: "Number", constraints: { exclusiveMinimum: -overflow, exclusiveMaximum: overflow } };
  }
  const size = BigInt(2 ** Number(className.replace(/\D/g, "")));
  const lowest = className.includes("Uint") ? BigInt(0) : -size / BigInt(2);
  const highest = lowest + size - BigInt(1);
  const constraints: Constraints = { integer: true, minimum: String(lowest), maximum: String(highest) };
  return { typeName: className.startsWith("Big") ? "BigInteger" : "Number", constraints };
}
