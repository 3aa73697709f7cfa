import fs from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { BIN, contents, run, startTypegen, typegen } from "../support/cli.js";
import { repository, temporaryFolder, writeFiles } from "../support/generate.js";

const SCALE = Number(process.env.TYPEGEN_FUZZ_SCALE ?? 1);
const CACHE = "node_modules/.cache/typegen";

/** With no standard library a run takes a few milliseconds. */
const config = (options = {}) => JSON.stringify({ compilerOptions: { module: "preserve", noLib: true, ...options } });
const FILES = {
  "package.json": "{}",
  "tsconfig.json": '{ "extends": "./base.json" }',
  "base.json": config(),
  "src/a.ts": 'import type { Id } from "ids"; export interface A { id: Id; shared: Shared }',
  "src/deep/b.ts": 'import type { A } from "../a"; import type { X } from "../../lib/x"; export type B = A | X;',
  "lib/x.d.ts": "export type X = 1;",
  "types/shared.d.ts": "interface Shared { a: 1 }",
  "store/one/index.d.ts": "export type Id = 1;",
  "store/two/index.d.ts": "export type Id = 2;",
  "no-compiler.cjs": `process.on("exit", () => {
    if (Object.keys(require.cache).some((name) => name.includes("ts-morph"))) console.log("compiler");
  });`,
};

function link(cwd, name, target) {
  fs.mkdirSync(join(cwd, name, ".."), { recursive: true });
  fs.rmSync(join(cwd, name), { force: true });
  fs.symlinkSync(join(cwd, target), join(cwd, name), "junction");
}

function project() {
  const cwd = temporaryFolder(FILES);
  link(cwd, "node_modules/ids", "store/one");
  return cwd;
}

const PROBED = { NODE_OPTIONS: "--require ./no-compiler.cjs" };
const loadsCompiler = ({ stdout }) => stdout.includes("compiler");

test("a run or a check with no change does not load the compiler, unless the cache is off or damaged", () => {
  const cwd = project();
  const command = (...flags) => {
    const result = typegen(cwd, ["src/**/*.ts", ...flags], PROBED);
    expect(result).toMatchObject({ status: 0, stderr: "", stdout: expect.stringContaining("2 types in 2 modules") });
    return loadsCompiler(result);
  };
  expect(command("--no-cache")).toBe(true);
  expect(fs.existsSync(join(cwd, CACHE))).toBe(false);
  fs.rmSync(join(cwd, "gen"), { recursive: true });
  expect([command(), command(), command("--check"), command("--no-cache")]).toEqual([true, false, false, true]);

  for (const name of fs.readdirSync(join(cwd, CACHE))) {
    const bytes = fs.readFileSync(join(cwd, CACHE, name));
    bytes[bytes.length - 3] ^= 1;
    fs.writeFileSync(join(cwd, CACHE, name), bytes);
  }
  expect([command(), command()]).toEqual([true, false]);
  fs.rmSync(join(cwd, CACHE), { recursive: true });
  writeFiles(cwd, { [CACHE]: "a file in the way" });
  expect(command()).toBe(true);
});

test("another build of typegen does not trust the cache", () => {
  const copy = temporaryFolder();
  for (const name of ["bin", "dist/bundle", "templates", "package.json"]) {
    fs.cpSync(join(repository, name), join(copy, name), {
      recursive: true,
    });
  }
  fs.symlinkSync(join(repository, "node_modules"), join(copy, "node_modules"), "junction");
  const cwd = project();
  const command = () => run(cwd, process.execPath, [BIN.replace(repository, `${copy}/`), "src"], PROBED);
  expect([command(), command()].map(loadsCompiler)).toEqual([true, false]);
  fs.appendFileSync(join(copy, "dist/bundle/cli/main.cjs"), "// patched\n");
  expect(loadsCompiler(command())).toBe(true);
});

