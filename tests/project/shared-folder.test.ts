import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { contents, modules, read } from "../support/cli.js";
import { generateIn, load, temporaryProject, writeFiles } from "../support/generate.js";

/** The smallest library, since these tests start many programs. */
const config = (options = {}) =>
  JSON.stringify({ compilerOptions: { module: "nodenext", lib: ["es5"], types: [], ...options } });

const FILES = {
  "tsconfig.json": config(),
  "src/user.ts": "export interface User { id: string } export type Item = 1;",
  "src/index.ts": 'export type { User } from "./user.js"; export * as Shop from "./shop/index.js";',
  "src/shop/index.ts": 'export * from "./order.js";',
  "src/shop/order.ts":
    'import type { User } from "../user.js"; export interface Order { by: User } export type Item = 2;',
};

const permutations = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item) => permutations(items.filter((it) => it !== item)).map((rest) => [item, ...rest]));

describe("the folder does not depend on the order of the commands", () => {
  const [index, user, order] = ["src/index.ts", "src/user.ts", "src/shop/order.ts"].map((inputs) => ({ inputs }));
  const json = { jsonSchema: "gen/json" };
  test.each([
    ["a barrel, its file and a user of that", [index, user, order], "index shop/order user"],
    ["a barrel and the whole folder", [index, { inputs: "src" }], "index shop/order user"],
    ["other options", [{ ...user, strictKeys: true, importExtension: "none" }, order], "shop/order user"],
    ["JSON Schemas of one name", [index, user, order].map((it) => ({ ...it, ...json })), "index shop/order user"],
  ])("%s", async (_, commands, wanted) => {
    const cwd = temporaryProject(FILES);
    const results = [];
    for (const sequence of permutations(commands)) {
      rmSync(join(cwd, "gen"), { recursive: true, force: true });
      for (const command of sequence) await generateIn(cwd, command);
      results.push(contents(cwd));
    }
    expect(results).toEqual(results.map(() => results[0]));
    for (const command of commands) expect(generate({ cwd, ...command, check: true }).success).toBe(true);
    const written = modules(cwd).filter((name) => name.endsWith(".ts"));
    expect(written).toEqual(wanted.split(" ").map((name) => `${name}.schema.ts`));
    if (!commands.includes(index)) return;
    const { isUser, isShopOrder } = await load(cwd, "gen/index.schema.ts");
    expect([isUser({ id: "a" }), isShopOrder({ by: { id: "a" } }), isShopOrder({ by: {} })]).toEqual([
      true,
      true,
      false,
    ]);
  });
});

test("a barrel's module goes when its source re-exports from an input instead", async () => {
  const cwd = temporaryProject({
    ...FILES,
    "lib/id.ts": "export type Id = 1;",
    "src/index.ts": 'export * from "../lib/id.js";',
  });
  await generateIn(cwd);
  expect(modules(cwd)).toContain("index.schema.ts");
  writeFiles(cwd, { "src/id.ts": "export type Id = 1;", "src/index.ts": 'export * from "./id.js";' });
  await generateIn(cwd);
  expect(modules(cwd)).not.toContain("index.schema.ts");
});

test("a fault in a module that only might import a new one does not block", async () => {
  const cwd = temporaryProject(FILES);
  await generateIn(cwd, { inputs: "src/shop/order.ts" });
  const before = read(cwd, "gen/shop/order.schema.ts");
  writeFiles(cwd, { "src/shop/order.ts": `${FILES["src/shop/order.ts"]} export type Broken = Missing;` });
  await generateIn(cwd, { inputs: "src/user.ts" });
  expect(read(cwd, "gen/shop/order.schema.ts")).toBe(before);
});

test.each([
  ["its nearest", "web/tsconfig.json", undefined],
  ["the one that its command named", "configs/web.json", "configs/web.json"],
])("another command's module is rebuilt under %s tsconfig", async (_, fileName, project) => {
  const id = (to) => ({ module: "preserve", paths: { id: [to] } });
  const cwd = temporaryProject({
    "tsconfig.json": config(id("./ids/number.ts")),
    [fileName]: config(id("../ids/text.ts")),
    "ids/number.ts": "export type Id = number;",
    "ids/text.ts": "export type Id = string;",
    "web/page.ts": 'import type { Id } from "id"; export interface Page { id: Id }',
    "api/row.ts": 'import type { Id } from "id"; export interface Row { id: Id }',
  });
  await generateIn(cwd, { inputs: "web", root: ".", project });
  const page = read(cwd, "gen/web/page.schema.ts");
  // New helpers make a run rebuild every module.
  rmSync(join(cwd, "gen/_typegen"), { recursive: true });
  writeFiles(cwd, { "gen/web/page.schema.ts": `${page}// outdated` });
  await generateIn(cwd, { inputs: "api", root: "." });
  expect(read(cwd, "gen/web/page.schema.ts")).toBe(page);
  const { isPage, isRow } = await load(cwd, "gen/web/page.schema.ts", "gen/api/row.schema.ts");
  expect([isPage({ id: "a" }), isPage({ id: 1 }), isRow({ id: 1 })]).toEqual([true, false, true]);
});
