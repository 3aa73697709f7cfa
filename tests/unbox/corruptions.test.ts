import * as typizator from "typizator";
import { beforeAll, expect, test } from "vitest";
import { generated } from "../support/generate.js";

const { boolS, bigintS, dateS, dictionaryS, floatS, intS, objectS, stringS } = typizator;

/** Our type, Typizator's, and the inputs that it turns into a wrong value without a word. */
const CORRUPTIONS = [
  ["Int", intS, ["", " ", [], [7], true, new Date(5), 42.9, -0.5]],
  ["bigint", bigintS, ["", -1.5, "-1.5", "1,000", [1, 2]]],
  ["number", floatS, ["", "9007199254740993", Infinity, "Infinity"]],
  ["string", stringS, [{ a: 1 }, NaN, new Date(NaN), [1, 2]]],
  ["Date", dateS, ["", "42", "2024-02-30", "01/02/2024", 42, {}, new Date(NaN)]],
  ["boolean", boolS, [{}, [], new Date(5), 10n]],
  ["{ a?: number }", objectS({ a: intS.optional }), [5, [1]]],
  ["Record<string, number>", dictionaryS(intS), [new Map([["a", 1]])]],
].map(([type, theirs, inputs], index) => ({ type, theirs, inputs, index }));

let module;
beforeAll(async () => {
  const types = CORRUPTIONS.map(({ type, index }) => `export type Root${index} = ${type};`);
  module = await generated(`/** @integer */ type Int = number;\nexport type Text = string;\n${types.join("\n")}`);
});

test.each(CORRUPTIONS)("$type refuses what Typizator corrupts", ({ theirs, inputs, index }) => {
  for (const input of inputs) {
    expect(() => theirs.unbox(input)).not.toThrow();
    expect.soft([input, module[`Root${index}Schema`].safeUnbox(input).success]).toEqual([input, false]);
  }
});

test("the text null stays text", () => {
  expect([stringS.unbox("null"), module.unboxText("null")]).toEqual([null, "null"]);
});
