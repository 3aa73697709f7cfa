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

test("compiled issues are those of the interpreter", async () => {
  const { folder, cases } = await generateBatch(0, { types: { tags: true } });
  expect(readFileSync(join(folder, "gen/types.schema.ts"), "utf8")).toContain("$refusal(value, explain");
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

test("in a large module, a type that extends or narrows another handles only the difference", async () => {
  const kinds = ["string", "number | null", "Date", "string[]", "boolean | undefined"];
  const samples = ["a", null, "2024-01-31T00:00:00.000Z", ["b"], true];
  const keys = ["__proto__", ...Array.from({ length: 29 }, (_, at) => `key${at}`)];
  const events = Array.from({ length: 40 }, (_, at) =>
    at % 2
      ? `export interface Event${at} extends Base { action: "a${at}"; own${at}?: bigint }`
      : `export type Event${at} = Base & { action: "a${at}"; key0: null };`,
  );
  const { text, ...module } = await built(
    `interface Base { ${keys.map((key, at) => `/** About ${key}. */ ${key}: ${kinds[at % 5]};`).join("\n")} }
    ${events.join("\n")}`,
  );
  expect(count(text, /\bvalue\.key20\b/g)).toBeLessThan(10);
  expect(count(text, /About key20/g)).toBe(1);

  const base = keys.map((key, at) => [key, samples[at % 5]]);
  for (const at of [6, 7]) {
    const schema = module[`Event${at}Schema`];
    const json = Object.fromEntries([...base, ["action", `a${at}`]]);
    const value = schema.parse({ ...json, undeclared: 1 });
    expect(Object.keys(value).sort()).toEqual(Object.keys(json).sort());
    expect([value.key1, schema.is(value), schema.is({ ...value, key0: 5 })]).toEqual([
      new Date(samples[2]),
      true,
      at === 7,
    ]);
    expect(schema.encode(value)).toEqual(json);
    for (const key of Object.keys(json)) {
      const paths = (result) => result.issues.map(({ path }) => path);
      expect(paths(schema.validate({ ...value, [key]: Symbol() }))).toEqual([[key]]);
      expect(paths(schema.safeParse({ ...json, [key]: Symbol() }))).toEqual([[key]]);
    }
  }
  const { properties } = module.Event7Schema.declaration;
  expect(Object.entries(properties).flatMap(([key, it]) => (keys.includes(key) ? it.description : []))).toEqual(
    keys.map((key) => `About ${key}.`),
  );
});
