/** What a person would write in a test, going by the name of the key. */

import type { Dice } from "./dice.js";
import type { Usual } from "./numbers.js";

export type Writer = (dice: Dice) => string;

const oneOf = (list: string, separator = " "): Writer => {
  const items = list.split(separator);
  return (dice) => dice.pick(items);
};

export const word: Writer = oneOf(
  "amber apple birch cedar cloud coral delta ember fern harbor lemon maple meadow olive pearl river stone tulip willow",
);
const firstName = oneOf("Alex Ana Chen Emma Ivan Kim Lena Maya Noah Omar Sam Yuki");
const lastName = oneOf("Baker Costa Garcia Jones Khan Lee Meyer Novak Okafor Rossi Sato Smith");
const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const title: Writer = (dice) => capitalized(`${word(dice)} ${word(dice)}`);

export function hex(dice: Dice, count: number): string {
  let text = "";
  while (text.length < count) text += dice.pick("0123456789abcdef");
  return text;
}

/** A fixed year, so that no sample depends on the clock. */
export const RECENT: Usual = { low: Date.UTC(2025, 0, 1), high: Date.UTC(2025, 11, 31), step: 60_000 };

export const dateTime: Writer = (dice) =>
  new Date(dice.integer(RECENT.low / RECENT.step, RECENT.high / RECENT.step) * RECENT.step).toISOString();
export const email: Writer = (dice) => `${firstName(dice)}.${lastName(dice)}@example.com`.toLowerCase();
export const hostname: Writer = (dice) => `${word(dice)}.example.com`;
export const url: Writer = (dice) => `https://example.com/${word(dice)}`;
export const ipv4: Writer = (dice) => `192.0.2.${dice.integer(1, 254)}`;
export const uuid: Writer = (dice) =>
  `${hex(dice, 8)}-${hex(dice, 4)}-4${hex(dice, 3)}-${dice.pick("89ab")}${hex(dice, 3)}-${hex(dice, 12)}`;

/** Each pattern is matched with the last words of the key. */
const TEXTS: [string, Writer][] = [
  ["e ?mail( address)?", email],
  ["url|uri|href|link|website|homepage|avatar|image", url],
  ["host ?name|host|domain", hostname],
  ["ip( address)?", ipv4],
  ["uuid|guid", uuid],
  ["object ?id", (dice) => hex(dice, 24)],
  ["price|total|cost|amount|balance", (dice) => (dice.integer(100, 9999) / 100).toFixed(2)],
  ["id|key|token|hash|sha|secret", (dice) => hex(dice, 8)],
  ["at|time|timestamp|created|updated", dateTime],
  ["date|day|birthday", (dice) => dateTime(dice).slice(0, 10)],
  ["(first|given) ?name", firstName],
  ["(last|family|sur) ?name", lastName],
  ["user ?name|login|handle", (dice) => firstName(dice).toLowerCase()],
  ["file ?name|file|path", (dice) => `${word(dice)}.txt`],
  ["name|author|owner", (dice) => `${firstName(dice)} ${lastName(dice)}`],
  ["phone( number)?|mobile|tel", (dice) => `+1 202 555 01${dice.integer(10, 99)}`],
  ["number|count|quantity", (dice) => String(dice.integer(1, 999))],
  ["street|address|line1", (dice) => `${dice.integer(1, 99)} ${capitalized(word(dice))} Street`],
  ["city|town", oneOf("Berlin Lagos Lima Lisbon Osaka Oslo Toronto")],
  ["country( code)?", oneOf("BR CA DE FR JP US")],
  ["zip( code)?|post(al)? ?code", (dice) => String(dice.integer(10_000, 99_999))],
  ["currency( code)?", oneOf("EUR GBP JPY USD")],
  ["locale|language|lang", oneOf("de en es fr ja")],
  ["time ?zone", oneOf("Europe/Berlin America/Toronto Asia/Tokyo")],
  ["colou?r", (dice) => `#${hex(dice, 6)}`],
  ["version", (dice) => `1.${dice.integer(0, 9)}.${dice.integer(0, 9)}`],
  ["sku|code", (dice) => `${word(dice).slice(0, 3).toUpperCase()}-${dice.integer(100, 999)}`],
  ["slug", (dice) => `${word(dice)}-${word(dice)}`],
  ["title|label|subject", title],
  ["description|message|text|body|content|comment|note|summary", (dice) => `${title(dice)} and ${word(dice)}.`],
];

const NUMBERS: [string, Usual][] = [
  ["age", { low: 18, high: 80, step: 1 }],
  ["year", { low: 2015, high: 2025, step: 1 }],
  ["month|hour", { low: 1, high: 12, step: 1 }],
  ["day", { low: 1, high: 28, step: 1 }],
  ["price|total|cost", { low: 1, high: 100, step: 0.01 }],
  ["quantity|qty|count|page|rating|floor", { low: 1, high: 5, step: 1 }],
  ["lat|latitude|lng|lon|longitude", { low: -80, high: 80, step: 0.01 }],
  ["port", { low: 3000, high: 9000, step: 1 }],
  ["id", { low: 1, high: 999, step: 1 }],
  ["at|timestamp|created|updated", { low: RECENT.low / 1000, high: RECENT.high / 1000, step: 60 }],
];

/** A check or a codec may want text of a kind that its key does not hint at. Each of these gives another kind. */
export const VARIED_KEYS: string[] = "word price count time date objectId uuid email url code color".split(" ");

function byKey<T>(rows: [string, T][], fallback: T): (key: string) => T {
  const known = new Map<string, T>();
  const find = (key: string): T => {
    const words = key.replace(/([a-z\d])([A-Z])/g, "$1 $2").replace(/[\W_]+/g, " ");
    return rows.find(([last]) => new RegExp(`\\b(${last})s?$`, "i").test(words))?.[1] ?? fallback;
  };
  return (key) => {
    if (!known.has(key)) known.set(key, find(key));
    return known.get(key) as T;
  };
}

export const writerFor: (key: string) => Writer = byKey(TEXTS, word);
export const usualFor: (key: string) => Usual = byKey(NUMBERS, { low: 1, high: 100, step: 1 });
