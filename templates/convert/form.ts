import { explained, Fault } from "../issues/fault.js";
import { readJson } from "../text/json.js";
import { errorOffset } from "../text/json-error.js";
import type { Unchecked } from "../values/unchecked.js";

/** How far a conversion may go. Each form takes all that the one before it takes. */
export type Form = 0 | 1 | 2;

/** The value as it is in memory; unions use it to rank their members. */
export const EXACT: Form = 0;
export const JSON_FORM: Form = 1;
export const LOOSE: Form = 2;

export function isBlank(value: unknown): boolean {
  return value === null || (typeof value === "string" && value.trim() === "");
}

/** Undefined when the input counts as missing: in loose form, a null or "" that the type cannot take as it is. */
export function unlessBlank(input: unknown, converted: unknown, form: Form): Unchecked {
  if (converted === input || !(converted === null || converted instanceof Fault)) return converted;
  if ((converted as Fault | null)?.problem?.code === "preprocess") return converted;
  const isMissing = input === undefined ? converted !== null : form === LOOSE && isBlank(input);
  return isMissing ? undefined : converted;
}

/** The value of JSON text, or its fault. */
export function fromJson(text: string, form: Form): Unchecked {
  try {
    return readJson(text, form === LOOSE);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // The engine's own message quotes the text, and does not always say where.
    return explained(text, "json", "JSON text", `the text is not well-formed JSON at position ${errorOffset(text)}`);
  }
}

/** Reads text that starts like a JSON array or object; any other value comes back as it is. */
export function openJson(value: unknown, form: Form): Unchecked {
  return form === LOOSE && typeof value === "string" && /^\s*[[{]/.test(value) ? fromJson(value, form) : value;
}
