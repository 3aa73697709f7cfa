/** What the controls of a form send, and what they leave out. Each function prepares one value for its conversion. */

import { type Form, LOOSE, openJson } from "../convert/form.js";
import { isPosted, isUnusedFile, posted } from "../convert/posted.js";
import { Fault, mismatch, missing } from "../issues/fault.js";
import { kindOf } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";

/** A box that is not ticked posts nothing. */
export function orUnticked(field: unknown): Unchecked {
  return field || false;
}

/** Nor does a group of boxes with none ticked. */
export function orNoItems(field: unknown): Unchecked {
  return field || [];
}

/** Nor an object that is made of such boxes. */
export function orNoFields(field: unknown): Unchecked {
  return field || posted({});
}

/** For a list of strings: a person may well type `[draft] Notes`. */
export function asTexts(field: unknown): Unchecked {
  return openJson(field, LOOSE) instanceof Fault ? posted([field]) : field;
}

/** An unused file input is blank. A form library hands over the input's own `FileList`. */
export function chosenFile(input: Unchecked, form: Form): Unchecked {
  if (form !== LOOSE) return input;
  if (kindOf(input) === "FileList" && input.length < 2) return input[0] ?? "";
  return isUnusedFile(input) ? "" : input;
}

/** The same for a list, which several inputs of one name may feed. */
export function chosenFiles(input: Unchecked, form: Form): Unchecked {
  if (form === LOOSE && kindOf(input) === "FileList") return Array.from(input);
  if (form !== LOOSE || !Array.isArray(input) || input.length === 0) return chosenFile(input, form);
  const files = input.filter((file) => chosenFile(file, form) !== "");
  return files.length > 0 ? files : "";
}

/** The fault of a value that is no file. */
export function noFile(value: unknown, form: Form, expected: string): Fault {
  return form === LOOSE && value === "" ? missing(expected) : mismatch(value, expected);
}

/** For `@separator`. JSON text is left to be read as JSON, and the items of a list in memory stay whole. */
export function separated(input: unknown, form: Form, separator: string): Unchecked {
  if (form !== LOOSE) return input;
  if (Array.isArray(input)) return isPosted(input) ? input.flatMap((item) => pieces(item, separator)) : input;
  if (typeof input !== "string") return input;
  const json = openJson(input, form);
  if (json !== input && !(json instanceof Fault)) return input;
  const items = pieces(input, separator);
  // Text with no separator stays text: it may be blank, or meant for another member of a union.
  return items.length > 1 || json !== input ? items : input.trim();
}

function pieces(text: unknown, separator: string): unknown[] {
  if (typeof text !== "string") return [text];
  const items = text.split(separator).map((item) => item.trim());
  // An empty line or a second space is no item. Between two commas there is one, which the item's type judges.
  return separator.trim() && text.trim() ? items : items.filter(Boolean);
}
