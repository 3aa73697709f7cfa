import { memoized } from "../objects/memo.js";
import { clip } from "../text/clip.js";
import type { Literal } from "./shape.js";
import { cores, type Shape, type Template, type Tuple, unnamed } from "./shape.js";

const MAX_LENGTH = 800;
const MAX_LITERAL = 80;

/** Any other leaf is called by its own name. */
const LEAF_NAMES: Record<string, string | undefined> = {
  unknown: "any value",
  never: "no value",
  nonNull: "any value but null or undefined",
  nonPrimitive: "object",
  promise: "Promise",
};

/** What an issue says that it expected: `string | null`. */
export const expectedOf: (shape: Shape) => string = /* @__PURE__ */ memoized((shape) => listed(namesOf(shape)));

export function expectedLiterals(values: Literal[]): string {
  return listed(values.map(spell));
}

function namesOf(shape: Shape): string[] {
  return cores(shape).flatMap((member) => {
    switch (member.kind) {
      case "leaf":
        return LEAF_NAMES[member.leaf] ?? member.leaf;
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
  return clip(text, MAX_LITERAL);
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

/** The `@message` of the shape or of the alias that it names, if there is one. */
export function messageOf(shape: Shape): [] | [string] {
  const target = unnamed(shape);
  if (target.kind !== "refined") return [];
  return target.constraints.message === undefined ? messageOf(target.base) : [target.constraints.message];
}
