import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { repository, temporaryFolder } from "../support/generate.js";

let bundle;
let inputs;
beforeAll(async () => {
  const contents = `
    export * as builder from "./src/builder/index.ts";
    export * as validate from "./src/validate/index.ts";`;
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: repository },
    absWorkingDir: repository,
    bundle: true,
    minify: true,
    platform: "browser",
    format: "iife",
    globalName: "typegen",
    metafile: true,
    write: false,
  });
  bundle = outputFiles[0].text;
  inputs = Object.keys(metafile.inputs);
});

test("both run-time entries fit in 280 kB, with no package and no front end", () => {
  expect(Buffer.byteLength(bundle)).toBeLessThan(280_000);
  expect(inputs.filter((file) => /node_modules|src\/(extract|project|cli|emit)\//.test(file))).toEqual([]);
});

test("a schema brings none of the tools for models and OpenAPI", async () => {
  const { outputFiles, metafile } = await build({
    stdin: { contents: 'export { Type } from "./src/builder/index.ts";', resolveDir: repository },
    bundle: true,
    minify: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  expect(bundled).toContainEqual(expect.stringContaining("templates/schema.ts"));
  expect(bundled.filter((file) => /templates\/(model|for-model|openapi|fastify)/.test(file))).toEqual([]);
  expect(outputFiles[0].contents.length).toBeLessThan(180_000);
});

test("they run where there is nothing but the language", () => {
  const program = `
    const { Type, compile, objectS, bigintS, tabularInput, toJsonSchema, toTsType } = typegen.builder;
    const row = objectS({ id: bigintS.notNull, tags: Type.Array(Type.String) }).notNull;
    JSON.stringify([
      compile(row)({ id: 1n, tags: [] }),
      tabularInput(row, "id tags\\n7 a").map(row.encode),
      toJsonSchema(row).required,
      toTsType(row).includes("bigint"),
      typegen.validate.validateType(row.declarations, row.declaration.id, { id: 1n }).length,
    ]);`;
  expect(JSON.parse(runInNewContext(bundle + program))).toEqual([
    true,
    [{ id: "7", tags: ["a"] }],
    ["id", "tags"],
    true,
    1,
  ]);
});

test("where new Function is forbidden, they interpret", () => {
  const program = `
    const { Type, compile, intS, toJsonSchema, validateWith } = typegen.builder;
    const attempts = [
      () => toJsonSchema(Type.Int).type,
      () => [1, 1.5].map(compile(Type.Int)).join(),
      () => validateWith(Type.String, 1).error.message,
      () => Type.Int.safeParse(1).value,
      () => intS.unbox("1"),
    ];
    for (const attempt of attempts) {
      try { console.log(attempt()); } catch (error) { console.log(error.message); }
    }`;
  const file = join(temporaryFolder({ "main.cjs": bundle + program }), "main.cjs");
  const output = execFileSync(process.execPath, ["--disallow-code-generation-from-strings", file], {
    encoding: "utf8",
  });
  expect(output.trim().split("\n")).toEqual(["integer", "true,false", "not a string", "1", "1"]);
});
