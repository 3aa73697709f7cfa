/** What no table can merge: an array or the like with extra keys, and type arguments that are bare guards. */
import { toObject } from "../convert/containers.js";
import { encodeUntyped } from "../convert/encode.js";
import { JSON_FORM, LOOSE } from "../convert/form.js";
import { mergeKeys } from "../convert/merge.js";
import { at, Fault, mismatch } from "../issues/fault.js";
import { spread } from "../objects/spread.js";
import { withoutDigits } from "../text/json.js";
import { withoutKeys } from "../values/arguments.js";
import { isRecord, put } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import { leaf } from "./leaves.js";
import { type Call, converts, fieldsOf, JUDGE, type Reader, readerOf, type Table, wrap } from "./reader.js";

export interface IntersectionTable {
  parts: Table[];
  /** Extra keys, which are looked up only on a value that the parts take. */
  extras?: Table[] | undefined;
  /** The positions of the parts that make the new value. */
  makers: number[];
}

export function intersection({ parts, extras = [], makers }: IntersectionTable): Reader {
  const judge = (value: unknown, call: Call): unknown => {
    const faultOf = (table: Table): Fault | undefined => {
      const verdict = readerOf(table).read(value, JUDGE, call);
      return verdict instanceof Fault ? verdict : undefined;
    };
    let fault = parts.reduce<Fault | undefined>((all, part) => at(all, undefined, faultOf(part)), undefined);
    for (const extra of extras) fault ??= faultOf(extra);
    return fault ?? value;
  };
  return {
    read(input, mode, call, draft) {
      const verdict = converts(mode) ? input : judge(input, call);
      if (mode === JUDGE || verdict instanceof Fault) return verdict;
      const made = makers
        .map((index) => readerOf(parts[index] as Table).read(input, mode, call, draft))
        .reduce(mergeParts);
      if (made instanceof Fault) return made;
      // Each has told the draft of its own keys alone.
      if (makers.length > 1) draft?.keepWhole();
      if (!converts(mode)) return made;
      if (typeof made === "object" && typeof input === "object") {
        for (const { key } of extras.flatMap((extra) => fieldsOf(readerOf(extra))))
          if (!(key in made) && Object.hasOwn(input, key)) put(made, key, input[key]);
      }
      return judge(made, call);
    },
  };
}

function mergeParts(first: Unchecked, second: Unchecked): Unchecked {
  if (first instanceof Fault) return second instanceof Fault ? at(first, undefined, second) : first;
  if (second instanceof Fault) return second;
  const result = mergeKeys(first, second);
  return result === first || !isRecord(result) ? result : spread(second, result);
}

/** A type argument beside other parts. If it refuses the value it may be strict, and is shown it without their keys. */
export function beside(argument: Table, declared: string[] | true): Reader {
  return wrap(argument, (read) => (input, mode, call, draft) => {
    const result = read(input, mode, call, draft);
    if (!(result instanceof Fault)) return result;
    const fields = converts(mode) ? toObject(input, mode) : input;
    const retried = read(withoutKeys(fields instanceof Fault ? input : fields, declared), mode, call, draft);
    return mode === JUDGE && !(retried instanceof Fault) ? input : retried;
  });
}

/** A type argument that can judge a value, but not convert it. */
export function guarded(guard: (value: unknown) => boolean): Reader {
  const convert = (input: unknown, _: unknown, expected: string): unknown => {
    const value = withoutDigits(input);
    return guard(value) ? value : mismatch(value, expected);
  };
  return leaf(`a value that passes ${guard.name || "the guard"}`, (value) => guard(value), convert, encodeUntyped);
}

/** A type argument whose `parse` runs `unbox`. */
export function loosened(table: Table): Reader {
  return wrap(
    table,
    (read) => (input, mode, call, draft) => read(input, mode === JSON_FORM ? LOOSE : mode, call, draft),
  );
}