test("two runs at once leave a whole output and a sound cache", async () => {
  const cwd = project();
  const runs = [startTypegen(cwd, ["src"]), startTypegen(cwd, ["src"])];
  expect(await Promise.all(runs.map(({ exited }) => exited))).toEqual([0, 0]);
  expect(generate({ cwd, inputs: "src", check: true, cache: false }).success).toBe(true);
  expect(Object.keys(contents(cwd)).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  writeFiles(cwd, { "lib/x.d.ts": "export type X = 2;" });
  expect(typegen(cwd, ["src", "--check"]).status).toBe(1);
});

test.each([
  ["an edit", { "lib/x.d.ts": "export type X = 2;" }],
  ["a new file", { "src/new.ts": "export type New = 1;" }],
])("%s during a run is seen by the next", (_, files) => {
  const cwd = project();
  generate({
    cwd,
    inputs: "src",
    out: "src/gen",
    onProgress: ({ step }) => step === "write" && writeFiles(cwd, files),
  });
  expect(generate({ cwd, inputs: "src", out: "src/gen", check: true }).success).toBe(false);
});

/** Writes a file, and keeps its times. The texts of one file are all of one size. */
const put = (name, text) => (cwd, n) => {
  const before = fs.statSync(join(cwd, name), { throwIfNoEntry: false });
  writeFiles(cwd, { [name]: text(n) });
  if (before) fs.utimesSync(join(cwd, name), before.atime, before.mtime);
};
const remove = (name) => (cwd) => fs.rmSync(join(cwd, name), { recursive: true, force: true });
/** The file is there for two of the three values. */
const toggle = (name, text) => (cwd, n) => (n === 0 ? remove(name) : put(name, text))(cwd, n);

const EDITS = {
  dependency: put("lib/x.d.ts", (n) => `export type X = ${n};`),
  "a file that wins an import": toggle("lib/x.ts", (n) => `export type X = "${n}";`),
  input: toggle("src/c.ts", (n) => `export type C = ${n};`),
  "an input in a new folder": (cwd, n) =>
    (n ? put(`src/new/${n}/d.ts`, () => "export type D = 1;") : remove("src/new"))(cwd, n),
  "a warning or an error": put(
    "src/e.ts",
    (n) => ["export type E = 1;", "/** @format e */ export type E = string;", "export type E = F;"][n],
  ),
  global: toggle("types/more/extra.d.ts", (n) => `interface Shared { b: ${n} }`),
  "a package under @types": (cwd, n) =>
    (n ? put("node_modules/@types/x/index.d.ts", () => `interface Shared { c: ${n} }`) : remove("node_modules/@types"))(
      cwd,
      n,
    ),
  "a relinked package": (cwd, n) => link(cwd, "node_modules/ids", n ? "store/two" : "store/one"),
  "a nearer package": (cwd, n) =>
    (n ? put("src/node_modules/ids.d.ts", () => `export type Id = ${n}n;`) : remove("src/node_modules"))(cwd, n),
  "a base tsconfig": put("base.json", (n) =>
    config([{}, { module: "commonjs", rewriteRelativeImportExtensions: true }, { paths: { ids: ["./store/two"] } }][n]),
  ),
  "a nearer tsconfig": toggle("src/tsconfig.json", () =>
    JSON.stringify({ extends: "../base.json", include: [".", "../types"] }),
  ),
  "the package's type": put("package.json", (n) => JSON.stringify({ type: ["module", "commonjs"][n] })),
  "an edited module": (cwd) =>
    fs.existsSync(join(cwd, "gen/a.schema.ts")) && fs.appendFileSync(join(cwd, "gen/a.schema.ts"), "//"),
  "a deleted output": (cwd, n) => remove(["gen", "gen/_typegen/index.ts", "json"][n])(cwd),
  "a left-over module": put(
    "gen/deep/gone.schema.ts",
    () => "// @generated by typegen from src/gone.ts. Do not edit.\n",
  ),
  nothing: () => {},
};
const COMMANDS = [
  { inputs: "src", jsonSchema: "json" },
  { inputs: "src", jsonSchema: "json", strictKeys: true },
  { inputs: "src/deep/*.ts" },
];

test(
  "after any edits, a run gives what it gives with no cache",
  () => {
    const [cached, plain] = [project(), project()];
    const told = (cwd, options) => JSON.parse(JSON.stringify(generate({ cwd, ...options })).replaceAll(cwd, ""));
    const names = Object.keys(EDITS);
    const step = fc.record({
      n: fc.nat(2),
      command: fc.oneof({ weight: 4, arbitrary: fc.constant(0) }, fc.nat(2)),
      check: fc.boolean(),
    });
    const steps = fc.sample(step, { seed: 19, numRuns: 2 * names.length * SCALE });
    const order = fc
      .sample(fc.shuffledSubarray(names, { minLength: names.length }), { seed: 19, numRuns: 2 * SCALE })
      .flat();
    let recalled = 0;
    for (const [index, { n, command, check }] of steps.entries()) {
      for (const cwd of [cached, plain]) EDITS[order[index]](cwd, n);
      // The last of these is recalled, and must be as true as the first.
      for (const options of [...(check ? [{ check }] : []), {}, { check: !check }]) {
        let steps = 0;
        const result = told(cached, { ...COMMANDS[command], ...options, onProgress: () => steps++ });
        expect(result, `${order[index]} ${n}`).toEqual(told(plain, { ...COMMANDS[command], ...options, cache: false }));
        if (steps === 0) recalled++;
      }
      for (const folder of ["gen", "json"]) expect(contents(cached, folder)).toEqual(contents(plain, folder));
      // An error would hide every later edit.
      if (order[index].endsWith("error") && n === 2) for (const cwd of [cached, plain]) remove("src/e.ts")(cwd);
    }
    expect(recalled).toBeGreaterThanOrEqual(steps.length * 0.9);
  },
  180_000 * SCALE,
);
