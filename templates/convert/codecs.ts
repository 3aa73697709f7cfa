/** Runs the user's codecs and constructors. What one throws becomes an issue, with none of its message: that often quotes the value. */

import { Fault, mismatch, violation } from "../issues/fault.js";
import { put } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import { isBlank } from "./form.js";

interface Codec {
  decode(json: Unchecked): unknown;
  encode(value: Unchecked): unknown;
}

function threw(error: unknown, value: unknown, code: string, expected: string): Fault {
  const name = error instanceof Error ? error.name : "an exception";
  return violation(value, code, expected, `expected ${expected}; it threw ${name}`);
}

/** What each decoded object was made from, where that had keys. */
let sources: WeakMap<object, unknown> | undefined;

/** A union asks which keys of the input a result has kept. A decoded value has those that its codec was given. */
export function beforeDecoding(result: Unchecked): Unchecked {
  return sources?.get(result) ?? result;
}

/** The value for a JSON form that has been read, or the fault of either step. */
export function decoded(json: unknown, codec: Codec, name: string): Unchecked {
  if (json instanceof Fault) return json;
  try {
    const value = codec.decode(json);
    if (typeof json === "object" && Object(value) === value) {
      sources ??= new WeakMap();
      sources.set(value as object, json);
    }
    return value;
  } catch (error) {
    return threw(error, json, "codec", `a value that ${name} decodes`);
  }
}

export function encodedBy(value: unknown, codec: Codec, name: string): Unchecked {
  try {
    return codec.encode(value);
  } catch (error) {
    return threw(error, value, "codec", `a value that ${name} encodes`);
  }
}

/** A new instance with this data. What a getter works out is not assigned. */
export function constructed(data: Unchecked, Class: Unchecked, name: string, getters: readonly string[]): Unchecked {
  if (data instanceof Fault) return data;
  try {
    const instance = new Class();
    for (const key of Reflect.ownKeys(data) as string[]) if (!getters.includes(key)) put(instance, key, data[key]);
    return instance;
  } catch (error) {
    return threw(error, data, "type", `data that a new ${name} takes`);
  }
}

/** For a type that `toJSON` writes, and that nothing reads. */
export function needsCodec(value: unknown, name: string): Fault {
  const isEmpty = value === undefined || isBlank(value);
  return mismatch(value, name, isEmpty ? "" : "its toJSON() has no way back from JSON; give the type a @codec");
}
