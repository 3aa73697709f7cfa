import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { contents, modules, run } from "../support/cli.js";
import { generateIn, load, temporaryProject, writeFiles } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";

const uses = (name, ...types) =>
  `import type * as Lib from "../lib/types.js"; export interface ${name} { ${types.map((type) => `${type.toLowerCase()}?: Lib.${type}`).join("; ")} }`;

const FILES = {
  "lib/secret.ts":
    'console.log("loaded"); export class Secret { private key = 1; open(): number { return this.key; } }',
  "lib/types.ts": `import type { Secret } from "./secret.js";
    import type { A } from "../src/a.js";
    export interface Money { currency: "EUR" | "USD"; cents: bigint; parts?: Money[] }
    export interface Price { net: Money; since: Date; owner?: A }
    export interface Vault { secret: Secret; holds: Money }
    export interface Alone { lonely: string }`,
  "src/a.ts": `${uses("A", "Price", "Alone")} export type { Price } from "../lib/types.js";`,
  "src/b.ts": uses("B", "Price"),
  "src/c.ts": uses("C", "Vault"),
  "src/d.ts": uses("D", "Vault"),
};
const shared = (cwd) => modules(cwd).flatMap((name) => /^_shared\/(\w+)-/.exec(name)?.[1] ?? []);
const money = { currency: "EUR", cents: 1n, parts: [] };

test("a type that is no input is compiled once, however many modules use it", async () => {
  const cwd = temporaryProject(FILES);
  await generateIn(cwd);
  const holding = (text) => modules(cwd).filter((name) => contents(cwd)[name].includes(text));
  expect(shared(cwd)).toEqual(["Money", "Price", "Vault"]);
  expect(holding(".currency")).toEqual([expect.stringContaining("_shared/Money")]);
  expect(holding("lonely")).toEqual(["a.schema.ts"]);
  expect(typeErrors(cwd, { compilerOptions: { isolatedDeclarations: true, lib: ["es2022", "dom"] } })).toEqual([]);

  const { BSchema, PriceSchema } = await load(cwd, "gen/b.schema.ts", "gen/a.schema.ts");
  const price = { net: money, since: new Date(0), owner: {} };
  expect(BSchema.parseJson(BSchema.stringify({ price }))).toEqual({ price });
  expect(
    PriceSchema.safeUnbox({ net: { ...money, parts: [{ ...money, cents: "x" }] }, since: "2024-01-31" }).issues,
  ).toMatchObject([{ path: ["net", "parts", 0, "cents"] }]);
  expect(Object.keys(BSchema.declarations).sort()).toEqual(["A", "Alone", "B", "Money", "Price"]);
});

test("each module loads by itself, and loads no source that it has no use for", async () => {
  const cwd = temporaryProject({ ...FILES, "lib/secret.js": 'console.log("loaded"); export class Secret {}' });
  await generateIn(cwd, { emit: "js" });
  const printed = ["a", "b", "c"].map((name) => run(cwd, process.execPath, [`gen/${name}.schema.js`]));
  expect(printed).toEqual(["", "", "loaded\n"].map((stdout) => ({ status: 0, stdout, stderr: "" })));
  await generateIn(cwd);
  expect(modules(cwd).filter((name) => /\.js$|\.d\.ts$/.test(name))).toEqual([]);
});

test("the shared files follow the modules that the folder holds, whichever command runs", async () => {
  const [cwd, atOnce] = [temporaryProject(FILES), temporaryProject(FILES)];
  await generateIn(atOnce);
  for (const name of ["d", "b", "c", "a"]) await generateIn(cwd, { inputs: `src/${name}.ts` });
  expect(contents(cwd)).toEqual(contents(atOnce));
  expect(generate({ cwd, inputs: "src/c.ts", check: true }).success).toBe(true);

  // Other options make another group, which leaves the first one's files alone.
  writeFiles(cwd, { "src/e.ts": uses("E", "Vault") });
  await generateIn(cwd, { inputs: "src/e.ts", strictKeys: true });
  expect(contents(cwd)).toMatchObject(contents(atOnce));

  rmSync(join(cwd, "src/d.ts"));
  await generateIn(cwd, { inputs: "src/a.ts" });
  expect(shared(cwd)).toEqual(["Money", "Price"]);
  expect(typeErrors(cwd, { compilerOptions: { lib: ["es2022", "dom"] } })).toEqual([]);
});
