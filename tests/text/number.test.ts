import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MAX_BIGINT_DIGITS, readBigint, readNumber } from "../../templates/text/number.js";
import { holds, nearMisses, textOf } from "./fuzz.js";

const NOT_DECIMAL = "it is not plain decimal digits";
const COMMA = "is the comma for thousands or decimals?";

describe("readNumber", () => {
  test.each([
    ["42", 42],
    [" 42\n", 42],
    ["-1.5e3", -1500],
    ["+7", 7],
    ["007", 7],
    [".5", 0.5],
    ["5.", 5],
    ["-0", -0],
    ["19.99", 19.99],
    ["0e999", 0],
    ["9007199254740992", 2 ** 53],
    ["1000000000000000000000", 1e21],
    ["3.14159265358979323846264", Math.PI],
    ["", ""],
    [" ", ""],
    ["-", ""],
    [".", ""],
    ["NaN", ""],
    ["2024-02-30", ""],
    ["9007199254740992.5", 2 ** 53],
    ["Infinity", ""],
    ["٤٢", ""],
    ["0x10", NOT_DECIMAL],
    ["12abc", NOT_DECIMAL],
    ["1_000", NOT_DECIMAL],
    ["1 000", NOT_DECIMAL],
    ["1.2.3", NOT_DECIMAL],
    ["1,5", COMMA],
    ["1.000,50", COMMA],
    ["1e999", "it is out of range"],
    ["1e-999", "it is out of range"],
    ["9007199254740993", "it would lose digits"],
    ["-9007199254740993.0", "it would lose digits"],
  ])("%j gives %j", (text, expected) => expect(readNumber(text)).toBe(expected));

  test("reads all that String writes", () => {
    holds(5000, fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => readNumber(String(value)) === value);
  });

  test("agrees with Number on short text, save for other bases and blanks", () => {
    holds(10000, nearMisses(textOf("0123456789", 0, 12), "-+..e x,"), (text) => {
      const judged = Number(text);
      const underflows = judged === 0 && /^[^e]*[1-9]/.test(text);
      const isDecimal = Number.isFinite(judged) && text.trim() !== "" && !text.includes("x") && !underflows;
      return isDecimal ? Object.is(readNumber(text), judged) : typeof readNumber(text) === "string";
    });
  });

  test("rounds a decimal of any length as Number does", () => {
    const decimal = fc.tuple(fc.constantFrom("", "-"), textOf("0123456789", 1, 14), textOf("00123456789", 0, 24));
    holds(20000, decimal, ([sign, whole, fraction]) => {
      const text = `${sign}${whole}.${fraction}`;
      return Object.is(readNumber(text), Number(text));
    });
    // Around the last digits and the last power of ten that a double holds exactly.
    for (let last = 0; last < 100; last++) {
      const digits = String(last).padStart(2, "0");
      for (const text of [`9.0071992547409${digits}`, ...[18, 19, 20, 21].map((n) => `0.${"0".repeat(n)}${digits}`)]) {
        expect(readNumber(text), text).toBe(Number(text));
      }
    }
  });

  test("takes an integer only if it is written back the same", () => {
    holds(5000, fc.bigInt({ min: -(10n ** 20n), max: 10n ** 20n }).map(String), (text) => {
      return readNumber(text) === (String(Number(text)) === text ? Number(text) : "it would lose digits");
    });
  });

  test("answers on megabytes", () => {
    for (const piece of ["0", "1", "1.", " ", "10"]) expect(readNumber(`1${piece.repeat(2e6)}x`)).toBe(NOT_DECIMAL);
    expect(readNumber(`1${"0".repeat(2e6)}1e-3000000`)).toBe("it is out of range");
  });
});

describe("readBigint", () => {
  test.each([
    ["42", 42n, 42n],
    ["-0", 0n, 0n],
    ["007", 7n, 7n],
    [" 42 ", "", 42n],
    ["+42", NOT_DECIMAL, 42n],
    ["-42.00", NOT_DECIMAL, -42n],
    ["", "", ""],
    ["-", "", ""],
    ["+-1", "", ""],
    ["-1.5", "it has a fraction", "it has a fraction"],
    ["1,000", COMMA, COMMA],
    ["0x10", NOT_DECIMAL, NOT_DECIMAL],
    ["1e3", NOT_DECIMAL, NOT_DECIMAL],
    ["10n", NOT_DECIMAL, NOT_DECIMAL],
  ])("%j", (text, strict, loose) => {
    expect([readBigint(text, false), readBigint(text, true)]).toEqual([strict, loose]);
  });

  test("agrees with BigInt", () => {
    holds(5000, nearMisses(textOf("0123456789", 0, 24), "-+. x"), (text) => {
      const value = readBigint(text, false);
      return /^-?\d+$/.test(text) ? value === BigInt(text) : typeof value === "string";
    });
  });

  test("has a digit limit", () => {
    const longest = `-${"9".repeat(MAX_BIGINT_DIGITS)}`;
    expect(readBigint(longest, false)).toBe(BigInt(longest));
    expect(readBigint(`${longest}9`, true)).toBe("it has over 4096 digits");
    expect(readBigint(`${"9".repeat(2e6)}.${"0".repeat(2e6)}x`, true)).toBe(NOT_DECIMAL);
  });
});

test("readBigint agrees with BigInt at every length, and around 64 bits", () => {
  const edges = [2n ** 63n, 2n ** 64n, 10n ** 9n, 10n ** 18n, 10n ** 19n].flatMap((n) => [n - 1n, n, -n, 1n - n]);
  const digits = fc.tuple(fc.constantFrom("", "-"), textOf("01234567899", 1, 24)).map((parts) => parts.join(""));
  // Enough runs for the optimizing compiler to take over, since it does this arithmetic in its own way.
  holds(
    30000,
    fc.oneof(digits, fc.constantFrom(...edges.map(String))),
    (text) => readBigint(text, false) === BigInt(text),
  );
});
