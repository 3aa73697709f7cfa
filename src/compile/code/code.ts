/** Code is its own type: a string put into it is a quoted literal, so users' text can never become code. */

import type { ValueReference } from "../../../templates/graph/nodes.js";
import type * as runtime from "../../../templates/runtime.js";
import type { Literal } from "../../../templates/shapes/shape.js";

export type Code =
  | { kind: "text"; text: string }
  | { kind: "sequence"; parts: Code[] }
  | { kind: "indented"; code: Code }
  /** Left out when JavaScript is printed. */
  | { kind: "typescript"; code: Code }
  /** A space, or a line break if the line is too long. */
  | { kind: "gap" }
  /** `key: variable`, or the key alone if the variable gets that name. */
  | { kind: "shorthand"; key: string; variable: Local }
  | Local
  | Global;

/** A variable or parameter. Equal objects are one variable. */
export interface Local {
  kind: "local";
  hint: string;
}

/** A name at the top level of a module. It is imported or defined only if it is printed. */
export type Global =
  | Import
  | { kind: "helper"; name: string; typeOnly: boolean }
  | { kind: "bigint"; value: bigint }
  | ValueUse
  | Definition;

export interface Import {
  kind: "import";
  specifier: string;
  exported: string;
  hint: string;
  typeOnly: boolean;
}

/** A value of the user's program. Where it comes from is up to the printer's caller. */
interface ValueUse {
  kind: "value";
  reference: ValueReference;
}

export interface Definition {
  kind: "definition";
  hint: string;
  /** What is to be defined; the printer's caller knows how. */
  subject: unknown;
}

export type HelperName = keyof typeof runtime;

type HelperType =
  | "Form"
  | "Guard"
  | "FieldTables"
  | "JsonValue"
  | "Table"
  | "GraphEntry"
  | "Result"
  | "Schema"
  | "TypeArgument"
  | "TypeArguments"
  | "Unchecked"
  | "Walk";

export const GAP: Code = { kind: "gap" };

/** Trusted text, never a user's. */
export function raw(text: string): Code {
  return { kind: "text", text };
}

export function js(texts: TemplateStringsArray, ...values: (Code | Literal)[]): Code {
  // A large module comes here millions of times, and `flatMap` took a tenth of its run.
  const parts = [raw(texts[0] as string)];
  for (let at = 0; at < values.length; at++) parts.push(toCode(values[at]), raw(texts[at + 1] as string));
  return { kind: "sequence", parts };
}

/** Types, casts and annotations. */
export function ts(texts: TemplateStringsArray, ...values: (Code | Literal)[]): Code {
  return { kind: "typescript", code: js(texts, ...values) };
}

function toCode(value: Code | Literal): Code {
  if (typeof value === "object" && value !== null) return value;
  if (typeof value === "string") return raw(quote(value));
  return typeof value === "bigint" ? { kind: "bigint", value } : raw(String(value));
}

export function quote(text: string): string {
  const doubled = escapeSeparators(JSON.stringify(text));
  if (!text.includes('"')) return doubled;
  return `'${doubled.slice(1, -1).replace(/\\.|'/g, (mark) => (mark === "'" ? "\\'" : mark === '\\"' ? '"' : mark))}'`;
}

/** A template literal. Its strings stay text, whatever they hold. */
export function template(parts: readonly (string | Code)[]): Code {
  const asText = (text: string): Code =>
    raw(escapeSeparators(JSON.stringify(text).slice(1, -1)).replace(/\\.|`|\$(?=\{|$)/g, inTemplate));
  return js`\`${join(
    parts.map((part) => (typeof part === "string" ? asText(part) : js`\${${part}}`)),
    "",
  )}\``;
}

function inTemplate(mark: string): string {
  if (mark.length === 1) return `\\${mark}`;
  return mark === '\\"' ? '"' : mark;
}

/** Editors and older tools take these for line breaks. */
function escapeSeparators(text: string): string {
  return text.replace(/[\u0085\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function helper(name: HelperName): Code {
  return { kind: "helper", name, typeOnly: false };
}

export function helperType(name: HelperType): Code {
  return { kind: "helper", name, typeOnly: true };
}

export function local(hint: string): Local {
  return { kind: "local", hint };
}

export function join(items: readonly (Code | Literal)[], separator: string): Code {
  const between = raw(separator);
  const parts: Code[] = [];
  for (const item of items) {
    if (parts.length > 0) parts.push(between);
    parts.push(toCode(item));
  }
  return { kind: "sequence", parts };
}

export function call(callee: Code | HelperName, ...args: (Code | Literal)[]): Code {
  return js`${typeof callee === "string" ? helper(callee) : callee}(${join(args, ", ")})`;
}

/** A statement, several, or none. */
export type Statements = Code | false | undefined | Statements[];

export function lines(...statements: Statements[]): Code {
  return join(flatten(statements), "\n");
}

export function isEmpty(statements: Statements): boolean {
  return flatten(statements).length === 0;
}

function flatten(statements: Statements, into: Code[] = []): Code[] {
  if (Array.isArray(statements)) for (const each of statements) flatten(each, into);
  else if (statements) into.push(statements);
  return into;
}

export function indented(...statements: Statements[]): Code {
  return { kind: "indented", code: js`\n${lines(statements)}` };
}

export function block(head: Code, ...statements: Statements[]): Code {
  return js`${head} {${indented(statements)}\n}`;
}

/** On one line while it is short, else `perLine` items to a line. */
export function list(brackets: "[]" | "{}", items: readonly (Code | Literal)[], perLine = 1): Code {
  const [open, close] = [raw(brackets.charAt(0)), raw(brackets.charAt(1))];
  if (items.length <= Math.max(perLine, 1) || items.length === 0) {
    const padding = raw(brackets === "{}" && items.length > 0 ? " " : "");
    return js`${open}${padding}${join(items, ", ")}${padding}${close}`;
  }
  const rows = chunks(items, perLine).map((row) => js`${join(row, ", ")},`);
  return js`${open}${indented(rows)}\n${close}`;
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, row) => items.slice(row * size, (row + 1) * size));
}

export function isPlainName(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text);
}

export function member(owner: Code, key: string): Code {
  return isPlainName(key) ? js`${owner}.${raw(key)}` : js`${owner}[${key}]`;
}

/** A key in an object literal, where a bare `__proto__` would set the prototype. */
function propertyKey(key: string): Code {
  if (key === "__proto__") return js`[${key}]`;
  return isPlainName(key) ? raw(key) : js`${key}`;
}

export function property(key: string, value: Code): Code {
  const isShort = value.kind === "local" && value.hint === key;
  return isShort ? { kind: "shorthand", key, variable: value } : js`${propertyKey(key)}: ${value}`;
}

export function json(value: unknown): Code {
  if (Array.isArray(value)) return js`[${join(value.map(json), ", ")}]`;
  if (typeof value !== "object" || value === null) return toCode(value as Literal);
  const entries = Object.entries(value).map(([key, item]) => property(key, json(item)));
  return list("{}", entries, entries.length);
}

/** How many times the variable occurs. */
export function occurrences(code: Code, variable: Code): number {
  if (code === variable) return 1;
  if (code.kind === "sequence") return code.parts.reduce((sum, part) => sum + occurrences(part, variable), 0);
  return code.kind === "indented" || code.kind === "typescript" ? occurrences(code.code, variable) : 0;
}
