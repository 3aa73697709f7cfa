import { rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { generate, watch, watchDeclarations } from "../../src/index.js";
import { projectFolder } from "../extract/support.js";
import { contents, eventually, modules } from "../support/cli.js";
import { temporaryProject, writeFiles } from "../support/generate.js";

const SCALE = Number(process.env.TYPEGEN_FUZZ_SCALE ?? 1);

function watching(options) {
  const watcher = watch({ inputs: "src", ...options });
  onTestFinished(() => watcher.close());
  return watcher;
}

test("only what a change reaches is compiled, and the output triggers nothing", async () => {
  const cwd = temporaryProject({
    "src/a.ts": "export interface Same {} export interface A { x: 1 }",
    "src/b.ts": 'import type { A } from "./a.js"; export type B = A[];',
    "src/c.ts": 'import "./gen/a.schema.js"; export type C = 1;',
    "src/d.ts": 'import type { Same } from "./a.js"; export type D = Same[];',
  });
  const results = [];
  let compiled = 0;
  const onProgress = ({ step }) => step === "compile" && compiled++;
  const watcher = watching({ cwd, out: "src/gen", onProgress, onChange: (result) => results.push(result) });
  expect(watcher).toMatchObject({ success: true, modules: 4 });
  for (const [count, text] of [
    [2, "export interface A { x: 2 }"],
    [3, "export interface A { x: 3 }"],
  ]) {
    writeFiles(cwd, { "src/a.ts": `export interface Same {} ${text}` });
    await eventually(() => expect(results.length).toBeGreaterThanOrEqual(count));
  }
  expect(results).toHaveLength(3);
  expect(compiled).toBe(4 + 2 + 2);
});

test("a watch may start before its inputs exist", async () => {
  const cwd = temporaryProject({});
  const watcher = watching({ cwd, inputs: "src/model/*.ts" });
  expect(watcher.success).toBe(false);
  writeFiles(cwd, { "src/model/a.ts": "export type A = 1;" });
  await eventually(() => expect(watcher.success).toBe(true));
  expect(modules(cwd)).toEqual(["model/a.schema.ts"]);
});

test("a watch stops importing a package once package.json calls it optional", async () => {
  const cwd = projectFolder({
    "node_modules/addon/index.d.ts": "export declare class Handle { private a: 1 }",
    "node_modules/addon/index.js": "",
    "node_modules/addon/package.json": '{ "main": "index.js" }',
    "src/a.ts": 'import type { Handle } from "addon"; export type A = Handle[];',
  });
  watching({ cwd });
  expect(contents(cwd)["a.schema.ts"]).toContain('from "addon"');
  writeFiles(cwd, { "package.json": '{ "type": "module", "optionalDependencies": { "addon": "1" } }' });
  await eventually(() => expect(contents(cwd)["a.schema.ts"]).not.toContain('from "addon"'));
});

test("watchDeclarations reports each new graph, and each error", async () => {
  const cwd = temporaryProject({ "src/a.ts": "export type A = string;" });
  const seen = [];
  const onError = (error) => seen.push(error.message);
  const watcher = watchDeclarations({ cwd, files: ["src"], onChange: (graph) => seen.push(graph), onError });
  onTestFinished(() => watcher.close());
  expect(seen).toMatchObject([{ A: { typeName: "String" } }]);
  writeFiles(cwd, { "src/a.ts": "export type A = Missing;" });
  await eventually(() => expect(seen.at(-1)).toMatch(/a\.ts:1:17 - .*Missing/));
  writeFiles(cwd, { "src/missing.d.ts": "type Missing = number;" });
  await eventually(() => expect(seen.at(-1)).toMatchObject({ A: { typeName: "Number" } }));
  expect(seen).toHaveLength(3);
});

test.each([
  [
    "its user stops using it",
    (cwd) => writeFiles(cwd, { "src/a.ts": 'import type { Good } from "../lib/x.js"; export type A = Good;' }),
  ],
  ["its user is deleted", (cwd) => rmSync(join(cwd, "src/a.ts"))],
])("the warning about a type goes when %s, and not before", async (_, edit) => {
  const cwd = temporaryProject({
    "lib/x.ts": "export interface Bad { /** @format nope */ s: string }\nexport interface Good { s: string }",
    "src/a.ts": 'import type { Bad, Good } from "../lib/x.js"; export type A = [Bad, Good];',
    "src/b.ts": 'import type { Bad } from "../lib/x.js"; export type B = Bad[];',
  });
  const watcher = watching({ cwd });
  writeFiles(cwd, { "src/b.ts": "export type B = 1; export type C = 2;" });
  await eventually(() => expect(watcher.types).toBe(3));
  expect(watcher.diagnostics).toHaveLength(1);
  edit(cwd);
  await eventually(() => expect(watcher.diagnostics).toEqual([]));
});

const FILES = ["src/a", "src/b", "src/c", "src/deep/d", "src/deep/er/e", "lib/f", "lib/g"];
const from = (file, other) => JSON.stringify(`${"../".repeat(file.split("/").length - 1)}${other}.js`);
const using = (file, lib) => (file.startsWith("src") ? `\nexport type Uses = [import(${from(file, lib)}).Main];` : "");
const BODIES = [
  (_, word) => `export interface Main { ${word}: "${word}" | "x" | "y" }`,
  (_, word) => `/** @minLength ${word.length} */ export type Main = string; export type ${word} = Main[];`,
  (_, word) => `export enum Main { ${word} = "${word}", other = "y" }`,
  (_, word) => `export interface Main { shared: Shared; ${word}?: Main }`,
  (_, word) => `export class Main { private ${word} = 1 }`,
  (path) => `import type { Main as Other } from ${path}; export interface Main { other: Other | null }`,
  (path) =>
    `import type { Main as Other } from ${path}; export type Main = { page: Page<Other> }; export type Page<T> = T[];`,
  (path, word) => `import type { Main as Other } from ${path}; export interface Main { ${word}: Partial<Other>[] }`,
  (path, word) => `export type { Main as ${word} } from ${path}; export interface Main { id: 1 }`,
  (path, word) => `export * from ${path}; export interface Main { ${word}: "y" | "x" }`,
  (_, word) => `interface Main { id: 1 }; export type { Main, Main as ${word}, Main as main };`,
  (_, word) => `/** @format ${word} */ export type Main = string;`,
  (_, word) => `export type Main = 1; declare global { interface Shared { ${word}?: 1 } }`,
];

test(
  "after any edits, the output is that of a cold run",
  async () => {
    const start = FILES.map((file) => [`${file}.ts`, "export type Main = 0;"]);
    const cwd = temporaryProject({ ...Object.fromEntries(start), "src/shared.d.ts": "interface Shared { id: 1 }" });
    const edit = fc.record({
      file: fc.constantFrom(...FILES),
      other: fc.constantFrom(...FILES),
      // These are no inputs, so the modules that use them share them.
      lib: fc.constantFrom("lib/f", "lib/g"),
      word: fc.constantFrom("one", "three", "eleven"),
      body: fc.option(fc.constantFrom(...BODIES), { freq: 7 }),
    });
    const watcher = watching({ cwd, jsonSchema: "gen/json" });
    let [successes, withShared] = [0, 0];
    const rounds = fc.sample(fc.array(edit, { minLength: 1, maxLength: 3 }), { seed: 6, numRuns: 25 * SCALE });
    for (const edits of rounds) {
      for (const { file, other, lib, word, body } of edits) {
        if (body) writeFiles(cwd, { [`${file}.ts`]: body(from(file, other), word) + using(file, lib) });
        else if (file.startsWith("src")) rmSync(join(cwd, `${file}.ts`), { force: true });
      }
      rmSync(join(cwd, "cold"), { recursive: true, force: true });
      const cold = generate({ cwd, inputs: "src", out: "cold", jsonSchema: "cold/json" });
      const wanted = contents(cwd, cold.success ? "cold" : "gen");
      await eventually(() => {
        expect(watcher.success).toBe(cold.success);
        if (cold.success) expect(watcher.diagnostics).toEqual(cold.diagnostics);
        expect(contents(cwd)).toEqual(wanted);
      });
      if (cold.success) successes++;
      if (cold.success && Object.keys(wanted).some((name) => name.startsWith("_shared/"))) withShared++;
    }
    expect(successes).toBeGreaterThan(rounds.length / 3);
    expect(withShared).toBeGreaterThan(1);
  },
  180_000 * SCALE,
);
