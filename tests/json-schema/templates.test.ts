import { beforeAll, expect, test } from "vitest";
import { generated } from "../support/generate.js";
import { FUZZ_SCALE, seeded } from "../support/random-numbers.js";
import { compileDraft, nodesOf } from "./judges.js";

const MEASURES = "gram grams g kilo kilos kg tonne tonnes t ounce ounces oz pound pounds lb stone st carat ct grain";

/** A type, how many patterns it has, text that it takes, and text that it refuses. */
const ROWS: [type: string, patterns: number, valid: unknown[], invalid: unknown[]][] = [
  ["`${number}${Spelled}` | `${number} ${Spelled}`", 1, ["3 Kilos", "1.5KG"], ["3", "3 kilOs", "kg"]],
  ["`${Spelled}:${bigint}`", 1, ["kg:3"], ["kg:", "x:3"]],
  ['`${"a" | "b" | ""}${number}${"x" | "y"}` | null', 1, ["a1y", "1x", null], ["c1x", "a1"]],
  ['`${number}${"px" | "%"} ${number}${"px" | "%"}`', 1, ["1px 2%"], ["1 2%"]],
  ['`${"a.b" | "a|b" | "("}${string}`', 1, ["a.b", "a|b!", "("], ["axb", "a", "b"]],
  ["`a${number}x` | `b${number}y`", 2, ["a1x", "b1y"], ["a1y", "b1x"]],
  ["`a${number}` | `b${bigint}` | `c${Uppercase<string>}` | 'd'", 3, ["a1.5", "b1", "cA", "d"], ["b1.5", "ca"]],
  ['`${string}${"-" | "."}${number}`', 2, ["a.b-1", "a-b.1"], ["a-b-1"]],
  ["Short | `b${number}` | `c${number}`", 2, ["a1", "b100", "c100"], ["a100"]],
];

const random = seeded(1);
const TEXTS = ["", "-", ".", "e", "1", "x", "|", "a-"];
const randomTemplate = (holes) =>
  holes.reduce((start, hole) => `${start}\${${hole}}${random.pick(TEXTS)}`, random.pick(TEXTS));
const UNIONS = Array.from({ length: 40 * FUZZ_SCALE }, () => {
  const holes = random.list(1, 2, () => random.pick(["string", "number", "bigint", "Lowercase<string>"]));
  return random.list(2, 12, () => `\`${randomTemplate(holes)}\``).join(" | ");
});

let m;
beforeAll(async () => {
  m = await generated(`
    type Measure = "${MEASURES.replaceAll(" ", '" | "')}";
    type Spelled = Measure | Uppercase<Measure> | Capitalize<Measure>;
    /** @maxLength 2 */
    type Short = \`a\${number}\`;
    ${ROWS.map(([type], index) => `export type Row${index} = ${type};`).join("\n")}
    ${UNIONS.map((type, index) => `export type Union${index} = ${type};`).join("\n")}`);
});

test.each(ROWS.map((row, index) => [...row, index]))("%s has %i patterns", (_, patterns, valid, invalid, index) => {
  const schema = m[`Row${index}Schema`];
  const json = schema.jsonSchema();
  expect(nodesOf(json).filter(({ pattern }) => pattern)).toHaveLength(patterns);
  expect(JSON.stringify(json).length).toBeLessThan(3000);
  for (const accepts of [compileDraft(json), schema.is])
    expect([...valid, ...invalid].filter((text) => accepts(text))).toEqual(valid);
});

test("joined patterns take what the guard takes", () => {
  let taken = 0;
  for (const [index, type] of UNIONS.entries()) {
    const schema = m[`Union${index}Schema`];
    const accepts = compileDraft(schema.jsonSchema());
    const texts = random.list(300, 300, () => random.list(1, 5, () => random.pick([...TEXTS, "1", "A"])).join(""));
    const valid = texts.filter(schema.is);
    expect(
      texts.filter((text) => accepts(text)),
      type,
    ).toEqual(valid);
    taken += valid.length;
  }
  expect(taken).toBeGreaterThan(UNIONS.length * 30);
});
