import { type Form, fromJson, isBlank, JSON_FORM, LOOSE } from "./convert/form.js";
import { Fault } from "./issues/fault.js";
import type { Unchecked } from "./values/unchecked.js";

export type Converter = (value: Unchecked, form: Form) => unknown;

/** Converts loose input. Arrays and objects open their own JSON text; any other text is tried as JSON here. */
export function unboxed(convert: Converter, input: unknown): Unchecked {
  const converted = convert(input, LOOSE);
  if (!(converted instanceof Fault) || typeof input !== "string" || isBlank(input)) return converted;
  const value = fromJson(input, LOOSE);
  if (typeof value === "string") return convert(value, LOOSE);
  const wantsJson = converted.vague && /^(object|array|Map)( \| null)?$/.test(converted.problem?.expected ?? "");
  return wantsJson && value instanceof Fault ? value : converted;
}

export function parsedJson(convert: Converter, text: string): Unchecked {
  const value = fromJson(text, JSON_FORM);
  return value instanceof Fault ? value : convert(value, JSON_FORM);
}
