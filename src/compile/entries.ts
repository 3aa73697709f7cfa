/** The ways into a type's compiled functions, for the public operations. */
import { isAlwaysDefined } from "../../templates/shapes/fields.js";
import { needsOf, throughout } from "../../templates/shapes/recursion.js";
import { cores, isLeaf, type Shape } from "../../templates/shapes/shape.js";
import { takesPaths } from "../../templates/table/controls.js";
import { type Code, call } from "./code/code.js";
import { all, when } from "./code/condition.js";
import {
  contextOf,
  declareFunction,
  definition,
  functionOf,
  GIVE_UP,
  invoke,
  returned,
  VALUE,
} from "./expressions/calls.js";
import { IS_PLAIN, MAY_HAVE_PATHS } from "./shortcuts/objects.js";
import { isSmall, mayPass } from "./shortcuts/plain.js";
import { familyFor } from "./shortcuts/values.js";

/** Each is absent where the interpreter does that work alone. */
export interface Shortcuts {
  convert?: Code | undefined;
  write?: Code | undefined;
}

/** An object with this many methods or handlers is a client or the props of a view, and no data that is checked often. */
const MANY_FUNCTIONS = 32;

const isData = throughout(
  (shape) =>
    shape.kind !== "object" ||
    shape.fields.filter((it) => cores(it.shape).some((member) => isLeaf(member, "function"))).length < MANY_FUNCTIONS,
);

/** In a generated module, a large type that is no data leaves its guard to the interpreter, for the sake of its bytes. */
export function hasCompiledGuard(shape: Shape): boolean {
  return isData(shape) || isSmall(shape);
}

/** The verdict on `value`. `maxDepth` is undefined for the default. */
export function guardCall(shape: Shape, value: Code, maxDepth: number | undefined, typeArguments: Code): Code {
  const [guard, limit] = [functionOf("check", shape), maxDepth === undefined ? [] : [maxDepth]];
  const needs = needsOf(shape);
  if (!needs.typeArguments) return needs.walk ? call("checkWhole", value, guard, ...limit) : call(guard, value);
  return call(guard, value, ...(needs.walk ? [call("startWalk", ...limit), 0] : []), typeArguments);
}

export function mayHaveShortcuts(shape: Shape): boolean {
  return !needsOf(shape).typeArguments && isSmall(shape);
}

export function shortcutsOf(shape: Shape): Shortcuts {
  return mayPass(shape) ? { convert: convertWhole(shape), write: functionOf(familyFor("encode", shape), shape) } : {};
}

/** At the root, the interpreter may look for paths also in an object whose keys have no parts. */
function convertWhole(shape: Shape): Code {
  const objects = cores(shape).filter((it) => it.kind === "object");
  const mayBeSearched = objects.some((it) => takesPaths(it) || !it.fields.every(isAlwaysDefined));
  const isSearched = mayBeSearched && !objects.every(takesPaths);
  if (!isSearched) return functionOf("convert", shape);
  const body = [when(all(IS_PLAIN, MAY_HAVE_PATHS), GIVE_UP), returned(invoke("convert", shape, VALUE))];
  const write = (self: Code): Code => declareFunction("convert", self, [VALUE, ...contextOf("convert", shape)], body);
  return definition(`convertWhole${shape.hint}`, { family: "convert", write });
}
