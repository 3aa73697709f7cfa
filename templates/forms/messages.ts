/** Messages for the person who fills in a form. They are short: a form's bundle holds them all. */

import type { Issue } from "../issues/result.js";

/** By the first word of a type or the name of a format. */
const WANTED: Record<string, string | undefined> = {
  number: "a number",
  bigint: "a whole number",
  integer: "a whole number",
  date: "a date",
  datetime: "a date and a time",
  time: "a time",
  email: "an email address",
  url: "a URL",
  uri: "a URL",
};

/** A blank field, and a box that must be ticked and is not. */
export function isLeftEmpty({ code, expected, received }: Issue, isBlank = false): boolean {
  return code === "type" && (isBlank || /^(null|undefined)$/.test(received) || expected === "true");
}

export function messageFor({ code, expected, limit }: Issue): string {
  if (code === "missing" || (code === "minLength" && limit === 1)) return "Required";
  // What a bound expects reads well as it is: "at least 8 characters".
  if (limit !== undefined) return `${code.endsWith("Items") ? "Choose" : "Enter"} ${expected}`;
  if (/^["\d-]/.test(expected)) return "Choose one of the options";
  const name = /^(?:text in |an )?(date-time|\w*)/.exec(expected)?.[1] ?? "";
  const wanted = WANTED[name.toLowerCase().replace("-", "")];
  return wanted ? `Enter ${wanted}` : code === "uniqueItems" ? "Remove the duplicates" : "Enter a valid value";
}
