/** Which habits of a form's controls bear on a value. A type that has no use for one does not call its helper. */

import { type Code, call, type Literal } from "../code/code.js";
import { core, cores, type Field, isLeaf, type Shape, type Slot, unnamed } from "../shapes/shape.js";
import { FORM, VALUE } from "./calls.js";

/** The shapes of the items, if the shape may be a list. */
function itemsOf(shape: Shape): Shape[] {
  return cores(shape).flatMap((it) => {
    if (it.kind === "tuple") return it.rest ? cores(it.rest.shape) : [];
    return it.kind === "array" || it.kind === "set" ? cores(it.item.shape) : [];
  });
}

export function isFile(shape: Shape): boolean {
  return shape.kind === "instance" && !shape.of.fileName && /^(File|Blob)$/.test(shape.of.path.at(-1) ?? "");
}

export function withChosenFiles(shape: Shape, input: Code): Code {
  if (itemsOf(shape).some(isFile)) return call("chosenFiles", input, FORM);
  return cores(shape).some(isFile) ? call("chosenFile", input, FORM) : input;
}

function mustBeSent({ optional, listsUndefined, default: fallback }: Field): boolean {
  return !optional && !listsUndefined && fallback === undefined;
}

/** The helper that stands in for a value which a form does not send. `outer` holds the objects around it. */
function standIn(shape: Shape, outer: Shape[] = []): "orUnticked" | "orNoItems" | "orNoFields" | undefined {
  const members = cores(shape);
  const isBox = (it: Shape): boolean =>
    isLeaf(it, "boolean") || (it.kind === "literals" && it.values.length === 1 && it.values[0] === false);
  if (members.length > 0 && members.every(isBox)) return "orUnticked";
  if (members.length > 0 && members.every(({ kind }) => kind === "array" || kind === "set")) return "orNoItems";
  const object = core(shape);
  if (object.kind !== "object" || outer.includes(object) || outer.length > MAX_GROUP_DEPTH) return undefined;
  const standIns = (field: Field): boolean => standIn(field.shape, [...outer, object]) !== undefined;
  const required = object.fields.filter(mustBeSent);
  if (required.length > 0) return required.every(standIns) ? "orNoFields" : undefined;
  const isGroup = [...object.fields, ...object.indexes].map(({ shape }) => isLeaf(core(shape), "boolean"));
  return isGroup.length > 0 && isGroup.every(Boolean) ? "orNoFields" : undefined;
}

/** Keeps the search short where many types share their parts. */
const MAX_GROUP_DEPTH = 3;

/** For what a key of `VALUE` holds, declared or not. */
export function asValueOfForm({ shape }: Slot, input: Code): Code {
  const takesText = cores(shape).some((it) => isLeaf(it, "string"));
  return !takesText && itemsOf(shape).some((it) => isLeaf(it, "string")) ? call("asTexts", input, VALUE) : input;
}

/** For a declared key of `VALUE`. */
export function asFieldOfForm(field: Field, input: Code): Code {
  const helper = mustBeSent(field) && standIn(field.shape);
  const value = asValueOfForm(field, input);
  return helper ? call(helper, value, VALUE) : value;
}

/** A box may choose the member of a union. */
export function asTagOfForm(tags: Literal[], input: Code): Code {
  return tags.includes(false) && !tags.includes(undefined) ? call("orUnticked", input, VALUE) : input;
}

/** The `@message` of the shape or of the alias that it names, if there is one. */
export function messageOf(shape: Shape): [] | [string] {
  const target = unnamed(shape);
  if (target.kind !== "refined") return [];
  return target.constraints.message === undefined ? messageOf(target.base) : [target.constraints.message];
}
