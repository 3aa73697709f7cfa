/**
 * From a model's answer to the type's JSON form. What needs no change is handed on as it is, for `parse` to judge.
 * A fault has the path that the value would have had in the user's type.
 */

import { entryKey } from "../../convert/containers.js";
import { fromJson, JSON_FORM } from "../../convert/form.js";
import { at, Fault, isFull, mismatch, missing, unknownKey, violation } from "../../issues/fault.js";
import { isRecord, own, put } from "../../values/kinds.js";
import type { Unchecked } from "../../values/unchecked.js";
import { type FitTest, fitsScalar, fitTest, jsonKind } from "./fit.js";
import {
  type AnswerForm,
  answerKind,
  type EntriesForm,
  type FieldsForm,
  hasFields,
  type LeafForm,
  type ListForm,
  leavesOf,
} from "./forms.js";

/** The JSON form, or a fault. */
export function readAnswer(form: AnswerForm, answer: unknown): unknown {
  return read(fitTest("structure"), form, answer);
}

function read(fits: FitTest, form: AnswerForm, answer: Unchecked): unknown {
  switch (form.kind) {
    case "scalar":
      return answer;
    case "absent":
      return answer ?? undefined;
    case "text":
      return typeof answer === "string" ? fromJson(answer, JSON_FORM) : mismatch(answer, "JSON text");
    case "list":
      return Array.isArray(answer) ? readList(fits, form, answer) : answer;
    case "entries":
      return readEntries(fits, form, answer, {}, []);
    case "object":
      return isRecord(answer) ? readObject(fits, form, answer) : answer;
    case "tuple":
    case "wrapper":
      return isRecord(answer) ? readItems(fits, form, answer) : mismatch(answer, objectWith(form));
    default:
      return readMember(fits, leavesOf(form), answer);
  }
}

function readMember(fits: FitTest, members: LeafForm[], answer: unknown): unknown {
  const alike = members.length > 1 ? members.filter((form) => answerKind(form) === jsonKind(answer)) : members;
  const fitting = alike.length > 1 ? alike.find((form) => fits(form, answer)) : undefined;
  const member = fitting ?? alike.sort((a, b) => likeness(b, answer) - likeness(a, answer))[0];
  if (member) return read(fits, member, answer);
  // `parse` might take an object or a list as it stands, with its parts unread.
  const isScalar = typeof answer !== "object" || answer === null;
  return isScalar ? answer : mismatch(answer, [...new Set(members.map(answerKind))].join(" | "));
}

/** For an answer that fits no member. A literal that fits outweighs any number of keys. */
function likeness(form: LeafForm, answer: Unchecked): number {
  if (!hasFields(form)) return 0;
  let score = 0;
  for (const field of form.fields) {
    const value = own(answer, field.name);
    const isLiteral = (leaf: LeafForm): boolean => leaf.kind === "scalar" && !!leaf.values && fitsScalar(leaf, value);
    if (value !== undefined) score += leavesOf(field.form).some(isLiteral) ? 1e6 : 1e3;
    else if (!field.optional) score--;
  }
  return score;
}

function objectWith({ fields }: FieldsForm): string {
  return `an object with ${fields.map(({ name }) => JSON.stringify(name)).join(", ") || "no keys"}`;
}

function readList(fits: FitTest, { item, isMap }: ListForm, answer: Unchecked[]): unknown {
  const items = answer.map((it) => read(fits, item, it));
  if (!isMap) return listOf(items);
  // The fault of a pair is under 0 or 1, which is no step in the path of a `Map`.
  const entries = items.map((pair) => (pair instanceof Fault ? (pair.inner ?? pair) : pair));
  return listOf(entries, (index) => entryKey(answer[index]?.key, index));
}

function listOf(items: unknown[], keyAt = (index: number): string | number => index): unknown {
  let fault: Fault | undefined;
  for (const [index, item] of items.entries())
    if (item instanceof Fault && !isFull(fault)) fault = at(fault, keyAt(index), item);
  return fault ?? items;
}

/** The items of a tuple, or the one value of a wrapper. */
function readItems(fits: FitTest, form: FieldsForm, answer: Record<string, unknown>): unknown {
  const items = form.fields.flatMap((field): unknown[] => {
    const value = own(answer, field.name);
    if (value === undefined) return [missing(`a value under ${JSON.stringify(field.name)}`)];
    const { form: list, rest } = field;
    if (!rest || list.kind !== "list") return [read(fits, field.form, value)];
    return Array.isArray(value) ? value.map((item) => read(fits, list.item, item)) : [mismatch(value, "array")];
  });
  return form.kind === "wrapper" ? items[0] : listOf(items);
}

function readObject(fits: FitTest, { fields }: FieldsForm, answer: Record<string, unknown>): unknown {
  const json = {};
  const byName = new Map(fields.map((field) => [field.name, field]));
  const others = fields.find(({ rest }) => rest);
  let fault: Fault | undefined;
  for (const [name, value] of Object.entries(answer)) {
    const field = byName.get(name);
    if (field?.rest || value === undefined) continue;
    const stray = others ? unknownKey(value, `an undeclared key belongs in ${JSON.stringify(others.name)}`) : value;
    const result = field ? read(fits, field.form, value) : stray;
    if (result instanceof Fault) fault = at(fault, field?.key ?? name, result);
    else if (result !== undefined) put(json, field?.key ?? name, result);
  }
  if (others?.form.kind !== "entries") return fault ?? json;
  const declared = fields.flatMap(({ name, key = name, rest }) => (rest ? [] : [key]));
  const whole = readEntries(fits, others.form, own(answer, others.name) ?? [], json, declared);
  return whole instanceof Fault ? at(fault, undefined, whole) : (fault ?? whole);
}

/** Adds the entries to the object. */
function readEntries(fits: FitTest, { item }: EntriesForm, answer: unknown, json: object, declared: string[]): unknown {
  if (!Array.isArray(answer)) return mismatch(answer, "a list of entries");
  const [keys, values] = item.fields;
  const taken = new Set(declared);
  const readEntry = (key: string, value: unknown): unknown => {
    if (taken.has(key))
      return violation(value, "duplicate_key", "each key once", "this key is given twice, or is declared");
    taken.add(key);
    // `parse` would drop it without a word.
    if (!fits(keys.form, key)) return unknownKey(value);
    return value === undefined ? missing('a value under "value"') : read(fits, values.form, value);
  };
  let fault: Fault | undefined;
  for (const entry of answer) {
    if (isFull(fault)) break;
    const key: unknown = isRecord(entry) ? own(entry, keys.name) : undefined;
    if (typeof key !== "string") return at(fault, undefined, mismatch(entry, "an entry with text as its key"));
    const result = readEntry(key, own(entry, values.name));
    if (result instanceof Fault) fault = at(fault, key, result);
    else put(json, key, result);
  }
  return fault ?? json;
}
