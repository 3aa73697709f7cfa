import type { Literal } from "../code/code.js";
import { cores, memoized, type Shape, type Template, type Tuple } from "../shapes/shape.js";
import { leafRule } from "./leaves.js";

const MAX_LENGTH = 800;
const MAX_LITERAL = 80;

/** What an issue says that it expected: `string | null`. */
export const expectedOf: (shape: Shape) => string = memoized((shape) => listed(namesOf(shape)));

export function expectedLiterals(values: Literal[]): string {
  return listed(values.map(spell));
}

function namesOf(shape: Shape): string[] {
  return cores(shape).flatMap((member) => {
    switch (member.kind) {
      case "leaf":
        return leafRule(member).expected;
      case "literals":
        return member.values.map(spell);
      case "template":
        return shorten(spellTemplate(member));
      case "instance":
        return member.of.path.at(-1) ?? "instance";
      case "set":
      case "map":
        return member.json?.name ?? member.kind;
      case "tuple":
        return "array";
      case "intersection":
        return [...new Set(member.parts.map(expectedOf))].join(" & ");
      case "object":
        return member.class?.instanceOf ? member.class.name : "object";
      case "coded":
        return namesOf(member.memory);
      case "parameter":
        return member.hint;
      default:
        return member.kind;
    }
  });
}

function listed(names: string[]): string {
  const unique = [...new Set(names)];
  let length = 0;
  const shown = unique.filter((name) => {
    length += name.length + 3;
    return length <= MAX_LENGTH;
  });
  if (shown.length < unique.length) shown.push(`… (${unique.length - shown.length} more)`);
  return shown.join(" | ");
}

function spell(value: Literal): string {
  if (typeof value === "string") return JSON.stringify(shorten(value));
  return typeof value === "bigint" ? `${value}n` : String(value);
}

export function shorten(text: string): string {
  return text.length > MAX_LITERAL ? `${text.slice(0, MAX_LITERAL)}…` : text;
}

function spellTemplate({ texts, holes, casings }: Template): string {
  const hole = (type: string, index: number): string =>
    (casings?.[index] ?? []).reduce((inner, casing) => `${casing}<${inner}>`, type);
  if (holes.length === 0) return hole("string", 0);
  return `\`${texts[0]}${holes.map((type, index) => `\${${hole(type, index)}}${texts[index + 1]}`).join("")}\``;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${count === 1 ? noun : noun.replace(/y$/, "ie").concat("s")}`;
}

export function expectedLength({ head, required, rest, tail }: Tuple): string {
  if (rest) return `an array of at least ${countOf(required + tail.length, "item")}`;
  return `an array of ${required < head.length ? `${required} to ${head.length} items` : countOf(required, "item")}`;
}

/** The string, if the shape takes no other value and an issue would quote it whole. */
export function onlyTextOf(shape: Shape): string | undefined {
  const [text, ...others] = shape.kind === "literals" ? shape.values : [];
  return typeof text === "string" && others.length === 0 && shorten(text) === text ? text : undefined;
}
