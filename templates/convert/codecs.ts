/** Runs the user's codecs and constructors. What one throws becomes an issue, with none of its message: that often quotes the value. */

import { Fault, mismatch } from "../issues/fault.js";
import { put } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import { isBlank } from "./form.js";
import { thrown } from "./hooks.js";

export interface CodecFunctions {
  decode(json: Unchecked): unknown;
  encode(value: Unchecked): unknown;
}

/** The value for a JSON form that has been read, or the fault of either step. */
export function decoded(json: unknown, codec: CodecFunctions, name: string): Unchecked {
  if (json instanceof Fault) return json;
  try {
    return codec.decode(json);
  } catch (error) {
    return thrown(error, json, "codec", `a value that ${name} decodes`);
  }
}

export function encodedBy(value: unknown, codec: CodecFunctions, name: string): Unchecked {
  try {
    return codec.encode(value);
  } catch (error) {
    return thrown(error, value, "codec", `a value that ${name} encodes`);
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
    return thrown(error, data, "type", `data that a new ${name} takes`);
  }
}

/** For a type that is written, and that nothing reads. `writer` says what writes it. */
export function needsCodec(value: unknown, name: string, writer: string): Fault {
  const isEmpty = value === undefined || isBlank(value);
  return mismatch(value, name, isEmpty ? "" : `${writer} has no way back from JSON; give the type a @codec`);
}
