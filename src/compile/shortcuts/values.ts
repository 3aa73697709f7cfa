/** How a shortcut copies one value: in the variable that holds it, by a condition that says when to give up. */
import { isPrimitive } from "../../../templates/shapes/members.js";
import { admits, cores, isLeaf, type Leaf, type Shape, type Slot } from "../../../templates/shapes/shape.js";
import { type Code, call, type HelperName, helper, js } from "../code/code.js";
import { ALWAYS, all, any, type Condition, equals, NEVER, not, relation } from "../code/condition.js";
import { FORM, invoke } from "../expressions/calls.js";
import { seen, test } from "../expressions/tests.js";
import { isOwnJson, mayPass } from "./plain.js";

/** `convert` serves `parse` and `unbox`. */
export type Copying = "convert" | "encode";

/** The family whose function copies the shape. */
export function familyFor(family: Copying, shape: Shape): Copying {
  return isOwnJson(shape) ? "convert" : family;
}

export function copyCall(family: Copying, shape: Shape, value: Code): Code {
  return invoke(familyFor(family, shape), shape, value, family === "encode" ? helper("EXACT") : FORM);
}

/** Whether a valid value is its own copy. */
export function staysAsItIs(family: Copying, shape: Shape): boolean {
  const isBig = (it: Shape): boolean =>
    isLeaf(it, "bigint") || (it.kind === "literals" && it.values.some((value) => typeof value === "bigint"));
  return isPrimitive(shape) && (family === "convert" || !cores(shape).some(isBig));
}

/** Puts the copy into `item`, and holds if there is none. */
export function copyFails(family: Copying, given: Shape, item: Code): Condition {
  const shape = seen(given);
  if (!mayPass(shape)) return ALWAYS;
  const stays = staysAsItIs(family, shape);
  const isOther = stays ? not(test(shape, item)) : ALWAYS;
  // Only numbers and booleans often come in another form.
  const mayBeLoose = family === "convert" && cores(shape).some((it) => isLeaf(it, "number", "boolean", "bigint"));
  if (stays && !mayBeLoose) return isOther;
  if (shape.kind === "leaf")
    return all(isOther, family === "convert" ? readFails(shape, item) : writeFails(shape, item));
  return all(isOther, equals(js`(${item} = ${copyCall(family, shape, item)})`, undefined));
}

/** The same for a place with no key, where undefined is the interpreter's to deal with. */
export function itemFails(family: Copying, slot: Slot, item: Code): Condition {
  const mayBeAbsent = admits(slot.shape, undefined) && (family === "encode" || slot.default !== undefined);
  return any(mayBeAbsent ? equals(item, undefined) : NEVER, copyFails(family, slot.shape, item));
}

function isFault(item: Code, value: Code): Condition {
  return relation(js`(${item} = ${value}) instanceof ${helper("Fault")}`);
}

function readFails({ leaf, json }: Leaf, item: Code): Condition {
  if (leaf === "unknown") return equals(js`(${item} = ${call("withoutDigits", item)})`, undefined);
  const reader = (json?.read ?? (leaf === "number" ? "toNumber" : "toBoolean")) as HelperName;
  return isFault(item, call(reader, item, FORM, ...(json?.takesName ? [json.name] : [])));
}

/** A writer that cannot fail runs where the copy is stored. */
function sureWriterOf(family: Copying, shape: Shape): HelperName | undefined {
  const writer = family === "encode" && shape.kind === "leaf" ? shape.json?.write : undefined;
  return writer === "encodeUntyped" ? undefined : (writer as HelperName | undefined);
}

function writeFails(shape: Leaf, item: Code): Condition {
  const lacksJson = any(isFault(item, call("encodeUntyped", item)), equals(item, undefined));
  return any(not(test(shape, item)), sureWriterOf("encode", shape) ? NEVER : lacksJson);
}

/** The copy, once `copyFails` has let `item` pass. */
export function copyOf(family: Copying, shape: Shape, item: Code): Code {
  const writer = sureWriterOf(family, seen(shape));
  return writer ? call(writer, item) : item;
}
