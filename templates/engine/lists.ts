/** Arrays, sets, tuples and maps. */
import { entryKey, toEntries, toItems, type toList, withAllEntries } from "../convert/containers.js";
import { asItem, encodeIterable } from "../convert/encode.js";
import { EXACT } from "../convert/form.js";
import { orNoItems } from "../forms/controls.js";
import { at, Fault, isFull, mismatch, violation } from "../issues/fault.js";
import { isMap, isOtherIterable, isSet } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import type { Draft } from "./draft.js";
import { readPart, standIn, withPartial } from "./parts.js";
import {
  type Call,
  converts,
  JUDGE,
  type Mode,
  type Read,
  type Reader,
  readerOf,
  type Table,
  WRITE,
  wrap,
} from "./reader.js";

export interface ListOptions {
  /** `toList`, for a list that takes no lone item. */
  open?: typeof toList | undefined;
  /** Finds input that was taken for a lone item, and is several. */
  lost?: ((input: unknown, result: unknown[]) => Fault | undefined) | undefined;
}

/** Gives the table of the item at a position. */
type ItemAt = (index: number, length: number) => Table;

/** `refuseLength` is for a tuple. */
function readList(
  itemAt: ItemAt,
  { open = toItems, lost }: ListOptions,
  name: string,
  refuseLength?: (items: unknown[]) => Fault | undefined,
): Read {
  return (input, mode, call, draft) => {
    const items = Array.isArray(input) ? input : converts(mode) ? open(input, mode, name) : mismatch(input, name);
    const refusal = items instanceof Fault ? items : refuseLength?.(items);
    if (refusal) return refusal;
    draft?.openList(input, items);
    const result: unknown[] = [];
    let fault: Fault | undefined;
    for (let index = 0; index < items.length && !isFull(fault); index++) {
      const item = readItem(index, itemAt(index, items.length), items[index], mode, call, draft);
      if (item instanceof Fault) fault = at(fault, index, item);
      if (mode !== JUDGE) result.push(item instanceof Fault ? standIn(item, null) : item);
    }
    if (fault) return withPartial(fault, result);
    return mode === JUDGE ? input : (lost?.(input, result) ?? result);
  };
}

function readItem(
  key: string | number,
  table: Table,
  input: unknown,
  mode: Mode,
  call: Call,
  draft?: Draft,
): Unchecked {
  const item = readPart(key, readerOf(table), input, mode, call, draft);
  return mode === WRITE ? asItem(item, input) : item;
}

export function list(item: Table, options: ListOptions = {}): Reader {
  return { opens: "[", unsent: orNoItems, read: readList(() => item, options, "array") };
}

export function set(item: Table, options: ListOptions = {}): Reader {
  const readItems = readList(() => item, options, "Set");
  return {
    unsent: orNoItems,
    read(input, mode, call, draft) {
      if (!isSet(input) && (mode === EXACT || !converts(mode))) return mismatch(input, "Set");
      const items = readItems(isSet(input) ? [...input] : input, mode, call, draft);
      if (items instanceof Fault)
        return items.partial ? withPartial(items, new Set(items.partial as unknown[])) : items;
      return converts(mode) ? new Set(items) : mode === JUDGE ? input : items;
    },
  };
}

/** It takes a Set too, and any other iterable without using it up. */
export function iterable(item: Table, options?: ListOptions): Reader {
  return wrap(list(item, options), (read) => (input, mode, call, draft) => {
    if (isOtherIterable(input)) return mode === WRITE ? encodeIterable(input) : input;
    if (!isSet(input)) return read(input, mode, call, draft);
    const given = [...input];
    const items = read(given, mode, call, draft);
    if (items instanceof Fault || mode === WRITE) return items;
    // It is known only by its methods, so a Set in which no item has changed is handed back like any instance.
    return given.every((it, index) => it === items[index]) ? input : new Set(items);
  });
}

export interface TupleOptions extends ListOptions {
  /** What an issue says of a wrong length. */
  expected: string;
  /** How many of the head must be there. */
  required: number;
  rest?: Table | undefined;
  tail?: Table[] | undefined;
}

export function tuple(head: Table[], options: TupleOptions): Reader {
  const { expected, required, rest, tail = [] } = options;
  const itemAt: ItemAt = (index, length) => (head[index] ?? tail[index - length + tail.length] ?? rest) as Table;
  const refuseLength = (items: unknown[]): Fault | undefined =>
    items.length < required + tail.length || (!rest && items.length > head.length)
      ? violation(items, "type", expected)
      : undefined;
  return { opens: "[", read: readList(itemAt, options, "array", refuseLength) };
}

export function map(keys: Table, values: Table): Reader {
  return {
    read(input, mode, call, draft) {
      const entries = converts(mode) ? toEntries(input, mode) : isMap(input) ? [...input] : mismatch(input, "Map");
      if (entries instanceof Fault) return entries;
      const isObject = draft?.openMap(input, entries);
      const result: [unknown, unknown][] = [];
      let fault: Fault | undefined;
      for (let index = 0; index < entries.length && !isFull(fault); index++) {
        const [key, value] = entries[index];
        // The keys of an object are no parts of it.
        const pair = isObject ? undefined : draft?.openPair(index, entries[index]);
        const entry: [unknown, unknown] = [
          readItem(0, keys, key, mode, call, pair),
          readItem(isObject ? key : 1, values, value, mode, call, pair ?? draft),
        ];
        for (const part of entry) if (part instanceof Fault) fault = at(fault, entryKey(key, index), part);
        result.push(entry);
      }
      return (
        fault ?? (converts(mode) ? withAllEntries(new Map(result), entries, mode) : mode === JUDGE ? input : result)
      );
    },
  };
}
