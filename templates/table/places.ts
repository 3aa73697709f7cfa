/** What a table says of the place where a value stands. */
import type { FieldTable } from "../engine/fields.js";
import { type Absence, place, root } from "../engine/places.js";
import type { Table } from "../engine/reader.js";
import { memoized } from "../objects/memo.js";
import { expectedOf, messageOf } from "../shapes/expected.js";
import { isOwnOnly, mayBeUndefined, rewritesInput } from "../shapes/fields.js";
import { admits, core, type Field, isLeaf, type Shape, type Slot, unnamed } from "../shapes/shape.js";
import { fileHabitOf, habitsOf } from "./controls.js";
import type { TableWriter } from "./writer.js";

function absenceOf(slot: Slot, hasKey: boolean): Absence {
  const { shape, default: fallback, listsUndefined, undefinedAsNull, withoutDefault } = slot;
  return {
    mayBeAbsent: listsUndefined,
    blankIsAbsent: undefinedAsNull,
    nullIsAbsent: undefinedAsNull && !hasKey,
    readsAbsence: !withoutDefault && rewritesInput(shape),
    default: fallback === undefined ? undefined : JSON.stringify(fallback),
    prepare: fileHabitOf(shape),
  };
}

function saysAnything(options: object): boolean {
  return Object.values(options).some(Boolean);
}

/** For the items of a list, and with `hasKey` for the value of an index signature. */
export function itemTable(slot: Slot, { call, part }: TableWriter, hasKey = false): Table {
  const absence = absenceOf(slot, hasKey);
  return absence.mayBeAbsent || absence.default || absence.prepare
    ? call(place, part(slot.shape), absence)
    : part(slot.shape);
}

export function rootTable(slot: Slot, { call, part }: TableWriter): Table {
  const mayBeMissing = slot.default !== undefined || admits(slot.shape, undefined);
  const absence = absenceOf(slot, false);
  return mayBeMissing && saysAnything(absence) ? call(root, part(slot.shape), absence) : part(slot.shape);
}

/** The shape for a key that may be left out, where a transform may answer undefined. */
const mayVanish: (shape: Shape) => Shape = /* @__PURE__ */ memoized((shape) => {
  const target = unnamed(shape);
  if (!rewritesInput(shape, "transform")) return shape;
  if (target.kind === "union") return { ...target, members: target.members.map(mayVanish) };
  return target.kind === "refined" ? { ...target, base: mayVanish(target.base), mayVanish: true } : shape;
});

export function fieldTable(field: Field, { part, value }: TableWriter): FieldTable {
  const { key, shape, optional, symbol, unwritten, isFromClass } = field;
  const absence = absenceOf(field, true);
  const vanishing = optional || absence.mayBeAbsent ? mayVanish(shape) : shape;
  const habits = habitsOf(field);
  const special = {
    ...absence,
    // An optional key has both.
    ...(optional && { mayBeAbsent: false, blankIsAbsent: false }),
    vanishing: vanishing === shape ? undefined : part(vanishing),
    ifMissing: !optional && mayBeUndefined(field) ? ([expectedOf(shape), ...messageOf(shape)] as [string]) : undefined,
    isFilledIn: !optional && (isFromClass || rewritesInput(shape)),
    symbol: symbol && value(symbol),
    isInherited: key in Object.prototype && !isOwnOnly(field),
    unwritten,
  };
  const orUndefined = field.orUndefined || (optional && mayBeUndefined(field));
  // The reader of a boolean or of a list knows its own habit.
  const knowsHabit = !optional && (isLeaf(core(shape), "boolean") || /^(array|set)$/.test(core(shape).kind));
  if (!saysAnything(special) && orUndefined === optional && habits.length === Number(knowsHabit))
    return optional ? [part(shape)] : part(shape);
  return { type: part(shape), optional, orUndefined, ...special, posted: habits.length > 0 ? habits : undefined };
}
