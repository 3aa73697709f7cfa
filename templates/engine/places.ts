/** What happens to a value where it stands, in `parse` and `unbox`: defaults, blanks and missing values. */
import { EXACT, type Form, JSON_FORM, unlessBlank } from "../convert/form.js";
import { converts, type Reader, readerOf, type Table, wrap } from "./reader.js";

export interface Absence {
  /** Undefined is left as it is. */
  mayBeAbsent?: boolean | undefined;
  /** In loose form, a null or "" that the type refuses becomes undefined. */
  blankIsAbsent?: boolean | undefined;
  /** There is no key to leave out, so null is the JSON form of undefined. */
  nullIsAbsent?: boolean | undefined;
  /** A `preprocess` is shown undefined too. */
  readsAbsence?: boolean | undefined;
  /** As JSON text, so that each use gets a copy of its own. */
  default?: string | undefined;
  /** The type as it converts here, where a transform may answer undefined. */
  vanishing?: Table | undefined;
  /** Makes a blank of an unused file input. */
  prepare?: ((input: unknown, form: Form) => unknown) | undefined;
}

/** It waits for the first value, as its type may hold the very list that this is an item of. */
export function place(table: Table, absence: Absence): Table {
  return () => placed(table, absence);
}

function placed(table: Table, absence: Absence): Reader {
  const { mayBeAbsent, blankIsAbsent, nullIsAbsent, readsAbsence, default: fallback, prepare } = absence;
  const convert = readerOf(absence.vanishing ?? table).read;
  const isLeftAlone = (mayBeAbsent || fallback) && !readsAbsence;
  return wrap(table, (read) => (given, mode, call, draft) => {
    if (!converts(mode)) return read(given, mode, call, draft);
    let input = prepare ? prepare(given, mode) : given;
    if (nullIsAbsent && input === null && mode !== EXACT) input = undefined;
    let result = input === undefined && isLeftAlone ? input : convert(input, mode, call, draft);
    if (blankIsAbsent || fallback) result = unlessBlank(input, result, mode);
    if (result !== undefined || !fallback) return result;
    // A required key's default must not make a union take this member as if nothing had changed.
    return convert(mayBeAbsent || mode !== EXACT ? JSON.parse(fallback) : undefined, JSON_FORM, call);
  });
}

/** The place of a value that stands by itself. */
export function root(table: Table, absence: Absence): Reader {
  return { ...placed(table, absence), bare: readerOf(table), opens: undefined };
}
