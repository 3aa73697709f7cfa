/**
 * JSON text with no digit lost. A number that a double cannot be trusted with is read as a symbol that carries its
 * text: no JSON value is a symbol, so no check takes it by mistake, and each type converts it in its own way.
 */

import { spread } from "../objects/spread.js";
import { losesDigits, readBigint } from "./number.js";

/** Starts the description of such a symbol, and is the registered key that marks each container above one. */
const DIGITS = "typegen.digits:";

/** No shorter run of digits can be rounded. */
const LONG_RUN = 16;

type Container = Record<PropertyKey, unknown>;

/**
 * `JSON.parse`, save that an integer past the safe range is a symbol, and so is a number that has more digits than a
 * double keeps. Without `keepDecimals` only the digits before a point are searched, which is much quicker on floats.
 */
export function readJson(text: string, keepDecimals: boolean): unknown {
  const json = text.charCodeAt(0) === 0xfeff ? ` ${text.slice(1)}` : text;
  const first = findLongRun(json, 0, keepDecimals);
  if (first < 0) return JSON.parse(json);
  const literal = /(?<=^|[\s:,[])-?(?:0|[1-9]\d*)((?:\.\d+)?(?:e[+-]?\d+)?)(?=\s*(?:[,\]}]|$))/iy;
  let tag = "";
  let quoted = "";
  let copied = 0;
  let scanned = 0;
  let isInString = false;
  for (let start = first; start >= 0; start = findLongRun(json, start + LONG_RUN, keepDecimals)) {
    literal.lastIndex = start;
    const [digits, fraction] = literal.exec(json) ?? [];
    if (!digits || (fraction ? !losesDigits(digits) : Number.isSafeInteger(Number(digits)))) continue;
    for (; scanned < start; scanned++) {
      const code = json.charCodeAt(scanned);
      if (code === 92) scanned++;
      else if (code === 34) isInString = !isInString;
    }
    if (isInString) continue;
    tag ||= unusedTag(json);
    quoted += `${json.slice(copied, start)}"${tag}${digits}"`;
    copied = literal.lastIndex;
  }
  if (!tag) return JSON.parse(json);
  try {
    return withSymbols(JSON.parse(quoted + json.slice(copied)), JSON.parse(`"${tag}"`));
  } catch (error) {
    // The text as it came fails too, and at the true position.
    JSON.parse(json);
    throw error;
  }
}

/**
 * Where the next long run of digits starts, with its sign, or -1. A run right after a quote or a point is passed over.
 * Each stretch is read from its end, so that most characters are never looked at. A walk over the parsed value, in
 * search of unsafe numbers, costs more than this on trees and records.
 */
function findLongRun(json: string, from: number, withPoints: boolean): number {
  for (let end = from + LONG_RUN - 1; end < json.length; end += LONG_RUN) {
    let at = end;
    while (at > end - LONG_RUN && isInRun(json.charCodeAt(at), withPoints)) at--;
    if (at > end - LONG_RUN) end = at;
    else {
      const before = at < 0 ? 0 : json.charCodeAt(at);
      if (before !== 34 && !isInRun(before, true)) return before === 45 ? at : at + 1;
    }
  }
  return -1;
}

function isInRun(code: number, withPoints: boolean): boolean {
  // One unsigned comparison: with two, the processor guesses wrong at every quote and comma.
  return (code - 48) >>> 0 < 10 || (withPoints && code === 46);
}

/** Escapes that no string of the text holds. JSON has only one way to spell each of these characters. */
function unusedTag(json: string): string {
  let tag = "\\u0000";
  while (json.includes(tag)) tag += `\\u000${Math.floor(Math.random() * 8)}`;
  return tag;
}

function withSymbols(value: unknown, tag: string): unknown {
  const mark = Symbol.for(DIGITS);
  const root: Container = { value };
  type Visit = [container: Container, parent?: Visit];
  const pending: Visit[] = [[root]];
  for (const visit of pending) {
    const [container] = visit;
    for (const key of keysOf(container)) {
      const item = container[key];
      if (typeof item === "object" && item) pending.push([item as Container, visit]);
      else if (typeof item === "string" && item.startsWith(tag)) {
        container[key] = Symbol(DIGITS + item.slice(tag.length));
        for (let above = visit; above[1] && !above[0][mark]; above = above[1]) {
          Object.defineProperty(above[0], mark, { value: true });
        }
      }
    }
  }
  return root["value"];
}

function keysOf(container: Container): Iterable<string | number> {
  return Array.isArray(container) ? container.keys() : Object.keys(container);
}

/** The text of a number that `readJson` kept as a symbol. */
export function digitsOf(value: unknown): string | undefined {
  return typeof value === "symbol" && value.description?.startsWith(DIGITS)
    ? value.description.slice(DIGITS.length)
    : undefined;
}

/**
 * A value from `readJson` with a number or a bigint for each of its symbols; an integer too long for a bigint stays
 * text. Containers are copied, since another member of a union may still want the digits.
 */
export function withoutDigits(value: unknown): unknown {
  if (!holdsDigits(value)) return value;
  const root: Container = { value };
  const pending = [root];
  for (const container of pending) {
    for (const key of keysOf(container)) {
      const item = container[key];
      const digits = digitsOf(item);
      if (digits) container[key] = toNumeric(digits);
      else if (holdsDigits(item)) {
        container[key] = Array.isArray(item) ? [...item] : spread(item as Container);
        pending.push(container[key] as Container);
      }
    }
  }
  return root["value"];
}

function holdsDigits(value: unknown): boolean {
  return typeof value === "object" && value ? Object.hasOwn(value, Symbol.for(DIGITS)) : !!digitsOf(value);
}

function toNumeric(digits: string): number | bigint | string {
  if (/[.e]/i.test(digits) || String(Number(digits)) === digits) return Number(digits);
  const value = readBigint(digits, false);
  return typeof value === "bigint" ? value : digits;
}
