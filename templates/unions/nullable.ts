/** What a union does with null and undefined, which are no members that compete. */
import { isBlank, LOOSE } from "../convert/form.js";
import { isNullText } from "../convert/scalars.js";
import { JUDGE, type Reader, readerOf, type Table } from "../engine/reader.js";
import { Fault, widened } from "../issues/fault.js";

export interface Empties {
  /** Those of null and undefined that the union lists itself. Null alone, where this is absent. */
  listed?: unknown[] | undefined;
  /** A member takes null, though the union does not list it. */
  hidesNull?: boolean | undefined;
  /** A member takes any text, so "null" is no spelling of null. */
  takesText?: boolean | undefined;
}

export function nullable(table: Table, expected: string, empties: Empties = {}): Reader {
  const { listed = [null], takesText } = empties;
  const admitsNull = empties.hidesNull || listed.includes(null);
  const { read, choices, fields, follow } = readerOf(table);
  return {
    fields,
    follow,
    choices: choices === undefined ? choices : choices + Number(listed.includes(null)),
    read(input, mode, call, draft) {
      if ((input === null || input === undefined) && listed.includes(input)) return input;
      const mayBeNull = admitsNull && mode === LOOSE;
      if (mayBeNull && !takesText && isNullText(input, mode) && read(input, JUDGE, call) instanceof Fault) return null;
      const result = read(input, mode, call, draft);
      return mayBeNull && result instanceof Fault && isBlank(input) ? null : widened(result, input, expected);
    },
  };
}
