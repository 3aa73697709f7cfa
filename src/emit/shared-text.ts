/** Long strings that a module's metadata repeats, such as a description or a file's name, are written once. */

import { type Code, js, template } from "../compile/code/code.js";
import { definition } from "../compile/expressions/calls.js";

/** About what a constant and two uses of it take. */
const SHORTEST = 40;

/** A string of JSON, or the part of an id that names its file. */
const LONG_PART = /("[^"\\#]*#|(?<=[:,[])"[^"\\]*(?:\\.[^"\\]*)*")/;

/** Where a line or a sentence ends, in JSON text. */
const SENTENCE_END = /(?<=\\n|\. )(?!\\n)/;

/** Given all the JSON texts of a module, returns a function that writes one of them. */
export function createTextWriter(texts: string[]): (text: string) => Code {
  const wholes = repeatedIn(texts.flatMap((text) => text.split(LONG_PART)));
  const partsOf = (text: string): string[] =>
    text.split(LONG_PART).flatMap((part) => (wholes.has(part) ? part : part.split(SENTENCE_END)));
  const repeated = repeatedIn(texts.flatMap(partsOf));
  return (text) => {
    const parts = partsOf(text).map((part) => repeated.get(part) ?? part);
    return parts.every((part) => typeof part === "string") ? js`${text}` : template(parts);
  };
}

/** A constant for each long part that comes more than once. */
function repeatedIn(parts: string[]): Map<string, Code> {
  const seen = new Set<string>();
  const repeated = new Map<string, Code>();
  for (const part of parts) {
    if (part.length < SHORTEST || repeated.has(part)) continue;
    if (seen.has(part)) repeated.set(part, definition("TEXT", { write: (self) => js`const ${self} = ${part};` }));
    seen.add(part);
  }
  return repeated;
}
