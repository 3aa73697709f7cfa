/** The way into a type's compiled functions, for the public operations. */

import { followRootPaths } from "./bodies/paths.js";
import { type Code, call, type Statements } from "./code/code.js";
import {
  DEPTH,
  declareFunction,
  definition,
  type Family,
  FORM,
  functionOf,
  RESULT,
  returned,
  TYPE_ARGUMENTS,
  VALUE,
  WALK,
} from "./expressions/calls.js";
import { converted, isOwnJson, mayEncodeToNothing } from "./expressions/expressions.js";
import { convertItem, encodedItem } from "./expressions/slots.js";
import { needsOf } from "./shapes/recursion.js";
import { admits, type Slot } from "./shapes/shape.js";

export interface Entry {
  /** A function of the value, then the form for `convert`, then the type arguments where `isGeneric`. */
  callee: Code;
  isGeneric: boolean;
  /** Its `encode` checks the value too. */
  isPlain: boolean;
}

const VERBS: Record<Family, string> = { check: "test", explain: "inspect", convert: "read", encode: "write" };

/** The type's own function where that will do; else one that starts the walk, and applies the root's default. */
export function entryOf(family: Family, root: Slot, maxDepth: number): Entry {
  const { shape } = root;
  const { walk, typeArguments: isGeneric, isPlain: isCopied } = needsOf(shape);
  // A primitive is written as it is, with no look at it.
  const isPlain = isCopied && !isOwnJson(shape);
  const rest = [...(family === "convert" ? [FORM] : []), ...(isGeneric ? [TYPE_ARGUMENTS] : [])];
  const wrap = (hint: string, parameters: Code[], body: Statements): Code =>
    definition(hint + shape.hint, {
      family,
      write: (self) => declareFunction(family, self, [...parameters, ...rest], body),
    });
  const inner = walk ? [VALUE, WALK, DEPTH] : [VALUE];

  let step: Code = functionOf(family, shape);
  const paths = family === "convert" && followRootPaths(shape);
  if (family === "convert" && (root.default !== undefined || admits(shape, undefined))) {
    step = wrap("convertWhole", inner, [paths, convertItem(RESULT, VALUE, root), returned(RESULT)]);
  } else if (paths) {
    step = wrap("convertWhole", inner, [paths, returned(converted(shape, VALUE))]);
  } else if (family === "encode" && mayEncodeToNothing(shape)) {
    step = wrap("encodeWhole", inner, returned(encodedItem(shape, VALUE)));
  }
  if (!walk) return { callee: step, isGeneric, isPlain };
  const start =
    family === "check" || family === "encode"
      ? call(step, VALUE, call("startWalk", maxDepth), 0, ...rest)
      : call("walking", step, VALUE, maxDepth, ...rest);
  return { callee: wrap(VERBS[family], [VALUE], returned(start)), isGeneric, isPlain };
}
