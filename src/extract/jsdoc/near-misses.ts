/** Words that were meant as tags, and are none: slips of the pen, and names that other libraries have made a habit. */
import { ts } from "ts-morph";
import { isFormatName } from "../../../templates/graph/constraints.js";
import { editDistance } from "../../common/edit-distance.js";
import { respell } from "./syntax/spellings.js";
import type { Tag, TagSubject } from "./syntax/tag.js";
import { splitValue, TAG_READERS } from "./syntax/tag-rules.js";
import { BINDING_TAGS, DOCUMENTING_TAGS, isKnownTag, isValueFor } from "./syntax/vocabulary.js";
import { typesAtLevel, valueKinds } from "./value-kinds.js";

/** What people write from habit, in lower case, and the tags that it may stand for. */
const SYNONYMS = new Map(
  Object.entries({
    "min minvalue gte range between": "minimum minLength minItems minDate",
    "max maxvalue lte": "maximum maxLength maxItems maxDate",
    "minlen minsize mincount": "minLength minItems",
    "maxlen maxsize maxcount length len": "maxLength maxItems",
    "minprops minkeys": "minProperties",
    "maxprops maxkeys": "maxProperties",
    "gt exclusivemin minexclusive": "exclusiveMinimum",
    "lt exclusivemax maxexclusive": "exclusiveMaximum",
    "step divisibleby": "multipleOf",
    "int isinteger": "integer",
    "unique distinct": "uniqueItems",
    "regex regexp match matches": "pattern",
    "validate validator refine": "check",
  }).flatMap(([words, tags]) => words.split(" ").map((word) => [word, tags.split(" ")])),
);

/** With nothing after them, these stand for a tag and its value. */
const SHORTHANDS = new Map([
  ["positive", "exclusiveMinimum 0"],
  ["negative", "exclusiveMaximum 0"],
  ["nonnegative", "minimum 0"],
  ["nonempty", "minLength 1"],
  ["notempty", "minLength 1"],
  ["datetime", "format date-time"],
]);

/** Tags of JSDoc and its kin that lie one letter from ours. */
const THEIR_OWN = /^(readonly|struct|code|checked|comments|todo|typedef|types?|item)$/;

const FOREIGN_NAMES = ["asType", "additionalProperties", "isInt", "isLong", "isDate", "isDateTime"];

/** False if the word is none. A mention is one that was left in the text around it. */
export function reportNearMiss(subject: TagSubject, tag: Tag, isMention: boolean): boolean {
  const { written } = tag;
  const meant = meantTag(subject, tag, isMention);
  if (meant === undefined) return false;
  const cause = isKnownTag(tag.name) ? "is not written as a tag" : "is not a tag that typegen reads";
  const message = `@${written.name} ${cause}, so it has no effect.`;
  const weight = DOCUMENTING_TAGS.includes(splitValue(meant)[0]) ? "note" : "warning";
  subject.report(written, weight, { message, hint: `Did you mean @${"items.".repeat(tag.level)}${meant}?` });
  return true;
}

/** The tag, with its value, that the author seems to have meant. */
export function meantTag(
  subject: Pick<TagSubject, "session" | "node" | "type">,
  { name, text, level }: Tag,
  isMention: boolean,
): string | undefined {
  if (THEIR_OWN.test(name) || ((isKnownTag(name) || FOREIGN_NAMES.includes(name)) && !isMention)) return undefined;
  const shorthand = /^(\(\))?$/.test(text) ? spelledOut(name) : undefined;
  if (shorthand) return shorthand;
  // `@minLength(3)`, `@minLength: 3` and `@minLength3` all have the value 3.
  const [, stem = name, digits] = /^([a-z_-]{3,})(\d+)$/i.exec(name) ?? [];
  const value = digits ?? text.replace(/^[:=.,;]\s*/, "").replace(/^\((.*)\).*$/s, "$1");
  const word = plainWord(stem);
  const known = [...BINDING_TAGS, ...FOREIGN_NAMES, ...(isMention ? [] : DOCUMENTING_TAGS)];
  const slips = known.filter((tag) => isSlip(word, plainWord(tag)));
  const fitting = [...(SYNONYMS.get(word) ?? []), ...slips].filter((tag) => takes(subject, tag, value));
  const kinds = valueKinds(subject.session, typesAtLevel(subject.session, subject.type(), level));
  const meant =
    fitting.find((tag) => plainWord(tag) === word) ??
    fitting.find((tag) => TAG_READERS.get(tag)?.binds.some((kind) => kinds?.has(kind))) ??
    fitting[0] ??
    (isMention ? undefined : slips.find((tag) => isUnmistakable(word, tag, value)));
  return meant && `${meant} ${value.split("\n")[0]}`.trim();
}

/** `@email`, `@isUuid`, `@uint32` and `@positive`. */
function spelledOut(name: string): string | undefined {
  const word = name.toLowerCase().replace(/^(is|format)-?/, "");
  if (/^u?int(8|16|32|64)$/.test(word)) return `type ${word}`;
  return isFormatName(word) ? `format ${word}` : SHORTHANDS.get(plainWord(word));
}

function plainWord(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}

/** It can only be this tag, whatever follows it. A short name, or a plural, may be another word. */
function isUnmistakable(word: string, tag: string, value: string): boolean {
  if (word === plainWord(tag)) return tag !== "format" || value !== "";
  return TAG_READERS.has(tag) && tag.length > 6 && word !== `${plainWord(tag)}s`;
}

function isSlip(word: string, target: string): boolean {
  const allowed = target.length < 9 ? 1 : 2;
  return Math.abs(word.length - target.length) <= allowed && editDistance(word, target) <= allowed;
}

/** Whether a tag of this name would take the text. A function must be in scope: `@check later` is prose. */
export function takes({ session, node }: Pick<TagSubject, "session" | "node">, name: string, text: string): boolean {
  if (DOCUMENTING_TAGS.includes(name)) return true;
  const spelled = respell({ name, text, start: 0 });
  if (!spelled.some((tag) => isValueFor(tag.name, tag.text))) return false;
  const [first = ""] = splitValue(text)[0].split(".");
  const isFunctionName = /^(check|transform|codec)$/.test(name);
  return !isFunctionName || session.checker.resolveName(first, node, ts.SymbolFlags.Value, false) !== undefined;
}
