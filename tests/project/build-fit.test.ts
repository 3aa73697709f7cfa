import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { run } from "../support/cli.js";
import { repository, temporaryFolder, writeFiles } from "../support/generate.js";
import { COMPILERS } from "../support/tsc.js";

const SMALL = { strict: true, module: "preserve", target: "es2022", lib: ["es2022"], types: [], skipLibCheck: true };
const config = (options, rest = { include: ["src"] }) =>
  JSON.stringify({ compilerOptions: { ...SMALL, outDir: "dist", ...options }, ...rest });
const project = (files) =>
  temporaryFolder({ "package.json": "{}", "src/parcel.ts": "export interface Parcel { grams: number }", ...files });
const first = (cwd, options = {}) => generate({ cwd, inputs: "src/**/*.ts", only: "is", cache: false, ...options });

function tsc(cwd, version, ...args) {
  return run(cwd, process.execPath, [join(repository, "node_modules", COMPILERS[version], "bin/tsc"), ...args]);
}

const importing = (out) => ({ "src/main.ts": `export { isParcel } from "../${out}/parcel.schema";` });

test.each([
  ["a rootDir", "TS6059", "tsconfig.json", { "tsconfig.json": config({ rootDir: "src" }) }],
  [
    "a rootDir and no output",
    "TS6059",
    "tsconfig.json",
    { "tsconfig.json": config({ rootDir: "src", noEmit: true }, {}) },
  ],
  [
    "a rootDir that is inherited",
    "TS6059",
    "tsconfig.json",
    { "tsconfig.json": '{ "extends": "./c/base.json" }', "c/base.json": config({ rootDir: "../src" }, {}) },
  ],
  [
    "a rootDir for its build alone",
    "TS6059",
    "tsconfig.build.json",
    { "tsconfig.json": config({}, {}), "tsconfig.build.json": config({ rootDir: "src" }) },
  ],
  [
    "a composite tsconfig",
    "TS6307",
    "tsconfig.app.json",
    {
      "tsconfig.json": '{ "files": [], "references": [{ "path": "tsconfig.app.json" }] }',
      "tsconfig.app.json": config({ composite: true }),
    },
  ],
])("a project with %s is told the command that works", (_, code, name, files) => {
  const cwd = project({ ...files, ...importing("gen") });
  const [{ severity, message, hint }, ...others] = first(cwd).diagnostics;
  expect([severity, others]).toEqual(["warning", []]);
  expect(message).toMatch(new RegExp(`${name}.*${code}`));
  expect(tsc(cwd, 7, "-p", name).stdout).toContain(code);
  expect(first(cwd, { silence: "out-folder" }).diagnostics).toEqual([]);

  const [, inputs, out] = /: typegen "(.*)" --out (\S+)\n/.exec(hint);
  rmSync(join(cwd, "gen"), { recursive: true });
  writeFiles(cwd, importing(out));
  expect(first(cwd, { inputs, out }).diagnostics).toEqual([]);
  expect(tsc(cwd, 7, "-p", name)).toMatchObject({ status: 0, stdout: "" });
});

test.each([
  ["a rootDir that holds the output", { "tsconfig.json": config({ rootDir: "." }) }, {}],
  [
    "a composite tsconfig that includes it",
    { "tsconfig.json": config({ composite: true }, { include: ["src", "gen"] }) },
    {},
  ],
  ["JavaScript as its output", { "tsconfig.json": config({ rootDir: "src", composite: true }) }, { emit: "js" }],
  [
    "a bundler",
    {
      "tsconfig.json": config({}),
      "package.json": '{ "main": "dist/main.js", "scripts": { "build": "tsc --noEmit && tsup" } }',
    },
    {},
  ],
  [
    "a build that has moved already",
    { "tsconfig.json": config({}), "package.json": '{ "main": "dist/src/main.js", "scripts": { "build": "tsc" } }' },
    {},
  ],
  [
    "another project for the output",
    { "tsconfig.json": config({ rootDir: "src" }), "web/tsconfig.json": config({ noEmit: true }, {}) },
    { out: "web/gen" },
  ],
])("a project with %s is told nothing", (_, files, options) => {
  expect(first(project(files), options)).toMatchObject({ success: true, diagnostics: [], notes: [] });
});

test("a build that would move from where package.json looks for it is told", () => {
  const manifest = JSON.stringify({ scripts: { build: "tsc", start: "node dist/main" } });
  const cwd = project({ "tsconfig.json": config({}), "package.json": manifest, ...importing("gen") });
  expect(first(cwd).diagnostics).toMatchObject([
    { message: expect.stringContaining("from dist to dist/src"), hint: expect.stringContaining("--out src/gen") },
  ]);
  tsc(cwd, 5, "--noCheck");
  expect([existsSync(`${cwd}/dist/main.js`), existsSync(`${cwd}/dist/src/main.js`)]).toEqual([false, true]);
});

test("inputs from several projects get a command each", () => {
  const side = (name) => ({
    [`${name}/tsconfig.json`]: config({ rootDir: "src" }),
    [`${name}/src/a.ts`]: "export type A = 1;",
  });
  const [{ hint }] = first(project({ ...side("client"), ...side("server") }), { inputs: "*/src" }).diagnostics;
  expect(hint).toContain("typegen client/src --out client/src/gen && typegen server/src --out server/src/gen\n");
});

test("where no folder fits, the advice is to include one", () => {
  const cwd = project({ "tsconfig.json": config({ composite: true }, { files: ["src/parcel.ts"] }) });
  expect(first(cwd).diagnostics).toMatchObject([{ hint: expect.stringContaining("Let the tsconfig include gen") }]);
});

test("an input that the tsconfig leaves out, and that its module would bring in, is a note", () => {
  const cwd = project({ "tsconfig.json": config({}, { exclude: ["src/old"] }), "src/old/a.ts": "export type A = 1;" });
  expect(first(cwd).notes).toMatchObject([{ hint: expect.stringContaining('"!src/old/a.ts"') }]);
  expect(first(cwd, { inputs: ["src", "!src/old/a.ts"] }).notes).toEqual([]);
});
