/** Long strings that a module's metadata repeats, such as a description or a file's name, are written once. */

import { type Code, js, template } from "../compile/code/code.js";
import { definition } from "../compile/expressions/calls.js";

/** About what a constant and two uses of it take. */
const SHORTEST = 40;

/** A string of JSON, or the part of an id that names its file. */
const LONG_PART = /("[^"\\#]*#|(?<=[:,[])"[^"\\]*(?:\\.[^"\\]*)*")/;

/** Given all the JSON texts of a module, returns a function that writes one of them. */
export function createTextWriter(texts: Iterable<string>): (text: string) => Code {
  const seen = new Set<string>();
  const repeated = new Map<string, Code>();
  for (const text of texts) {
    for (const part of text.split(LONG_PART)) {
      if (part.length < SHORTEST || repeated.has(part)) continue;
      if (seen.has(part)) repeated.set(part, definition("TEXT", { write: (self) => js`const ${self} = ${part};` }));
      seen.add(part);
    }
  }
  return (text) => {
    const parts = text.split(LONG_PART).map((part) => repeated.get(part) ?? part);
    return parts.every((part) => typeof part === "string") ? js`${text}` : template(parts);
  };
}
