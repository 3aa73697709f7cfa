/** Which habits of a form's controls bear on a value. A type that has no use for one does not call its helper. */

import { asTexts, chosenFile, chosenFiles, orNoFields, orNoItems, orUnticked } from "../forms/controls.js";
import { rewritesInput } from "../shapes/fields.js";
import { core, cores, type Field, isLeaf, type ObjectShape, type Shape, type Slot } from "../shapes/shape.js";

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

/** The helper that makes a blank of an unused file input. */
export function fileHabitOf(shape: Shape): typeof chosenFile | undefined {
  if (itemsOf(shape).some(isFile)) return chosenFiles;
  return cores(shape).some(isFile) ? chosenFile : undefined;
}

function mustBeSent({ optional, listsUndefined, default: fallback }: Field): boolean {
  return !optional && !listsUndefined && fallback === undefined;
}

/** The helper that stands in for a value which a form does not send. `outer` holds the objects around it. */
function standIn(shape: Shape, outer: Shape[] = []): typeof orUnticked | undefined {
  const members = cores(shape);
  const isBox = (it: Shape): boolean =>
    isLeaf(it, "boolean") || (it.kind === "literals" && it.values.length === 1 && it.values[0] === false);
  if (members.length > 0 && members.every(isBox)) return orUnticked;
  if (members.length > 0 && members.every(({ kind }) => kind === "array" || kind === "set")) return orNoItems;
  const object = core(shape);
  if (object.kind !== "object" || outer.includes(object) || outer.length > MAX_GROUP_DEPTH) return undefined;
  const standIns = (field: Field): boolean => standIn(field.shape, [...outer, object]) !== undefined;
  const required = object.fields.filter(mustBeSent);
  if (required.length > 0) return required.every(standIns) ? orNoFields : undefined;
  const isGroup = [...object.fields, ...object.indexes].map(({ shape }) => isLeaf(core(shape), "boolean"));
  return isGroup.length > 0 && isGroup.every(Boolean) ? orNoFields : undefined;
}

/** Whether a form may send none of the keys that the shape declares. A type argument may be such a type. */
export function needsNoKey(shape: Shape): boolean {
  if (shape.kind !== "object") return shape.kind === "parameter";
  return shape.fields.length > 0 && shape.fields.every((field) => !mustBeSent(field) || standIn(field.shape));
}

/** Keeps the search short where many types share their parts. */
const MAX_GROUP_DEPTH = 3;

export function holdsTexts({ shape }: Slot): boolean {
  return !cores(shape).some((it) => isLeaf(it, "string")) && itemsOf(shape).some((it) => isLeaf(it, "string"));
}

/** The helpers for a key that a form has posted, in order. */
export function habitsOf(field: Field): (typeof chosenFile)[] {
  const fill = mustBeSent(field) && standIn(field.shape);
  const first = holdsTexts(field) ? asTexts : fill && fileHabitOf(field.shape);
  return field.symbol || field.onAnyValue ? [] : [first, fill].flatMap((habit) => habit || []);
}

function hasParts({ shape }: Field): boolean {
  const isWhole = (it: Shape): boolean =>
    it.kind === "leaf"
      ? !/^(unknown|nonNull|nonPrimitive|(?!Uint8Array)\w+Array)$/.test(it.leaf)
      : it.kind === "literals" || it.kind === "template" || it.kind === "instance";
  return rewritesInput(shape) || !cores(shape).every(isWhole);
}

/** The keys that a path may start at. Beside an index signature, a name under a key with no parts is a key of its own. */
export function pathKeysOf({ fields, indexes }: ObjectShape): string[] {
  const starts = fields.filter((it) => !it.symbol && (indexes.length === 0 || hasParts(it) || /[.[]/.test(it.key)));
  return starts.map(({ key }) => key);
}

/** Whether a name such as `address.city` may lead into one of its keys. */
export function takesPaths({ fields }: ObjectShape): boolean {
  return fields.some((field) => !field.symbol && hasParts(field));
}
