import type { Casing, Constraints, Hole, TypeOf } from "../../../templates/graph/nodes.js";
import { once } from "../../../templates/objects/memo.js";
import { applyCasing } from "../../../templates/text/template.js";
import { type Automaton, automatonOf } from "./automaton.js";
import { Dice, seeded } from "./dice.js";
import { formatSamples } from "./formats.js";
import { cuts, firstFit, type Primitives } from "./leaf.js";
import { type Counts, countsOf } from "./limits.js";
import { times } from "./times.js";
import { type Writer, word, writerFor } from "./words.js";

export type TextType = TypeOf<"String" | "TemplateLiteral">;

const EDGES = ["", " ", "0", "-1", "null", "true", "[]", "__proto__", "constructor", "<b>&'\"", "a\r\nb", "e\u0301😀"];
const TRIES = 20;
/** How much longer than the shortest a text may be, and how long where it is as long as it may be. */
const [USUAL_GROWTH, LONGEST] = [40, 1000];
const MAX_LENGTH = 1_000_000;
const ISO_LENGTHS = new Map([
  ["date", 10],
  ["datetime-local", 19],
]);

const HOLES: Record<Hole, string> = { string: "[^]*", number: "-?(0|[1-9]\\d*)(\\.\\d+)?", bigint: "(0|-?[1-9]\\d*)" };
const CASINGS: Record<Casing, string> = {
  Uppercase: "\\P{Changes_When_Uppercased}*",
  Lowercase: "\\P{Changes_When_Lowercased}*",
  Capitalize: "(\\P{Changes_When_Uppercased}[^]*)?",
  Uncapitalize: "(\\P{Changes_When_Lowercased}[^]*)?",
};

/** The type as a template: a plain string is one hole. */
function partsOf(type: TextType): { texts: string[]; holes: [Hole, Casing[]][] } {
  if (type.typeName === "String") return { texts: ["", ""], holes: [["string", type.casing ?? []]] };
  return { texts: type.texts, holes: type.types.map((hole, index) => [hole, type.casings?.[index] ?? []]) };
}

function filled(
  type: TextType,
  text: (text: string) => string,
  hole: (hole: Hole, casing: Casing[]) => string,
): string {
  const { texts, holes } = partsOf(type);
  return texts.map((it, index) => text(it) + (holes[index] ? hole(...holes[index]) : "")).join("");
}

