import { expect, test } from "vitest";
import { numberKeyPattern } from "../../templates/graph/keys.js";
import { withoutFlags } from "../../templates/json-schema/flags.js";
import { rangeLookaheads, templatePattern } from "../../templates/json-schema/patterns.js";
import { matchesTemplate } from "../../templates/text/template.js";
import { FUZZ_SCALE, seeded } from "../support/random-numbers.js";

const textOf = (random, pieces, most) => random.list(0, most, () => random.pick(pieces)).join("");

test("the pattern of a template takes what the validator's matcher takes", () => {
  const random = seeded(1);
  const pieces = ["", "1", "1", "0", "-", ".", "e", "E", "x", "b", "a", " ", "+", "\n", "]", "^", "\\", "é"];
  const casingChoices = ["Uppercase", "Lowercase", "Capitalize", "Uncapitalize"];
  let matches = 0;
  for (let round = 0; round < 1000 * FUZZ_SCALE; round++) {
    const holes = random.list(1, 3, () => random.pick(["string", "number", "bigint"]));
    const texts = [...holes, ""].map(() => textOf(random, pieces, 2));
    const casings = holes.map(() => (random.chance(0.3) ? random.some(casingChoices, 1, 2) : []));
    const expression = new RegExp(templatePattern(texts, holes, casings), "u");
    for (let attempt = 0; attempt < 60; attempt++) {
      const filler = () => textOf(random, random.pick([pieces, ["1", "0", "-", "."]]), 3);
      const text = texts.reduce((start, next) => start + filler() + next);
      const expected = matchesTemplate(text, texts, holes, casings);
      if (expected) matches++;
      if (expression.test(text) !== expected) expect.fail(JSON.stringify({ text, texts, holes, casings, expected }));
    }
  }
  expect(matches).toBeGreaterThan(5000);
});

test("a number key is a number as JavaScript prints it", () => {
  const random = seeded(2);
  const expression = new RegExp(numberKeyPattern(), "u");
  const printed = random.list(2000, 2000, () => String(random.int(-999, 999) * 10 ** random.int(-40, 40)));
  const typed = random.list(20_000, 20_000, () => textOf(random, ["0", "0", "1", "7", "-", ".", "e+", "e-"], 5));
  const keys = [...printed, ...typed, "NaN", "-NaN", "-Infinity", "0.000001", "0.0000001"];
  const inRange = keys.filter((key) => !/e[+-]\d{3}/.test(key));
  expect(inRange.filter((key) => expression.test(key) !== (String(Number(key)) === key))).toEqual([]);
});

test("a range holds decimal text between its bounds", () => {
  const bounds = [undefined, -1001n, -100n, -9n, -1n, 0n, 1n, 10n, 99n, 190n, 1000n];
  const numbers = Array.from({ length: 2201 }, (_, index) => String(index - 1100));
  const texts = [...numbers, "-0", "00", "0099", "-0100", "100000"];
  for (const [minimum, maximum] of bounds.flatMap((low) => bounds.map((high) => [low, high]))) {
    const expression = new RegExp(`^${rangeLookaheads(minimum, maximum)}`, "u");
    const within = (value) => value >= (minimum ?? value) && value <= (maximum ?? value);
    expect(texts.filter((text) => expression.test(text) !== within(BigInt(text)))).toEqual([]);
  }
});

test.each([/^[a-f\d]+$/i, /^[^b-d]a\b/i, /^(?<first>a)é{1,2}$/i, /a.b/s, /^b$/m, /^[\w-.]-_{/, /^[-a]\p{Nd}/iu])(
  "%s keeps its meaning without its flags",
  (original) => {
    const random = seeded(3);
    const rewritten = new RegExp(withoutFlags(original.source, original.flags), "u");
    const texts = random.list(5000, 5000, () =>
      textOf(random, ["a", "A", "b", "B", "É", "1", "\n", "-", "-_{", "."], 3),
    );
    const expected = texts.filter((text) => new RegExp(original).test(text));
    expect(expected.length).toBeGreaterThan(0);
    expect(texts.filter((text) => rewritten.test(text))).toEqual(expected);
  },
);

test("a pattern that has no spelling without its flags is left out", () => {
  expect(withoutFlags("(a)\\1", "i")).toBeUndefined();
  expect(withoutFlags("[\\p{L}--[a-z]]", "v")).toBeUndefined();
});
