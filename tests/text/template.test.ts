import fc from "fast-check";
import { Project } from "ts-morph";
import { expect, test } from "vitest";
import { hasCasing, matchesTemplate } from "../../templates/text/template.js";
import { samples, textOf } from "./fuzz.js";

const CASINGS = ["Uppercase", "Lowercase", "Capitalize", "Uncapitalize"];
const NUMBERS = [
  ...["0", "1", "-1", "+1", "-0", "01", "00", "08", "1.", ".5", "1.5", "1e3", "1E3", "1e999", "1n", "1_0", "--1"],
  ...["0x1F", "0X1f", "-0x1", "0b1", "0b2", "0o7", "0x", " ", " 1", "1 ", "- 1", "\n", "NaN", "Infinity", ""],
];
const words = textOf([..."aA-/.1ßǅİ", "😀", "𐐨"], 0, 3);
const casingLists = fc.array(fc.constantFrom(...CASINGS), { minLength: 1, maxLength: 2 });
const cased = (type, casing) => casing.reduce((inner, name) => `${name}<${inner}>`, type);

/** Compares our verdicts with the compiler's, on one assignment a line. */
function expectCompilerAgrees(cases) {
  const project = new Project({ useInMemoryFileSystem: true, compilerOptions: { lib: ["lib.es5.d.ts"] } });
  const lines = cases.map(({ type, text }, index) => `const v${index}: ${type} = ${JSON.stringify(text)};`);
  const file = project.createSourceFile("cases.ts", lines.join("\n")).compilerNode;
  const errors = project.getProgram().compilerObject.getSemanticDiagnostics(file);
  const refused = new Set(errors.map(({ start }) => file.getLineAndCharacterOfPosition(start).line));
  expect(cases.filter(({ ours }, index) => ours === refused.has(index))).toEqual([]);
  expect(refused.size / cases.length).toSatisfy((share) => share > 0.1 && share < 0.9);
}

test("number and bigint holes take what the compiler takes", () => {
  expectCompilerAgrees(
    ["number", "bigint"].flatMap((hole) =>
      NUMBERS.map((text) => ({ type: `\`\${${hole}}\``, text, ours: matchesTemplate(text, ["", ""], [hole]) })),
    ),
  );
});

test("templates match as in the compiler", () => {
  const delimiters = fc.constantFrom("", "", "-", "/", ".", "a", "1", "--");
  const parts = fc.record({
    hole: fc.constantFrom("string", "string", "number", "bigint"),
    casing: fc.oneof(fc.constant([]), fc.constant([]), casingLists),
    filling: fc.oneof(words, fc.constantFrom(...NUMBERS), fc.nat(99).map(String)),
    after: delimiters,
  });
  const templates = fc.tuple(delimiters, fc.array(parts, { minLength: 1, maxLength: 3 }), fc.nat(5));
  const cases = samples(3000, templates)
    // The compiler reduces a template of bare strings to `string`.
    .filter(([head, all]) => head || all.some(({ hole, casing, after }) => hole !== "string" || casing[0] || after))
    .map(([head, all, spoil]) => {
      const type = `\`${head}${all.map(({ hole, casing, after }) => `\${${cased(casing[0] ? `\`\${${hole}}\`` : hole, casing)}}${after}`).join("")}\``;
      const text = (head + all.map(({ filling, after }) => filling + after).join("")).slice(spoil === 0 ? 1 : 0);
      const [texts, holes, casings] = ["after", "hole", "casing"].map((key) => all.map((part) => part[key]));
      return { type, text, ours: matchesTemplate(text, [head, ...texts], holes, casings) };
    });
  expectCompilerAgrees(cases);
});

test("casings hold as in the compiler", () => {
  const pairs = samples(500, fc.tuple(words, casingLists));
  expectCompilerAgrees(
    pairs.map(([text, casing]) => ({ type: cased("string", casing), text, ours: hasCasing(text, casing) })),
  );
});

test("answers on a million delimiters", () => {
  const holes = ["string", "string", "string", "number"];
  expect(matchesTemplate(`${"/".repeat(1e6)}!`, ["", "/", "/", "/", "!"], holes)).toBe(false);
});
