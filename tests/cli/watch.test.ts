import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { contents, eventually, modules, read, startTypegen } from "../support/cli.js";
import { temporaryFolder, writeFiles } from "../support/generate.js";

const base = (options = {}) => JSON.stringify({ compilerOptions: { lib: ["es2022"], types: [], ...options } });

test("the watch follows everything that the output depends on", async () => {
  const top = temporaryFolder({
    "package.json": "{}",
    "base.json": base(),
    "money/package.json": '{ "name": "money", "types": "index.ts" }',
    "money/index.ts": "export interface Money { cents: number }",
    "app/package.json": '{ "type": "module" }',
    "app/tsconfig.json": '{ "extends": "../base.json" }',
    "app/lib/id.ts": "export interface Id { first: 1 }",
    "app/src/main.ts":
      'export * from "../gen/order.schema.js"; export { isOrder as ok } from "../gen/order.schema.js";',
    "app/src/order.ts": `import type { Money } from "money"; import type { Id } from "../lib/id.js";
      export interface Order { id: Id; total: Money }`,
  });
  const app = join(top, "app");
  mkdirSync(join(top, "node_modules"));
  symlinkSync(join(top, "money"), join(top, "node_modules/money"), "junction");
  const watch = startTypegen(app, ["src", "--watch"]);
  const orderHolds = (text) => eventually(() => expect(read(app, "gen/order.schema.ts")).toContain(text));
  const modulesAre = (...names) =>
    eventually(() => expect(modules(app)).toEqual(names.map((name) => `${name}.schema.ts`)));
  await orderHolds("cents");

  writeFiles(app, { "lib/id.ts": "export interface Id { outsideTheInputs: 1 }" });
  await orderHolds("outsideTheInputs");

  writeFiles(top, { "money/index.ts": "export interface Money { linkedPackage: number }" });
  await orderHolds("linkedPackage");

  writeFiles(app, { "lib/id.ts~": "export interface Id { atomicSave: 1 }" });
  renameSync(join(app, "lib/id.ts~"), join(app, "lib/id.ts"));
  await orderHolds("atomicSave");

  writeFiles(top, { "base.json": base({ moduleResolution: "bundler" }) });
  await orderHolds('"../src/order"');

  writeFiles(app, { "src/new/deep/note.ts": "export type Note = string;" });
  await modulesAre("new/deep/note", "order");
  renameSync(join(app, "src/new"), join(app, "src/moved"));
  await modulesAre("moved/deep/note", "order");
  rmSync(join(app, "src/moved"), { recursive: true });
  await modulesAre("order");

  const good = contents(app);
  writeFiles(app, { "lib/id.ts": 'export type { Id } from "../../later/id.js";' });
  await eventually(() => expect(watch.output).toMatch(/lib\/id\.ts:1:\d+ - error/));
  expect(contents(app)).toEqual(good);
  writeFiles(top, { "later/id.ts": "export interface Id { resolvesNow: 1 }" });
  await orderHolds("resolvesNow");

  writeFiles(top, { "base.json": "{ broken" });
  await eventually(() => expect(watch.output).toMatch(/base\.json:1:\d+ - error/));
  writeFiles(top, { "base.json": base() });
  await orderHolds('"../src/order.js"');

  const branch = Array.from({ length: 200 }, (_, index) => `part${index}`).sort();
  rmSync(join(app, "src"), { recursive: true });
  writeFiles(app, Object.fromEntries(branch.map((name) => [`src/${name}.ts`, `export type Part = "${name}";`])));
  await modulesAre(...branch);
  writeFiles(app, { "src/part7.ts": "export type Part = 'afterTheSwitch';" });
  await eventually(() => expect(watch.output).toContain("wrote gen/part7.schema.ts"));

  watch.child.kill("SIGINT");
  expect(await watch.exited).toBe(0);
});
