import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileSchema } from "../../src/compile/index.js";
import { generateBatch } from "../property/batches.js";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { jsonForm, randomJson, spoil } from "../support/random-values.js";

async function built(source, options = {}) {
  const folder = temporaryProject({ "src/types.ts": source });
  await generateIn(folder, options);
  return {
    text: readFileSync(join(folder, "gen/types.schema.ts"), "utf8"),
    ...(await load(folder, "gen/types.schema.ts")),
  };
}

const count = (text, pattern) => text.match(pattern)?.length ?? 0;

test("equal shapes are compiled once, named or not, and shapes that differ only deep down are not", async () => {
  const codes = (from) => Array.from({ length: 20 }, (_, at) => `"c${from + at}"`).join(" | ");
  const { text, isOrder } = await built(`
    interface Schemas {
      money: { currency: string; value: string };
      breakdown: { item?: Schemas["money"]; tax?: Schemas["money"] };
    }
    interface Price { currency: string; value: string }
    export interface Order {
      gross: Schemas["breakdown"]; net: Schemas["breakdown"]; price?: Price;
      a?: { code: ${codes(0)} }; b?: { code: ${codes(1)} };
    }`);
  expect(count(text, /typeof value\.currency/g)).toBe(1);
  const order = { gross: {}, net: { tax: { currency: "EUR", value: "1" } } };
  expect([
    isOrder({ ...order, a: { code: "c0" }, b: { code: "c20" } }),
    isOrder({ ...order, b: { code: "c0" } }),
  ]).toEqual([true, false]);
});

test("a union's size follows its members, however many discriminants they have", async () => {
  const keys = Array.from({ length: 7 }, (_, at) => `f${at}`);
  const member = (own, value) =>
    `{ ${keys.map((key) => (key === own ? `${key}: ${value}` : `${key}?: boolean`)).join("; ")} }`;
  const { text, isFlags } = await built(
    `export type Flags = ${keys.flatMap((key) => [member(key, true), member(key, false)]).join(" | ")};`,
  );
  expect(text.length).toBeLessThan(100_000);
  expect([{ f6: false }, { f0: true, f3: false }, {}, { f0: 1, f1: true }].map(isFlags)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test("text that metadata repeats is written once, and stays text", async () => {
  const description = 'A `long` text with ${a} "quotes", a \\n, a # and a dollar at its end: $';
  const { text, PairSchema } = await built(`export interface Pair {
    /** ${description} */ "\${b}\`": "=" | "$" | "?";
    /** ${description} */ second?: Pair[];
  }`);
  expect(count(text, /a dollar at its end/g)).toBe(1);
  const { properties } = PairSchema.declaration;
  expect(Object.entries(properties).map(([key, node]) => [key, node.description])).toEqual([
    ["${b}`", description],
    ["second", description],
  ]);
  expect(Object.values(properties)[0].items.map(({ value }) => value)).toEqual(["=", "$", "?"]);
  expect(properties.second).toMatchObject({
    optional: true,
    items: [{ typeName: "Undefined" }, { typeName: "Array", items: { typeName: "Reference", id: "Pair" } }],
  });
});

test("the tables of a large module give the issues that plain code gives", async () => {
  const { folder, cases } = await generateBatch(0, { types: { tags: true } });
  expect(readFileSync(join(folder, "gen/types.schema.ts"), "utf8")).toContain("$explainObject(");
  let issues = 0;
  for (const { name, source, schema, sample, random } of cases) {
    const plain = compileSchema(name, schema["~describe"]);
    for (let round = 0; round < 12; round++) {
      const value = spoil(random, spoil(random, jsonForm(sample()), randomJson), randomJson);
      const result = schema.validate(value);
      expect(result, source).toEqual(plain.validate(value));
      issues += result.issues?.length ?? 0;
    }
  }
  expect(issues).toBeGreaterThan(500);
});
