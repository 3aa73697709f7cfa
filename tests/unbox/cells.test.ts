import { inspect } from "node:util";
import { beforeAll, expect, test } from "vitest";
import { generated } from "../support/generate.js";
import { CELLS, DECLARATIONS } from "./cells.js";
import { inEachZone, outcome } from "./support.js";

const rows = Object.entries(CELLS).map(([type, cell], index) => ({ type, index, loose: [], refused: [], ...cell }));

let module;
beforeAll(async () => {
  const types = rows.map(({ type, index }) => `export interface Cell${index} { v: ${type} }`);
  const tsconfig = JSON.stringify({ compilerOptions: { strict: true, lib: ["es2022", "dom"], types: [] } });
  module = await generated(DECLARATIONS + types.join("\n"), {}, { "tsconfig.json": tsconfig });
});

inEachZone(() => {
  test.each(rows)("$type in memory and in JSON form", ({ index, json }) => {
    const schema = module[`Cell${index}Schema`];
    for (const [input, v] of json) {
      const label = inspect(input);
      expect(schema.is({ v }), label).toBe(true);
      for (const convert of [schema.safeParse, schema.safeUnbox]) {
        expect.soft(outcome(convert({ v: input })), label).toStrictEqual({ value: { v } });
        expect.soft(outcome(convert({ v })), label).toStrictEqual({ value: { v } });
      }
      expect.soft(schema.parseJson(schema.stringify({ v })), label).toStrictEqual({ v });
      if (typeof v === "object" && v !== null) expect.soft(schema.parse({ v }).v, label).not.toBe(v);
    }
    const [[written, v]] = json;
    expect(schema.encode({ v })).toStrictEqual({ v: written });
  });

  test.each(rows.filter(({ loose }) => loose.length > 0))("$type in loose form", ({ index, loose }) => {
    const schema = module[`Cell${index}Schema`];
    for (const [input, v] of loose) {
      const label = inspect(input);
      expect.soft(outcome(schema.safeUnbox({ v: input })), label).toStrictEqual({ value: { v } });
      expect.soft(schema.safeParse({ v: input }).success, label).toBe(false);
      expect.soft(schema.is({ v: input }), label).toBe(false);
    }
  });

  test.each(rows.filter(({ refused }) => refused.length > 0))("$type refuses, with a cause", ({ index, refused }) => {
    const schema = module[`Cell${index}Schema`];
    for (const { input, cause } of refused) {
      const label = inspect(input).slice(0, 60);
      const result = schema.safeUnbox({ v: input });
      expect.soft(result.issues?.[0].message ?? inspect(result), label).toMatch(cause);
      expect.soft(result.issues?.[0].path[0], label).toBe("v");
      expect.soft(schema.safeParse({ v: input }).success, label).toBe(false);
    }
  });
});
