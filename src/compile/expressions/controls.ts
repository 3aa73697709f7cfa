/** Which habits of a form's controls bear on a value. A type that has no use for one does not call its helper. */

import { type Code, call, helper, js, type Literal, list, property, type Statements } from "../code/code.js";
import { expression, holds, when } from "../code/condition.js";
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

/** Whether a form may send none of the keys that the shape declares. A type argument may be such a type. */
export function needsNoKey(shape: Shape): boolean {
  if (shape.kind !== "object") return shape.kind === "parameter";
  return shape.fields.length > 0 && shape.fields.every((field) => !mustBeSent(field) || standIn(field.shape));
}

/** Keeps the search short where many types share their parts. */
const MAX_GROUP_DEPTH = 3;

function holdsTexts({ shape }: Slot): boolean {
  return !cores(shape).some((it) => isLeaf(it, "string")) && itemsOf(shape).some((it) => isLeaf(it, "string"));
}

/** Whether `VALUE` holds the fields of a form. */
const IS_POSTED = holds(js`${VALUE}[${helper("POSTED")}]`);

/** Makes up for the habits of a browser, in the declared keys of `VALUE`. Any other object pays one test. */
export function amendPosted(fields: Field[], read: (field: Field) => Code): Statements {
  const changes = fields.flatMap((field) => {
    const fill = mustBeSent(field) && standIn(field.shape);
    if (field.symbol || (!fill && !holdsTexts(field))) return [];
    const value = holdsTexts(field) ? call("asTexts", read(field)) : withChosenFiles(field.shape, read(field));
    return [property(field.key, fill ? call(fill, value) : value)];
  });
  return changes.length > 0 && when(IS_POSTED, js`${VALUE} = ${call("amended", VALUE, list("{}", changes, 2))};`);
}

/** For what an index signature covers in `VALUE`. */
export function asValueOfForm(slot: Slot, input: Code): Code {
  return holdsTexts(slot) ? js`(${expression(IS_POSTED)} ? ${call("asTexts", input)} : ${input})` : input;
}

/** A box may choose the member of a union. */
export function asTagOfForm(tags: Literal[], input: Code): Code {
  const isBox = tags.includes(false) && !tags.includes(undefined);
  return isBox ? js`${expression(IS_POSTED)} ? ${call("orUnticked", input)} : ${input}` : input;
}

/** The `@message` of the shape or of the alias that it names, if there is one. */
export function messageOf(shape: Shape): [] | [string] {
  const target = unnamed(shape);
  if (target.kind !== "refined") return [];
  return target.constraints.message === undefined ? messageOf(target.base) : [target.constraints.message];
}
