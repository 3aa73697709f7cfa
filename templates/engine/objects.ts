/** Interfaces, records and classes of data alone. */
import { toObject, toRecord } from "../convert/containers.js";
import { LOOSE } from "../convert/form.js";
import { isPosted } from "../convert/posted.js";
import { followPaths } from "../forms/paths.js";
import { at, atField, Fault, mismatch, missing } from "../issues/fault.js";
import { holdsKeys, isRecord, put } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import type { Draft } from "./draft.js";
import { type FieldTables, hasKey, type KeyReader, keyReadersOf } from "./fields.js";
import { standIn, withPartial } from "./parts.js";
import { type Call, converts, JUDGE, type Mode, pathKeysIn, type Reader, WRITE } from "./reader.js";

/** One object while it is being read. */
export interface ObjectReading {
  object: Unchecked;
  /** Undefined where the object is only judged. */
  result: Unchecked;
  fault: Fault | undefined;
}

export interface ObjectOptions {
  /** Goes through the keys that are not declared. */
  others?: ((reading: ObjectReading, declared: Set<string>, mode: Mode, call: Call, draft?: Draft) => void) | undefined;
  /** Tells a value of the right kind, where that is not the usual test. */
  isOfKind?: ((value: unknown) => boolean) | undefined;
  /** The keys that a path may start at, where those are not all. */
  pathKeys?: string[] | undefined;
}

export function object(tables: FieldTables, options?: ObjectOptions): Reader {
  return objectReader(tables, options, followPaths);
}

/** An object none of whose keys has parts. No path leads into it, so its bundle needs no parser for them. */
export function flatObject(tables: FieldTables, options?: ObjectOptions): Reader {
  return objectReader(tables, options);
}

function objectReader(
  tables: FieldTables,
  { others, isOfKind, pathKeys }: ObjectOptions = {},
  follow?: Reader["follow"],
): Reader {
  let fields: KeyReader[] | undefined;
  let keys: string[];
  let declared: Set<string>;
  let requiresKeys: boolean;
  const prepare = (): KeyReader[] => {
    const all = keyReadersOf(tables, pathKeys);
    keys = pathKeysIn(all);
    declared = new Set(all.flatMap(({ key, symbol }) => (symbol ? [] : key)));
    requiresKeys = all.some(({ optional }) => !optional);
    fields = all;
    return all;
  };
  const open = (input: Unchecked, mode: Mode): Unchecked => {
    if (converts(mode)) {
      const object = input?.constructor === Object ? input : (requiresKeys ? toObject : toRecord)(input, mode);
      return follow && mode === LOOSE && !(object instanceof Fault) ? follow(object, keys) : object;
    }
    // As for the compiler, a function passes only for the sake of keys that it must have.
    const passes = isOfKind ? isOfKind(input) : holdsKeys(input) && (requiresKeys || typeof input === "object");
    return passes ? input : mismatch(input, "object");
  };
  return {
    opens: "{",
    follow,
    fields: () => fields ?? prepare(),
    read(input, mode, call, draft) {
      const all = fields ?? prepare();
      const object = open(input, mode);
      if (object instanceof Fault) return object;
      draft?.open(object);
      // Defaults alone are no copy of a Map or a promise.
      if (mode !== JUDGE && !isRecord(object) && !all.some((field) => field.mustBeGiven || hasKey(object, field)))
        return mismatch(object, "object");
      const reading: ObjectReading = { object, result: mode === JUDGE ? undefined : {}, fault: undefined };
      const isForm = converts(mode) && isPosted(object);
      for (const field of all) readField(reading, field, isForm, mode, call, draft);
      others?.(reading, declared, mode, call, draft);
      return reading.fault ? withPartial(reading.fault, reading.result) : (reading.result ?? input);
    },
  };
}

function readField(
  reading: ObjectReading,
  field: KeyReader,
  isForm: boolean,
  mode: Mode,
  call: Call,
  draft?: Draft,
): void {
  const { object, result } = reading;
  const { key, reader, optional, symbol } = field;
  const given = field.get ? field.get(object, key) : object[key];
  if (given === undefined && !converts(mode)) {
    if (field.ifMissing && !hasKey(object, field)) {
      reading.fault = at(reading.fault, key, missing(...field.ifMissing));
      return;
    }
    if (field.orUndefined || (optional && !hasKey(object, field))) return;
  }
  let input = given;
  if (isForm) for (const amend of field.posted ?? []) input = amend(input, LOOSE);
  const own = mode === WRITE && (symbol || field.unwritten) ? JUDGE : mode;
  let item = draft ? draft.readField(field, given, input, own, call) : reader.read(input, own, call);
  if (item instanceof Fault) {
    reading.fault =
      symbol && !converts(mode) ? at(reading.fault, key, item) : atField(reading.fault, object, key, item);
    item = standIn(item, given);
  }
  if (own !== JUDGE && (item !== undefined || !(optional || mode === WRITE))) put(result, symbol ?? key, item);
}
