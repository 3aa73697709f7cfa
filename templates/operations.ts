import { type Form, fromJson, JSON_FORM, LOOSE } from "./convert/form.js";
import { Fault } from "./fault.js";
import type { Unchecked } from "./unchecked.js";

export type Converter = (value: Unchecked, form: Form) => unknown;

/** Converts loose input. Arrays and objects open their own JSON text; a quoted string is opened here. */
export function unboxed(convert: Converter, input: unknown): Unchecked {
  const converted = convert(input, LOOSE);
  if (!(converted instanceof Fault) || typeof input !== "string" || !/^\s*"/.test(input)) return converted;
  const text = fromJson(input, LOOSE);
  return text instanceof Fault ? converted : convert(text, LOOSE);
}

export function parsedJson(convert: Converter, text: string): Unchecked {
  const value = fromJson(text, JSON_FORM);
  return value instanceof Fault ? value : convert(value, JSON_FORM);
}