function patternOf(type: TextType): string {
  const cased = (casing: Casing[]): string | undefined => {
    const whole = casing.findLast((it) => it.endsWith("case")) ?? casing.at(-1);
    return whole && CASINGS[whole];
  };
  return filled(
    type,
    (text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"),
    (hole, casing) => (hole === "string" && cased(casing)) || HOLES[hole],
  );
}

/** The lengths worth writing, shortest first. */
function lengthsOf(automaton: Automaton, { min, max }: Counts): number[] {
  const lengths: number[] = [];
  const last = (): number => Math.min(max, lengths[0] === undefined ? min + automaton.size : lengths[0] + USUAL_GROWTH);
  for (let length = min; length <= last(); length++) if (automaton.hasLength(length)) lengths.push(length);
  if (max <= LONGEST && max > last() && automaton.hasLength(max)) lengths.push(max);
  return lengths;
}

/** No pattern says what lies between two dates, so such text is written from a time. */
function datedText(constraints: Constraints[]): Writer | undefined {
  const values = constraints.some((it) => it.minDate ?? it.maxDate) ? times(constraints, () => true) : undefined;
  if (!values) return undefined;
  const lengths = constraints.map(({ format = "" }) => ISO_LENGTHS.get(format) ?? Infinity);
  return (dice) => new Date(Number(values.draw(dice, ""))).toISOString().slice(0, Math.min(...lengths));
}

/** Text of all these types at once. Undefined when none is found. */
export function texts(
  types: [TextType, ...TextType[]],
  constraints: Constraints[],
  fits: (text: string) => boolean,
): Primitives<string> | undefined {
  const counts = countsOf("string", constraints);
  if (counts.min > Math.min(counts.max, MAX_LENGTH)) return undefined;
  const formats = constraints.flatMap(({ format }) => (format && formatSamples(format)) || []);
  const whole = (source: string): RegExp => new RegExp(`^(?:${source})$`, "u");
  const demanded = [
    ...types.map((type) => whole(patternOf(type))),
    ...constraints.flatMap(({ pattern, patternFlags = "u" }) => (pattern ? new RegExp(pattern, patternFlags) : [])),
  ];
  const writerOf = (patterns: RegExp[]): ((dice: Dice) => string | undefined) => {
    const automaton = automatonOf(patterns);
    const lengths = lengthsOf(automaton, counts);
    return (dice) => (lengths.length > 0 ? automaton.write(chooseLength(lengths, dice), dice) : undefined);
  };
  const inFormat = writerOf([...demanded, ...formats.map(({ pattern }) => whole(pattern))]);
  // A pattern may ask for a corner of the format that its samples leave out.
  const inAnyFormat = once(() => writerOf(demanded));
  const dated = datedText(constraints);
  const written = (dice: Dice, tries = TRIES): string | undefined =>
    (dated && firstFit(tries, () => dated(dice), fits)) ??
    firstFit(tries, () => inFormat(dice) ?? inAnyFormat()(dice), fits);

  const [type] = types;
  const isPlain = type.typeName === "String" && !type.casing;

  function plausible(dice: Dice, key: string): string {
    const write = formats[0]?.plausible ?? (type.typeName === "String" ? writerFor(key) : word);
    const fill = (hole: Hole, casing: Casing[]): string =>
      hole === "string" ? casing.reduce(applyCasing, write(dice)) : String(dice.integer(1, 99));
    let text = isPlain ? write(dice) : filled(type, String, fill);
    while (text.length < counts.min) text += ` ${word(dice)}`;
    return text.slice(0, counts.max);
  }

  const edges = [...EDGES, ...formats.flatMap((format) => format.edges)].filter(fits);
  const simplest =
    written(new Dice(seeded(0), "simplest", 0), 1) ??
    written(new Dice(seeded(0), "plausible", 0), 200) ??
    written(new Dice(seeded(0), "wide", 0), 2000) ??
    edges[0];
  if (simplest === undefined) return undefined;

  return {
    simplest,
    draw(dice, key) {
      if (dice.style === "wide" && edges.length > 0 && dice.chance(0.12)) return dice.pick(edges);
      const isPlausible = dice.style === "plausible" || dice.chance(0.1);
      return (isPlausible ? firstFit(2, () => plausible(dice, key), fits) : undefined) ?? written(dice) ?? simplest;
    },
    *smaller(text) {
      if (text === simplest) return;
      yield simplest;
      for (const it of simpler([...text])) if (it !== simplest && fits(it)) yield it;
    },
  };
}

function chooseLength(lengths: number[], dice: Dice): number {
  if (dice.style === "simplest") return lengths[0] as number;
  if (dice.style === "wide")
    return dice.pick(dice.chance(0.1) ? lengths.slice(-1) : lengths.slice(0, dice.pick([2, 8, 8, 64])));
  const readable = lengths.filter((length) => length >= 4).slice(0, 8);
  return dice.pick(readable.length > 0 ? readable : lengths.slice(-2));
}

const SIMPLEST_CHARACTERS = ["a", "0", "A"];

function* simpler(characters: string[]): Generator<string> {
  for (const [start, end] of cuts(characters.length)) yield characters.toSpliced(start, end - start).join("");
  for (const [index, character] of characters.entries()) {
    for (const other of SIMPLEST_CHARACTERS) {
      if (other === character) break;
      yield characters.with(index, other).join("");
    }
  }
}
