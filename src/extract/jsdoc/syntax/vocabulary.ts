/** Which tags typegen knows, and what the text of each looks like. */
import { isFormatName } from "../../../../templates/graph/constraints.js";
import { respell } from "./spellings.js";
import { readJson, splitValue, TAG_READERS, unquoted } from "./tag-rules.js";

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$.]*$/u;

/** The tags beside the constraints that change what an operation does. Each tells its value from prose. */
const OTHER_BINDING_TAGS = new Map<string, (text: string) => boolean>([
  ["check", (text) => NAME.test(splitValue(text)[0])],
  ["transform", (text) => NAME.test(splitValue(text)[0])],
  ["codec", (text) => NAME.test(text)],
  ["default", (text) => readJson(text) !== undefined],
  ["message", (text) => text !== ""],
  ["separator", (text) => /^\W+$/.test(text)],
  ["patternFlags", (text) => /^[imsuv]+$/.test(text)],
  ["instanceof", (text) => text === ""],
  ["typegen-ignore", () => true],
]);

export const BINDING_TAGS: readonly string[] = [...TAG_READERS.keys(), ...OTHER_BINDING_TAGS.keys()];

export const DOCUMENTING_TAGS: readonly string[] = [
  "title",
  "description",
  "example",
  "examples",
  "deprecated",
  "defaultValue",
  "readOnly",
  "writeOnly",
  "comment",
  "contentMediaType",
];

/** These say nothing to typegen, but end the text of the tag before them. */
const PASSED_OVER = /^(param|returns?|see|since|asType|additionalProperties|is(Float|Double|String|Boolean|Array))$/;

export function isKnownTag(name: string): boolean {
  return BINDING_TAGS.includes(name) || DOCUMENTING_TAGS.includes(name);
}

/** Any text may follow these tags, so only the word before one tells `the @message of an error` from a use. */
export function isSpokenOf(name: string, before: string): boolean {
  const takesAnyText = /^(message|comment|codec|separator|contentMediaType|is(Long|Date|DateTime))$/.test(name);
  return takesAnyText && /(?<!@\w+\s+|\S)(the|an?|this|that|its|each|no|of|with|by|see|uses?|and|or)\s+$/i.test(before);
}

/** Whether the word is a tag in the middle of a line too. At the start of a line any word is one. */
export function mayFollowText(name: string, text: string): boolean {
  if (/^(TJS-|items\.)/.test(name) || (name === "items" && text.startsWith("{"))) return true;
  if (name === "examples") return text.startsWith("[");
  if (/^(readOnly|writeOnly|nullable)$/.test(name)) return /^(true|false|)$/.test(text);
  return respell({ name, text, start: 0 }).every((tag) => isKnownTag(tag.name) || PASSED_OVER.test(tag.name));
}

/** Whether the text is what a binding tag of this name has, and not prose after a word that happens to spell it. */
export function isValueFor(name: string, text: string): boolean {
  const reader = TAG_READERS.get(name);
  if (!reader) return OTHER_BINDING_TAGS.get(name)?.(text) ?? false;
  if (reader.argument === "none") return text === "" || text === "true";
  if (reader.argument === "format") return isFormatName(unquoted(splitValue(text)[0]));
  return typeof reader.read(text) !== "string" && (reader.argument !== "pattern" || /^\S*[$*+[\\^|]/.test(text));
}
