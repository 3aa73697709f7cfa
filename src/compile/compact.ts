/** Plans a generated file so that it is short. Functions that are compiled at run time have no need of this. */

import type { Code, Definition } from "./code/code.js";
import { type Piece, piecesOf } from "./code/print.js";
import { calleesFirst, equalDefinitions } from "./equal-definitions.js";
import type { Subject } from "./expressions/calls.js";
import { define, writtenShape } from "./functions.js";
import type { Linker, Printing } from "./program.js";
import { PLAIN_LAYOUT, sharingLayout } from "./shapes/layout.js";
import type { ObjectShape } from "./shapes/shape.js";

/** A module is large when its checks have this many pieces, which is some 800 keys. */
const LARGE_CHECKS = 6000;

/** Given all that a file will say, has equal definitions printed once, and in a large module equal keys too. */
export function compactPrinting(statements: Code[], { link, typescript }: Linker): Printing {
  const sources = new Map<Definition, Piece[]>();
  let layout = PLAIN_LAYOUT;
  const sourceOf = (definition: Definition): Piece[] => {
    if (!sources.has(definition)) sources.set(definition, piecesOf(define(definition, layout), typescript));
    return sources.get(definition) as Piece[];
  };
  const ownSource = (it: Definition): Piece[] | undefined => (link(it) === undefined ? sourceOf(it) : undefined);

  const roots = statements.flatMap((code) => piecesOf(code, typescript));
  const checks = calleesFirst(roots, (it) => ((it.subject as Subject).family === "check" ? ownSource(it) : undefined));
  if (checks.reduce((size, it) => size + sourceOf(it).length, 0) > LARGE_CHECKS) {
    layout = sharingLayout(checks.flatMap(objectOf));
    for (const check of checks) if (objectOf(check).length > 0) sources.delete(check);
  }
  return { sourceOf, standIns: equalDefinitions(roots, ownSource) };
}

function objectOf(definition: Definition): ObjectShape[] {
  const subject = definition.subject as Subject;
  const shape = "shape" in subject ? writtenShape(subject.shape) : undefined;
  return shape?.kind === "object" && !shape.isPart ? [shape] : [];
}
