/** What a node says of itself, as a JSDoc comment that the generator reads back. */
import type { Annotations, Constraints, ValueReference } from "../../templates/graph/nodes.js";

const VALUE_TAGS = [
  "minimum",
  "exclusiveMinimum",
  "maximum",
  "exclusiveMaximum",
  "multipleOf",
  "minLength",
  "maxLength",
  "format",
  "minDate",
  "maxDate",
  "minItems",
  "maxItems",
  "minProperties",
  "maxProperties",
] as const;
const FLAG_TAGS = ["integer", "round", "uniqueItems", "strict"] as const;

type NameValue = (reference: ValueReference) => string;

/** The comment and a line break, or nothing. */
export function commentOf(notes: Annotations, nameValue: NameValue): string {
  const { description, title, examples = [], deprecated, defaultText } = notes;
  const lines = [
    ...(description ? descriptionLines(description) : []),
    ...(title ? [tag("title", title)] : []),
    ...bindingTags(notes, nameValue),
    ...(defaultText && notes.default === undefined ? [tag("default", defaultText)] : []),
    ...examples.map((example) => `@example ${json(example)}`),
    ...(["readOnly", "writeOnly"] as const).flatMap((name) => (notes[name] ? [`@${name}`] : [])),
    ...(["comment", "contentMediaType"] as const).flatMap((name) => (notes[name] ? [tag(name, notes[name])] : [])),
    ...(deprecated ? [tag("deprecated", deprecated === true ? "" : deprecated)] : []),
  ];
  return lines.length > 0 ? `/**\n${lines.map((line) => `${` * ${line}`.trimEnd()}\n`).join("")} */\n` : "";
}

/** A code fence that is left open would hide the tags below it. */
function descriptionLines(description: string): string[] {
  const lines = prose(description).split(/\r\n|[\n\r\u2028\u2029]/);
  const fences = lines.filter((line) => /^\s*```(?!.*```)/.test(line));
  return fences.length % 2 === 0 ? lines : [...lines, "```"];
}

/** Whether the node has a tag that changes what an operation does, and so needs a place for a comment. */
export function isTagged(notes: Annotations): boolean {
  return bindingTags(notes, () => "").length > 0;
}

function bindingTags({ constraints = {}, default: fallback }: Annotations, nameValue: NameValue): string[] {
  const withMessage = (name: string, value = ""): string =>
    `@${name} ${value} ${oneLine(constraints.messages?.[name] ?? "")}`.replace(/ +/, " ").trimEnd();
  // A function that no module exports has no name to be written by.
  const hooks = (name: "check" | "transform"): string[] =>
    (constraints[name] ?? []).filter(isExported).map((reference) => withMessage(name, nameValue(reference)));
  return [
    ...FLAG_TAGS.flatMap((name) => (constraints[name] ? [withMessage(name)] : [])),
    ...VALUE_TAGS.flatMap((name) => (name in constraints ? [withMessage(name, oneLine(`${constraints[name]}`))] : [])),
    ...patternTags(constraints),
    ...hooks("check"),
    ...hooks("transform"),
    ...(constraints.separator ? [`@separator ${json(constraints.separator)}`] : []),
    ...(constraints.message ? [tag("message", constraints.message)] : []),
    ...(fallback === undefined ? [] : [`@default ${json(fallback)}`]),
  ];
}

function isExported({ fileName, module }: ValueReference): boolean {
  return fileName !== undefined || module !== undefined;
}

function patternTags({ pattern, patternFlags = "u" }: Constraints): string[] {
  if (pattern === undefined) return [];
  const needsFlags = patternFlags === "" ? !isSameInUnicodeMode(pattern) : patternFlags !== "u";
  return [`@pattern ${patternText(pattern)}`, ...(needsFlags ? [`@patternFlags ${patternFlags}`.trimEnd()] : [])];
}

function isSameInUnicodeMode(pattern: string): boolean {
  try {
    new RegExp(pattern, "u");
  } catch {
    return false;
  }
  return !/\.|\[\^|\\[BDPSWpu]|\(\?<?!|[\ud800-\udfff]/.test(pattern.replace(/\\[.\\]/g, ""));
}

/** The same pattern, escaped where a comment would trim it, end, or see a tag or a delimiter. */
function patternText(pattern: string): string {
  const code = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return pattern.replace(/\\?([\s\S])/g, (token, character: string, offset: number) => {
    const isInner = offset > 0 && offset + token.length < pattern.length;
    if (character === "/") return (pattern[offset - 1] ?? "*") === "*" ? "\\/" : token;
    if (offset === 0 && /["'`]/.test(character)) return code(character);
    if (character === "@") return /[\s{]/.test(pattern[offset - 1] ?? " ") ? code(character) : token;
    return /\s/.test(character) && !(character === " " && isInner) ? code(character) : token;
  });
}

function tag(name: string, text: string): string {
  return `@${name} ${oneLine(text)}`.trimEnd();
}

function oneLine(text: string): string {
  return prose(text).replace(/\s+/g, " ");
}

/** Text that can neither end its comment nor start a tag. */
function prose(text: string): string {
  return text.replaceAll("*/", "*\\/").replace(/(?<![\w{\\])@/g, "\\@");
}

function json(value: unknown): string {
  return quote(value)
    .replaceAll("*/", "*\\/")
    .replace(/(?<!\w)@/g, "\\u0040");
}

/** JSON with no character that ends a line. */
export function quote(value: unknown): string {
  return JSON.stringify(value).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
}
