/**
 * Where `unbox` looks for names that spell a path. Going through an object's names costs as much as converting several
 * keys, so a nested object is searched only when a key that has parts lacks them. The root is where forms arrive.
 */

import { type Code, call, type HelperName, helper, type Statements } from "../code/code.js";
import { ALWAYS, all, any, type Condition, equals, holds, not, typeIs } from "../code/condition.js";
import { FORM, VALUE } from "../expressions/calls.js";
import { nameList } from "../expressions/constants.js";
import { objectOf, rewritesInput } from "../shapes/discriminants.js";
import { core, cores, type Field, membersOf, memoized, type ObjectShape, type Shape } from "../shapes/shape.js";
import { IS_PLAIN, open } from "./bodies.js";
import { read } from "./fields.js";

/** With more keys to test, the search is small beside the conversion, and shorter to write. */
const MAX_TESTS = 4;

const IS_LOOSE = equals(FORM, helper("LOOSE"));
const MAY_HAVE_PATHS = holds(call("mayHavePaths", VALUE));

function hasParts({ shape }: Field): boolean {
  const isWhole = (it: Shape): boolean =>
    it.kind === "leaf"
      ? !/^(unknown|nonNull|nonPrimitive|(?!Uint8Array)\w+Array)$/.test(it.leaf)
      : it.kind === "literals" || it.kind === "template" || it.kind === "instance";
  return rewritesInput(shape) || !cores(shape).every(isWhole);
}

/** Beside an index signature, a name under a key with no parts is a key of its own. */
function fieldsOf({ fields, indexes }: ObjectShape): Field[] {
  return fields.filter((it) => !it.symbol && (indexes.length === 0 || hasParts(it) || /[.[]/.test(it.key)));
}

function keyList(hint: string, objects: ObjectShape[]): Code {
  const keys = new Set(objects.flatMap(fieldsOf).map(({ key }) => key));
  return nameList(hint, "names", [...keys]);
}

const keysOf = memoized((object: ObjectShape) => keyList(object.hint, [object]));

function anyOf(tests: Condition[]): Condition {
  return tests.length > MAX_TESTS ? ALWAYS : any(...tests);
}

function lacksParts(object: ObjectShape): Condition {
  const containers = fieldsOf(object).filter(hasParts);
  return anyOf(containers.map((field) => not(typeIs(read(field), "object"))));
}

/** Makes `VALUE` an object with no path in it, or returns a fault. A large module does both in one short line. */
export function openObject(object: ObjectShape, requiresKeys: boolean, isShort: boolean): Statements {
  const opening = open((value, form) => call(requiresKeys ? "toObject" : "toRecord", value, form), IS_PLAIN);
  if (!fieldsOf(object).some(hasParts)) return opening;
  const withKeys = (name: HelperName, isNeeded: Condition): Statements =>
    open((value, form) => call(name, value, form, keysOf(object)), not(isNeeded));
  if (isShort) return withKeys(requiresKeys ? "toNested" : "toNestedRecord", any(IS_LOOSE, not(IS_PLAIN)));
  return [opening, withKeys("followPaths", all(IS_LOOSE, lacksParts(object), MAY_HAVE_PATHS))];
}

/** The value that these members of a union compete for. A fault comes back from each of them. */
export function withPaths(union: Shape, members: Shape[], open: number): Code {
  // Where each case would list the keys of the open members again, all share one list.
  const objects = (open > 0 ? membersOf(union) : members).map(objectOf);
  const isNeeded = objects.flatMap(fieldsOf).some(hasParts);
  return isNeeded ? call("followPaths", VALUE, FORM, keyList(union.hint, objects)) : VALUE;
}

/** Finds the paths that `followPaths` does not: those that conflict with a value, or lead into a key with no parts. */
export function followRootPaths(root: Shape): Statements {
  const objects = rewritesInput(root) ? [] : cores(root).filter((it) => it.kind === "object");
  const fields = objects.flatMap(fieldsOf);
  if (fields.length === 0) return undefined;
  const only = core(root);
  const follows = fields.some(hasParts);
  if (only.kind === "object" && lacksParts(only) === ALWAYS) return undefined;
  // With every key there and none that has parts, no name can add to the result.
  const mayBeAbsent = fields.filter((it) => it.optional || it.listsUndefined || it.default !== undefined);
  const lacksKey = anyOf(mayBeAbsent.map((field) => equals(read(field), undefined)));
  const isNeeded = !follows ? lacksKey : only.kind === "object" ? not(lacksParts(only)) : ALWAYS;
  const keys = only.kind === "object" ? keysOf(only) : keyList(root.hint, objects);
  return open(
    (value, form) => call(follows ? "followPaths" : "refusePaths", value, form, keys),
    not(all(IS_LOOSE, any(not(IS_PLAIN), all(isNeeded, MAY_HAVE_PATHS)))),
  );
}
