/** The keys that an object does not declare by name: those of its index signatures, and unknown ones. */
import { encodeAsRecord } from "../convert/encode.js";
import { isPosted } from "../convert/posted.js";
import { at, Fault, isFull, unknownKey } from "../issues/fault.js";
import { holdsKeys, isNumberKey, isRecord, put, symbolsOf } from "../values/kinds.js";
import type { ObjectOptions, ObjectReading } from "./objects.js";
import { readPart, standIn } from "./parts.js";
import { type Call, converts, JUDGE, type Reader, readerOf, type Table, WRITE, wrap } from "./reader.js";

export interface IndexTable {
  /** Every key that is text, where this is absent. */
  covers?: "number" | "symbol" | Table | undefined;
  /** What it covers is a type argument, which may stand for text or for numbers. */
  orNumber?: boolean | undefined;
  /** A key that is covered must pass this too. */
  key?: Table | undefined;
  value: Table;
  /** What copies the value, where other signatures cover the same keys and may declare more. */
  whole?: Table | undefined;
  /** Makes up for the habits of a browser. */
  posted?: ((field: unknown) => unknown) | undefined;
}

/** The first signature that covers a key converts its value. With `strict`, an unknown key is a fault: text is its message. */
export function otherKeys(indexes: IndexTable[], strict?: boolean | string): ObjectOptions["others"] {
  const hasSymbols = indexes.some(({ covers }) => covers === "symbol");
  return (reading, declared, mode, call, draft) => {
    const { object, result } = reading;
    const keys = Object.keys(object).filter((key) => !declared.has(key));
    for (const key of hasSymbols ? [...keys, ...symbolsOf(object)] : keys) {
      const own = mode === WRITE && typeof key === "symbol" ? JUDGE : mode;
      const name = String(key);
      const input = object[key];
      let item = input;
      let isCovered = false;
      for (const index of indexes) {
        if (!covers(index, key, call)) continue;
        if (index.key) judge(reading, name, index.key, index.covers === "number" ? Number(key) : key, call);
        const copies = !isCovered && own !== JUDGE;
        if (copies) {
          const given = index.posted && isPosted(object) ? index.posted(input) : input;
          item = readPart(name, readerOf(index.whole ?? index.value), given, own, call, draft);
          if (item instanceof Fault) reading.fault = at(reading.fault, name, item);
          if (item !== undefined || own !== WRITE)
            put(result, key, item instanceof Fault ? standIn(item, input) : item);
        }
        if ((!copies || index.whole) && !(item instanceof Fault))
          judge(reading, name, index.value, converts(own) ? item : input, call);
        isCovered = true;
      }
      if (strict && !isCovered)
        reading.fault = at(reading.fault, name, unknownKey(input, strict === true ? undefined : strict));
      if (isFull(reading.fault)) return;
    }
  };
}

function covers({ covers, orNumber }: IndexTable, key: string | symbol, call: Call): boolean {
  if (typeof key === "symbol" || covers === "symbol") return typeof key === covers;
  if (!covers || covers === "number") return !covers || isNumberKey(key);
  const takes = (value: unknown): boolean => !(readerOf(covers).read(value, JUDGE, call) instanceof Fault);
  return takes(key) || (!!orNumber && isNumberKey(key) && takes(Number(key)));
}

function judge(reading: ObjectReading, key: string, table: Table, value: unknown, call: Call): void {
  const verdict = readerOf(table).read(value, JUDGE, call);
  if (verdict instanceof Fault) reading.fault = at(reading.fault, key, verdict);
}

/** The compiler lets any object stand for a `Record<string, any>`, also one whose content is not in its keys. */
export function anyRecord(table: Table): Reader {
  return wrap(
    table,
    (read) => (input, mode, call, draft) =>
      mode === WRITE && holdsKeys(input) && !isRecord(input) ? encodeAsRecord(input) : read(input, mode, call, draft),
  );
}
