/** Other tools' tags, each as the tags of ours that say the same. */
import type { JsonValue } from "../../../../templates/graph/nodes.js";
import type { DocTag } from "./comments.js";
import type { Tag } from "./tag.js";
import { readJson, splitValue, unquoted } from "./tag-rules.js";

/** One of our tags: its name, its text, and how many lists deep it binds. */
type Spelled = [name: string, text?: string, level?: number];

const FLOAT = "3.4028235e38";

/** typia's `@type` and `tags.Type`. */
const NUMBER_TYPES = new Map<string, Spelled[]>([
  ["int", integers(32n, true)],
  ["uint", integers(32n, false)],
  ...[8n, 16n, 32n, 64n].flatMap((bits): [string, Spelled[]][] => [
    [`int${bits}`, integers(bits, true)],
    [`uint${bits}`, integers(bits, false)],
  ]),
  [
    "float",
    [
      ["minimum", `-${FLOAT}`],
      ["maximum", FLOAT],
    ],
  ],
  ["double", []],
]);

/** Each is given the tag's text. Undefined leaves the tag as it is. */
const SPELLINGS = new Map<string, (text: string) => Spelled[] | undefined>([
  // typia. In plain JSDoc, `@type` has any type after it.
  ["type", (text) => (bare(text) === "integer" ? [["integer"]] : NUMBER_TYPES.get(bare(text)))],
  ["format", (text) => (/^date[tT]ime(\s|$)/.test(text) ? [["format", `date-time${text.slice(8)}`]] : undefined)],
  [
    "items",
    (text) =>
      /^\d+$/.test(text)
        ? [
            ["minItems", text],
            ["maxItems", text],
          ]
        : itemKeywords(readJson(text)),
  ],
  // ts-json-schema-generator and typescript-json-schema
  ["asType", jsonType],
  ["additionalProperties", (text) => (splitValue(text)[0] === "false" ? [["strict", messageOf(text)]] : undefined)],
  ["$comment", (text) => [["comment", text]]],
  // tsoa
  ["isInt", (text) => [["integer", text]]],
  ["isLong", (text) => [["integer", text]]],
  ["isDate", (text) => [["format", `date ${text}`]]],
  ["isDateTime", (text) => [["format", `date-time ${text}`]]],
]);

/** `@TJS-minimum` and `@items.minimum` of typescript-json-schema, and `@elementMinimum` of ts-to-zod. */
const PREFIX = /^(?:TJS-|items\.|element(?=[A-Z]))/;

/** Spellings that typegen has made its own, so that a fault in one is an error. */
const ADOPTED = /^(isInt|asType|TJS-type|additionalProperties)$/;

export function respell(written: DocTag): Tag[] {
  return spell(written.name, written.text).map(([name, text = "", level = 0]) => {
    const isOurs = name === written.name && text === written.text && !/^(min|max)Date$/.test(name);
    return { name, text, level, written, isForeign: !isOurs && !ADOPTED.test(written.name) };
  });
}

export function hasPrefix(name: string): boolean {
  return PREFIX.test(name);
}

function spell(name: string, text: string): Spelled[] {
  const [prefix] = PREFIX.exec(name) ?? [];
  if (prefix === undefined) return SPELLINGS.get(name)?.(text) ?? [[name, text]];
  const rest = name.slice(prefix.length).replace(/^./, (first) => (prefix === "element" ? first.toLowerCase() : first));
  // These tools read a tag's text as JSON where they can.
  const value = /^(title|description|\$comment)$/.test(rest) ? unquoted(text) : text;
  const spelled = spell(rest === "type" ? "asType" : rest, value);
  return prefix === "TJS-" ? spelled : spelled.map(deeper);
}

function deeper([name, text = "", level = 0]: Spelled): Spelled {
  return [name, text, level + 1];
}

/** `@items {"type": "integer", "minimum": 0}` */
function itemKeywords(schema: JsonValue | undefined): Spelled[] | undefined {
  if (typeof schema !== "object" || schema === null || Array.isArray(schema)) return undefined;
  return Object.entries(schema).flatMap(([keyword, value]) => {
    const isText = typeof value === "string" && !/^(pattern|default|example)$/.test(keyword);
    return spell(`items.${keyword}`, isText ? value : JSON.stringify(value));
  });
}

function jsonType(text: string): Spelled[] | undefined {
  return unquoted(splitValue(text)[0]) === "integer" ? [["integer", messageOf(text)]] : undefined;
}

function integers(bits: bigint, isSigned: boolean): Spelled[] {
  const lowest = isSigned ? -(2n ** (bits - 1n)) : 0n;
  return [["integer"], ["minimum", `${lowest}`], ["maximum", `${lowest + 2n ** bits - 1n}`]];
}

function bare(text: string): string {
  return (text.split("\n")[0] ?? "").trim().replace(/^\{\s*(\w+)\s*\}.*/, "$1");
}

function messageOf(text: string): string {
  return splitValue(text)[1] ?? "";
}
