import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { digitsOf, readJson, withoutDigits } from "../../templates/text/json.js";
import { holds, nearMisses, textOf } from "./fuzz.js";

const BIG = "123456789012345678901234567890";
const PI = "3.14159265358979323846";

function mapLeaves(value, change) {
  if (typeof value !== "object" || value === null) return change(value);
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, change));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapLeaves(item, change)]));
}

const shown = (value) => mapLeaves(value, (leaf) => (digitsOf(leaf) ? { digits: digitsOf(leaf) } : leaf));

function attempt(run) {
  try {
    return { value: run() };
  } catch (error) {
    return { error: String(error) };
  }
}

/** A decimal's exact value, as an integer count of 1e-400. */
function exactly(literal) {
  const [, whole, fraction = "", exponent = "0"] = /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(literal);
  return BigInt(whole + fraction) * 10n ** BigInt(400 + Number(exponent) - fraction.length);
}

const integers = fc.oneof(fc.bigInt(), fc.bigInt(2n ** 53n - 3n, 2n ** 53n + 3n), fc.maxSafeInteger()).map(String);
const decimals = fc
  .tuple(fc.bigInt(-(10n ** 18n), 10n ** 18n), textOf("00123456789", 1, 20), fc.constantFrom("", "", "e5", "E-30"))
  .map(([whole, fraction, exponent]) => `${whole}.${fraction}${exponent}`);
const strings = textOf(['"', "\\", "\0", "\u0001", " ", ",", ":", "[", "]", BIG, "typegen.digits:", "é"], 0, 6);
const spaces = fc.constantFrom("", "", " ", "\n\t  ");

/** JSON text, beside what it must give when decimals are kept. */
const { document } = fc.letrec((tie) => ({
  document: fc
    .tuple(spaces, fc.oneof({ maxDepth: 4 }, tie("leaf"), tie("array"), tie("object")), spaces)
    .map(([before, [text, value], after]) => [before + text + after, value]),
  leaf: fc.oneof(
    integers.map((text) => [text, Number.isSafeInteger(+text) ? +text : { digits: text }]),
    decimals.map((text) => [text, exactly(text) === exactly(String(+text)) ? +text : { digits: text }]),
    fc.oneof(strings, fc.constantFrom(null, true, 0.1 + 0.2)).map((value) => [JSON.stringify(value), value]),
  ),
  array: fc
    .array(tie("document"), { maxLength: 4 })
    .map((items) => [`[${items.map(([text]) => text)}]`, items.map(([, value]) => value)]),
  object: fc
    .array(fc.tuple(fc.oneof(strings, fc.constantFrom("a", "__proto__")), tie("document")), { maxLength: 4 })
    .map((entries) => [
      `{${entries.map(([key, [text]]) => `${JSON.stringify(key)}:${text}`)}}`,
      Object.fromEntries(entries.map(([key, [, value]]) => [key, value])),
    ]),
}));

test("keeps exactly the numbers that a double would change", () => {
  holds(3000, document, ([text, expected]) => deepStrictEqual(shown(readJson(text, true)), expected));
});

test("agrees with JSON.parse on near misses, errors included", () => {
  const texts = document.map(([text]) => text);
  holds(5000, fc.tuple(nearMisses(texts, [...'"\\,:[]{}-+.e0 \u00a0', BIG]), fc.boolean()), ([text, keepDecimals]) => {
    const rounded = (leaf) => (digitsOf(leaf) ? Number(digitsOf(leaf)) : leaf);
    deepStrictEqual(
      attempt(() => mapLeaves(readJson(text, keepDecimals), rounded)),
      attempt(() => JSON.parse(text)),
    );
  });
});

test("finds the shortest unsafe integer wherever it starts", () => {
  for (let padding = 0; padding < 40; padding++) {
    for (const digits of ["9007199254740992", "-9007199254740993"]) {
      expect(digitsOf(readJson(" ".repeat(padding) + digits, false))).toBe(digits);
    }
  }
});

test("without keepDecimals, keeps only numbers that are long before the point", () => {
  const kept = ["9007199254740990.9", `${BIG}.5`, BIG];
  expect(shown(readJson(`[${PI},${kept}]`, false))).toEqual([Math.PI, ...kept.map((digits) => ({ digits }))]);
});

test.each([`{${BIG}:1}`, `[0${BIG}]`, `[${BIG}`, `[+${BIG}]`, `${BIG} ${BIG}`, `["${BIG}]`, "", "\ufeff\ufeff1"])(
  "refuses %j",
  (text) => expect(() => readJson(text, true)).toThrow(SyntaxError),
);

test("allows a byte-order mark, and counts it in the position of an error", () => {
  expect(shown(readJson(`\ufeff${BIG}`, false))).toEqual({ digits: BIG });
  const text = `\ufeff[${BIG} ,1 2]`;
  expect(() => readJson(text, false)).toThrow(`position ${text.indexOf("2]")}`);
});

test("no string passes for a number", () => {
  const forged = [
    `\0${BIG}`,
    `typegen.digits:${BIG}`,
    ...Array.from("\0\x01\x02\x03\x04\x05\x06\x07", (c) => `\0${c}1`),
  ];
  expect(shown(readJson(`[${BIG},${JSON.stringify(forged)}]`, true))).toEqual([{ digits: BIG }, forged]);
  expect(digitsOf(Symbol(BIG))).toBeUndefined();
});

test("withoutDigits gives numbers and bigints, in a copy", () => {
  const tooLong = "7".repeat(5000);
  const read = readJson(`{"__proto__":[${BIG},${PI},100000000000000000000,${tooLong}],"plain":{"a":1}}`, true);
  const result = withoutDigits(read);
  expect(Object.entries(result)).toEqual([
    ["__proto__", [BigInt(BIG), Math.PI, 1e20, tooLong]],
    ["plain", { a: 1 }],
  ]);
  expect(Reflect.ownKeys(result)).toEqual(["__proto__", "plain"]);
  expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
  expect(digitsOf(Object.values(read)[0][0])).toBe(BIG);
  expect(withoutDigits(read.plain)).toBe(read.plain);
  expect(withoutDigits(readJson(BIG, false))).toBe(BigInt(BIG));
});

test("reads 200,000 levels", () => {
  let value = withoutDigits(readJson(`${'{"a":['.repeat(1e5)}${BIG}${"]}".repeat(1e5)}`, true));
  for (let level = 0; level < 1e5; level++) value = value.a[0];
  expect(value).toBe(BigInt(BIG));
});

test("answers on megabytes of digits", () => {
  const digits = "1".repeat(4e6);
  expect(digitsOf(readJson(digits, true))).toHaveLength(4e6);
  expect(readJson(`" ${digits} x"`, true)).toHaveLength(4e6 + 3);
  expect(readJson(JSON.stringify(`, ${BIG},`.repeat(1e5)), true)).toHaveLength(33e5);
  expect(readJson(`[${Array(1e5).fill(BIG)}]`, true)).toHaveLength(1e5);
});
