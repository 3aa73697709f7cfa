import type { Casing, Hole, Type } from "../graph/nodes.js";

export function escapePattern(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

/** The pattern of a string type that does not take every string. */
export function patternOf(type: Type): string | undefined {
  if (type.typeName === "TemplateLiteral") return templatePattern(type.texts, type.types, type.casings);
  return type.typeName === "String" && type.casing ? templatePattern(["", ""], ["string"], [type.casing]) : undefined;
}

export function templatePattern(texts: string[], holes: Hole[], casings: Casing[][] = []): string {
  return anchored(templateParts(texts, holes, casings));
}

/**
 * The patterns of the texts and the holes, by turns, as the compiler matches them: a hole ends at the first occurrence
 * of the text after it, and takes one character when another hole follows at once.
 */
export function templateParts(texts: string[], holes: Hole[], casings: Casing[][] = []): string[] {
  const parts = holes.flatMap((hole, index) => {
    const text = texts[index + 1] ?? "";
    const casing = casings[index] ?? [];
    const last = index === holes.length - 1;
    if (!last && text === "") return [firstCharacter(hole, casing), ""];
    const stop = last ? "" : text;
    return [hole === "string" ? stringHole(stop, casing) : numericHole(hole, stop, casing), escapePattern(text)];
  });
  return [escapePattern(texts[0] ?? ""), ...parts];
}

export function anchored(parts: string[]): string {
  return `^${parts.join("")}$`.replace(/(?<!\\)\[\\s\\S\]\*\$$/, "");
}

function firstCharacter(hole: Hole, casing: Casing[]): string {
  if (hole === "string") return characterIn(casing.at(-1));
  return hole === "number" ? "[\\d\\s]" : "\\d";
}

/** A character that the mapping leaves as it is. */
function characterIn(casing: Casing | undefined): string {
  if (!casing) return "[\\s\\S]";
  return `\\P{Changes_When_${casing === "Uppercase" || casing === "Capitalize" ? "Upper" : "Lower"}cased}`;
}

/** The outermost mapping that reaches past the first character. */
function wholeCasing(casing: Casing[]): Casing | undefined {
  return casing.filter((name) => name === "Uppercase" || name === "Lowercase").at(-1);
}

function stringHole(stop: string, casing: Casing[]): string {
  if (stop.length === 1 && casing.length === 0) return `[^${stop.replace(/[\\\]^-]/, "\\$&")}]*`;
  const first = unless(stop, characterIn(casing.at(-1)));
  const other = unless(stop, characterIn(wholeCasing(casing)));
  return first === other ? `${other}*` : `(?:${first}${other}*)?`;
}

function unless(stop: string, character: string): string {
  return stop === "" ? character : `(?:(?!${escapePattern(stop)})${character})`;
}

/** A number hole takes any text that converts to a finite number; a bigint hole, a literal without its `n`. */
function numericHole(hole: "number" | "bigint", stop: string, casing: Casing[]): string {
  const one = (set: string): string => (new RegExp(`^${set}`).test(stop) ? unless(stop, set) : set);
  const whole = wholeCasing(casing);
  const letters = (lower: string): string =>
    (whole === "Uppercase" ? "" : lower) + (whole === "Lowercase" ? "" : lower.toUpperCase());
  const [zero, digit, point, minus, space] = [one("0"), one("\\d"), one("\\."), one("-"), one("\\s")];
  const radix = (mark: string, digits: string): string => `${zero}${one(`[${letters(mark)}]`)}${one(digits)}+`;
  const prefixed = [radix("x", `[\\d${letters("a-f")}]`), radix("o", "[0-7]"), radix("b", "[01]")].join("|");
  if (hole === "bigint") return `${minus}?(?:${zero}|${one("[1-9]")}${digit}*|${prefixed})`;

  const finite = `${zero}*(?:${one("[12]")}?${digit}{1,2}|${one("3")}${zero}${one("[0-8]")})`;
  const exponent = `${one(`[${letters("e")}]`)}(?:${minus}${digit}+|${one("\\+")}?${finite})`;
  const decimal = `${one("[+-]")}?(?:${digit}+(?:${point}${digit}*)?|${point}${digit}+)(?:${exponent})?`;
  return `(?:${space}*(?:${decimal}|${prefixed})${space}*|${space}+)`;
}

/** Lookaheads that hold decimal text, with any leading zeros, between two integers. */
export function rangeLookaheads(minimum: bigint | undefined, maximum: bigint | undefined): string {
  const tests: string[] = [];
  if (minimum !== undefined) tests.push(minimum > 0 ? atLeast(minimum) : `\\d+|-${atMost(-minimum)}`);
  if (maximum !== undefined) tests.push(maximum < 0 ? `-${atLeast(-maximum)}` : `-\\d+|${atMost(maximum)}`);
  return tests.map((test) => `(?=(?:${test})$)`).join("");
}

function atLeast(bound: bigint): string {
  const digits = String(bound);
  const above = sameLength(digits, (digit) => (digit < 9 ? `[${digit + 1}-9]` : undefined));
  return `0*(?:${[digits, ...above, `[1-9]\\d{${digits.length},}`].join("|")})`;
}

function atMost(bound: bigint): string {
  const digits = String(bound);
  const under = sameLength(digits, (digit) => (digit > 0 ? `[0-${digit - 1}]` : undefined));
  const shorter = digits.length > 1 ? [`\\d{1,${digits.length - 1}}`] : [];
  return `0*(?:${[digits, ...under, ...shorter].join("|")})`;
}

/** The numbers that begin like `digits` and first differ from it by one of the `others`. */
function sameLength(digits: string, others: (digit: number) => string | undefined): string[] {
  return [...digits].flatMap((digit, index) => {
    const differing = others(Number(digit));
    const left = digits.length - index - 1;
    return differing ? [digits.slice(0, index) + differing + (left > 0 ? `\\d{${left}}` : "")] : [];
  });
}
