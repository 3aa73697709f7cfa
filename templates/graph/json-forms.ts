/** The types that JSON cannot hold as they are, and how each is written there. */

import type { Constraints, Type, ValueReference } from "./nodes.js";

export interface JsonForm {
  /** What an issue calls the type. */
  name: string;
  /** The type of its JSON. */
  wire: Type;
  /** The run-time helper that tells a value in memory. A primitive is told by `typeof`. */
  is?: string;
  /** The helper that converts to it. That of a container only opens it, for compiled code to go through. */
  read: string;
  /** The helper that writes it. */
  write: string;
  /** `is` and `read` serve several classes, so they are told the name. */
  takesName?: true;
  contentEncoding?: "base64";
}

/** Undefined for a type that is its own JSON form, or has none. */
export function jsonFormOf(type: Type): JsonForm | undefined {
  switch (type.typeName) {
    case "BigInteger":
      return { name: "bigint", wire: text({ pattern: "^-?\\d+$" }), read: "toBigint", write: "encodeText" };
    case "Date":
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
    case "Set":
      return { name: "Set", wire: arrayOf(type.items), is: "isSet", read: "toSetItems", write: "listOf" };
    case "Map": {
      const wire = arrayOf({ typeName: "Tuple", items: [type.keys, type.items] });
      return { name: "Map", wire, is: "isMap", read: "toEntries", write: "listOf" };
    }
    case "Class":
    case "Instance": {
      const name = type.instanceOf && platformName(type.instanceOf);
      if (name === "Buffer") return bytes(name, "isBuffer", "toBuffer");
      if (name !== "URL") return undefined;
      return { name, wire: text({ format: "uri" }), is: "isUrlObject", read: "toUrl", write: "encodeText" };
    }
    default:
      return undefined;
  }
}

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

/** Node declares some of the platform's classes in modules too. */
function platformName({ path, fileName, module }: ValueReference): string | undefined {
  return !fileName && (!module || /^(node:)?(url|buffer)$/.test(module)) ? path.join(".") : undefined;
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
