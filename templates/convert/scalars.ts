/** Each function returns the converted value or a fault. The common case comes first, small enough to be inlined. */

import { Fault, mismatch } from "../issues/fault.js";
import { dateFromEpoch, readDateTime, readLooseDate } from "../text/date.js";
import { digitsOf } from "../text/json.js";
import { losesDigits, readBigint, readNumber } from "../text/number.js";
import { isDate, timeOf } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import { EXACT, type Form, isBlank, JSON_FORM, LOOSE } from "./form.js";
import { isPosted } from "./posted.js";

/** A reader answers with a value, or with the cause of its refusal. */
function orFault(read: unknown, value: unknown, expected: string): Unchecked {
  return typeof read === "string" ? mismatch(value, expected, read) : read;
}

export function toText(value: unknown, form: Form): Unchecked {
  return typeof value === "string" ? value : textFrom(value, form);
}

function textFrom(value: Unchecked, form: Form): Unchecked {
  if (form !== LOOSE) return mismatch(value, "string");
  if (Number.isFinite(value) || typeof value === "bigint" || typeof value === "boolean") return String(value);
  return digitsOf(value) ?? (isDate(value) ? value.toISOString() : mismatch(value, "string"));
}

export function toNumber(value: unknown, form: Form): Unchecked {
  return Number.isFinite(value) ? value : numberFrom(value, form);
}

function numberFrom(value: unknown, form: Form): Unchecked {
  if (form === LOOSE && typeof value === "bigint") {
    return Number.isSafeInteger(Number(value)) ? Number(value) : mismatch(value, "number", "it would lose digits");
  }
  const text = form === LOOSE && typeof value === "string" ? value : digitsOf(value);
  return orFault(text === undefined ? "" : readNumber(text), value, "number");
}

export function toBigint(value: Unchecked, form: Form): Unchecked {
  if (typeof value === "bigint") return value;
  if (form === EXACT) return mismatch(value, "bigint");
  if (Number.isSafeInteger(value)) return BigInt(value);
  if (Number.isInteger(value)) return mismatch(value, "bigint", "a number past 2^53 may have lost digits; send text");
  if (Number.isFinite(value)) return mismatch(value, "bigint", "it has a fraction");
  const text = typeof value === "string" ? value : digitsOf(value);
  return orFault(text === undefined ? "" : readBigint(text, form === LOOSE), value, "bigint");
}

export function toBoolean(value: unknown, form: Form): Unchecked {
  return typeof value === "boolean" ? value : booleanFrom(value, form);
}

function booleanFrom(value: unknown, form: Form): Unchecked {
  if (form !== LOOSE) return mismatch(value, "boolean");
  if (value === "true" || value === 1) return true;
  if (value === "false" || value === 0) return false;
  // A hidden field before a checkbox has its name, and is overruled when the box is ticked.
  if (Array.isArray(value) && isPosted(value)) return toBoolean(value[value.length - 1], form);
  const word = typeof value === "string" ? value.trim() : "";
  if (/^(true|yes|on|1)$/i.test(word)) return true;
  return /^(false|no|off|0)$/i.test(word) ? false : mismatch(value, "boolean");
}

export function toDate(value: unknown, form: Form): Unchecked {
  if (typeof value === "string" && form !== EXACT) {
    return orFault(form === LOOSE ? readLooseDate(value) : readDateTime(value), value, "Date");
  }
  if (typeof value === "number" && form === LOOSE) return orFault(dateFromEpoch(value), value, "Date");
  return isDate(value) ? new Date(timeOf(value) as number) : mismatch(value, "Date");
}

/** A Date under `@format date`, whose JSON form has no time. */
export function toDay(value: unknown, form: Form): Unchecked {
  if (typeof value !== "string" || form !== JSON_FORM) return toDate(value, form);
  const isDay = /^([+-]\d\d)?\d{4}-\d\d-\d\d$/.test(value);
  return isDay ? toDate(value, LOOSE) : mismatch(value, "Date", value && "it is not a day written as 2024-01-31");
}

/** Where a literal is a bigint the caller hands in `toBigint`, which other bundles can then do without. */
export function toLiteral(
  value: unknown,
  form: Form,
  literals: readonly unknown[],
  expected: string,
  toOther = toNumber,
): Unchecked {
  if (literals.includes(value)) return value;
  // "1" is the JSON form of 1n, and only a loose form of 1.
  if (form === LOOSE && toOther !== toNumber) {
    const asJson = toOther(value, JSON_FORM);
    if (literals.includes(asJson)) return asJson;
  }
  for (const read of [toNumber, toOther, toBoolean, toText]) {
    const converted = read(value, form);
    if (literals.includes(converted)) return converted;
  }
  if (form !== LOOSE || typeof value !== "string") return mismatch(value, expected);
  const text = value.trim();
  if (literals.includes(text)) return text;
  const lower = text.toLowerCase();
  const alike = literals.filter((literal) => typeof literal === "string" && literal.toLowerCase() === lower);
  if (alike.length === 1) return alike[0];
  return mismatch(value, expected, alike.length > 1 ? "several members differ from it only in letter case" : "");
}

/** Whether text with a fraction became an integer, because a number holds too few digits. */
export function hidesFraction(input: unknown, converted: unknown): boolean {
  if (input === converted) return false;
  const text = typeof input === "string" ? input : digitsOf(input);
  return text !== undefined && text.length > 15 && Number.isInteger(converted) && losesDigits(text.trim());
}

/** Halves round away from zero, so that a sign does not change the digits. */
export function rounded(value: unknown, form: Form): Unchecked {
  if (form !== LOOSE || typeof value !== "number") return value;
  return value < 0 ? 0 - Math.round(-value) : Math.round(value);
}

/** A bigint under `@round`: a fraction is rounded from its digits, which a number may not hold. */
export function toRoundedBigint(value: unknown, form: Form): Unchecked {
  const converted = toBigint(rounded(value, form), form);
  if (!(converted instanceof Fault) || form !== LOOSE) return converted;
  const text = typeof value === "string" ? value.trim() : (digitsOf(value) ?? "");
  const [, whole = "", tenths = ""] = /^([+-]?\d+)\.(\d)\d*$/.exec(text) ?? [];
  const integer = readBigint(whole, true);
  if (typeof integer === "string") return converted;
  return tenths < "5" ? integer : integer + BigInt(whole.startsWith("-") ? -1 : 1);
}

export function isNullText(value: unknown, form: Form): boolean {
  return form === LOOSE && typeof value === "string" && value.trim() === "null";
}

/** The discriminant that a value stands for, or the value itself when it stands for none. */
export function toTag(value: unknown, form: Form, tags: readonly unknown[]): Unchecked {
  // A symbol may hold a long number from JSON text.
  if ((form !== LOOSE && typeof value !== "symbol") || tags.includes(value)) return value;
  const tag = toLiteral(value, form, tags, "", toBigint);
  if (!(tag instanceof Fault)) return tag;
  if (isBlank(value)) return tags.includes(undefined) || !tags.includes(null) ? undefined : null;
  return isNullText(value, form) ? null : value;
}
