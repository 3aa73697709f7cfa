/** Values with no parts. */
import { encodeInstance, encodeUntyped } from "../convert/encode.js";
import type { Form } from "../convert/form.js";
import { toBoolean, toLiteral, toNumber, toText } from "../convert/scalars.js";
import { noFile, orUnticked } from "../forms/controls.js";
import { mismatch } from "../issues/fault.js";
import { withoutDigits } from "../text/json.js";
import { type Casing, type Hole, hasCasing, matchesAnyTemplate } from "../text/template.js";
import { isInstance } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import { converts, JUDGE, type Reader } from "./reader.js";

/** A helper that serves several classes is told the name of the type. */
type Test = (value: Unchecked, name: string) => boolean;
type Convert = (input: Unchecked, form: Form, name: string) => unknown;
type Write = (value: Unchecked) => unknown;

/** With no `convert`, a valid value passes through. With no `write`, it is its own JSON form. */
export function leaf(name: string, test: Test, convert?: Convert, write?: Write, facts?: Partial<Reader>): Reader {
  return {
    ...facts,
    read(input, mode, _, draft) {
      if (convert && converts(mode)) return convert(input, mode, name);
      if (!test(input, name)) return mismatch(input, name);
      if (converts(mode)) return input;
      if (draft) draft.isValid = true;
      return write && mode !== JUDGE ? write(input) : input;
    },
  };
}

export const TEXT: Reader = /* @__PURE__ */ leaf("string", (value) => typeof value === "string", toText);
export const NUMBER: Reader = /* @__PURE__ */ leaf("number", (value) => Number.isFinite(value), toNumber);
export const BOOLEAN: Reader = /* @__PURE__ */ leaf(
  "boolean",
  (value) => typeof value === "boolean",
  toBoolean,
  undefined,
  {
    choices: 2,
    unsent: orUnticked,
  },
);
export const UNKNOWN: Reader = /* @__PURE__ */ leaf("any value", () => true, withoutDigits, encodeUntyped);
export const NEVER: Reader = /* @__PURE__ */ leaf("no value", () => false, undefined, undefined, { choices: 0 });

/** `name` is what `typeof` gives. */
export function hasType(value: unknown, name: string): boolean {
  return typeof value === name;
}

export function isNonNull(value: unknown): boolean {
  return value !== null && value !== undefined;
}

export function toNonNull(input: unknown, _: Form, name: string): unknown {
  return isNonNull(input) ? withoutDigits(input) : mismatch(input, name);
}

export function isNonPrimitive(value: unknown): boolean {
  return Object(value) === value;
}

export function isPromise(value: Unchecked): boolean {
  return isNonPrimitive(value) && typeof value.then === "function";
}

/** Writes what has no JSON form. */
export function leaveOut(): undefined {
  return undefined;
}

/** How an issue lists values that are few and short. */
export function spellAll(values: readonly unknown[]): string {
  return values.map((value) => JSON.stringify(value)).join(" | ");
}

/** Where a literal is a bigint, `toOther` is `toBigint`, which other bundles can then do without. */
export function oneOf(
  values: readonly unknown[],
  expected: string = spellAll(values),
  toOther?: typeof toNumber,
): Reader {
  const known = new Set(values);
  const convert: Convert = (input, form) =>
    known.has(input) ? input : toLiteral(input, form, values, expected, toOther);
  const write: Write = (value) => (typeof value === "bigint" ? String(value) : value);
  return leaf(expected, (value) => known.has(value), convert, write, { choices: known.size });
}

export function only(value: string): Reader {
  return oneOf([value]);
}

/** `variants` holds the texts around the holes, for each template. With no holes it is any text of that casing. */
export function template(expected: string, variants: string[][], holes: Hole[], casings?: Casing[][]): Reader {
  const test = (value: unknown): boolean =>
    typeof value === "string" &&
    (holes.length > 0 ? matchesAnyTemplate(value, variants, holes, casings) : hasCasing(value, casings?.[0] ?? []));
  return leaf(expected, test, (input, form) => {
    const text = toText(input, form);
    return test(text) ? text : mismatch(input, expected);
  });
}

/** The class is looked up each time, as a polyfill may bring it late. `publicKeys` are all that is written of it. */
export function instance(name: string, owner: () => unknown, publicKeys?: string[]): Reader {
  const write: Write = publicKeys ? (value) => encodeInstance(value, publicKeys) : encodeUntyped;
  return leaf(name, (value) => isInstance(value, owner()), undefined, write);
}

export function file(name: string, owner: () => unknown): Reader {
  const test = (value: unknown): boolean => isInstance(value, owner());
  return leaf(name, test, (input, form) => (test(input) ? input : noFile(input, form, name)), encodeUntyped);
}

export function uniqueSymbol(name: string, symbol: () => unknown): Reader {
  return leaf(name, (value) => value === symbol(), undefined, leaveOut);
}
