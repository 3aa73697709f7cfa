import { describe, expect, test } from "vitest";
import { read } from "../support/cli.js";
import { generated, generateIn, load, temporaryProject } from "../support/generate.js";
import { outcomeOf } from "../support/outcomes.js";
import { operationsOf, repeated } from "./support.js";

/** Generates from a source that may import these declarations as the package `library`. */
async function moduleOf(source, declarations = "export {};", options = {}) {
  const folder = temporaryProject({
    "src/types.ts": source,
    "src/node_modules/library/package.json": '{ "name": "library", "type": "module", "types": "index.d.ts" }',
    "src/node_modules/library/index.d.ts": declarations,
  });
  const { diagnostics } = await generateIn(folder, { inputs: "src/types.ts", ...options });
  expect(diagnostics).toEqual([]);
  const path = `gen/types.schema.${options.emit ?? "ts"}`;
  return { bytes: Buffer.byteLength(read(folder, path)), ...(await load(folder, path)) };
}

describe("a module stays small", () => {
  const CLIENT = `
    type Digit = ${repeated(10, String, " | ")};
    type Verb = "open" | "close" | "list" | "audit";
    type Area<Name extends string> = { [Method in \`\${Verb}\${Name}\${Digit}\`]: (id: string) => Promise<void> };
    export type Client = { [Name in \`\${"Book" | "Fund" | "Loan"}\${Digit}\`]: Area<Name> };`;

  test.each(["Client", "{ id: number; clients: Client[] }"])("for %s, with 1,200 methods and no data", async (type) => {
    const m = await moduleOf(`import type { Client } from "library";\nexport type Ledger = ${type};`, CLIENT);
    expect(m.bytes).toBeLessThan(100_000);
    expect([m.isLedger(7), m.isLedger({ id: 1, clients: [] })]).toEqual([false, type !== "Client"]);
  });

  const WIDGETS = `
    type Shared = "inherit" | "unset";
    ${repeated(800, (at) => `export type Rule${at} = Shared | "on${at}" | "off${at}" | (number & {}) | (string & {});`)}
    export interface Look { ${repeated(800, (at) => `rule${at}?: Rule${at} | undefined;`)} }
    export interface KnobAttributes { id?: string; look?: Look; onTurn?: () => void }`;

  test.each([
    "type DialProps = KnobAttributes & { busy?: boolean };",
    "interface DialProps extends KnobAttributes { busy?: boolean; hover?: KnobAttributes['look'] }",
  ])("for 800 keys that are each, in effect, a string or a number: %s", async (declaration) => {
    const m = await moduleOf(`import type { KnobAttributes } from "library";\nexport ${declaration}`, WIDGETS);
    expect(m.bytes).toBeLessThan(150_000);
    const props = operationsOf(m.DialPropsSchema);
    const value = { busy: true, look: { rule0: "anything", rule799: 7 } };
    expect([props.is(value), props.parse(value)]).toEqual([true, { value }]);
    expect(props.validate({ look: { rule799: true } })).toEqual(["look.rule799 type"]);
  });

  test.each([
    ["`${number}${Spelled}` | `${number} ${Spelled}`", "3 Kilos", "3 kilOs"],
    ["`${Spelled}:${number}`", "KG:3", "KG:x"],
  ])("for the templates of %s, which differ only in their text", async (type, good, bad) => {
    const measures =
      "gram grams g kilo kilos kg tonne tonnes t ounce ounces oz pound pounds lb stone st carat ct grain";
    const m = await moduleOf(`
      type Measure = "${measures.replaceAll(" ", '" | "')}";
      type Spelled = Measure | Uppercase<Measure> | Capitalize<Measure>;
      export interface Load { weight: ${type} }`);
    expect(m.bytes).toBeLessThan(25_000);
    expect([good, bad].map((weight) => m.isLoad({ weight }))).toEqual([true, false]);
    expect([good, bad].map((weight) => m.LoadSchema.safeParse({ weight }).success)).toEqual([true, false]);
  });
});

describe("a long type does not overflow the compiler that writes JavaScript", () => {
  test.each([
    ["is", `${repeated(2000, (at) => `| { k${at}: number; id: string }`)}`, { id: "a", k1999: 1 }],
    [undefined, `${repeated(2000, (at) => `| { k${at}: number; id: string }`)}`, { id: "a", k1999: 1 }],
    ["is", `{ id: string; ${repeated(4000, (at) => `k${at}?: number;`)} }`, { id: "a", k1999: 1 }],
  ])("with --only %s, type %#", async (only, type, value) => {
    const m = await moduleOf(`export type Wide = ${type};`, undefined, { emit: "js", only });
    expect([m.isWide(value), m.isWide({ ...value, k1999: "x" })]).toEqual([true, false]);
    if (!only) expect(m.unboxWide({ ...value, k1999: "1", stray: 1 })).toEqual(value);
  });
});

test("unbox scans malformed JSON text once, as parseJson does", async () => {
  const m = await generated(`
    export type Rows = { id: number }[];
    export type Ids = Set<{ id: number }>;
    export type RowsOrOne = Rows | { id: number } | [number, number] | null;
    export interface Table { rows: Rows }`);
  function matchesIn(work) {
    const { exec } = RegExp.prototype;
    let count = 0;
    RegExp.prototype.exec = function (text) {
      count++;
      return exec.call(this, text);
    };
    const { issues } = outcomeOf(() => ({ value: work() }));
    RegExp.prototype.exec = exec;
    expect(issues).toMatchObject([{ code: "json" }]);
    return count;
  }
  const text = JSON.stringify(Array.from({ length: 1000 }, (_, id) => ({ id }))).slice(0, -3);
  const once = matchesIn(() => m.RowsSchema.parseJson(text));
  const steps = {
    list: matchesIn(() => m.unboxRows(text)),
    set: matchesIn(() => m.unboxIds(text)),
    union: matchesIn(() => m.unboxRowsOrOne(text)),
    object: matchesIn(() => m.unboxTable(`{"rows":${text}`)),
    "under a key": matchesIn(() => m.unboxTable({ rows: text })),
  };
  expect(Object.entries(steps).filter(([, count]) => count >= 1.5 * once + 100)).toEqual([]);
});
