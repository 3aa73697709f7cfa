import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../../src/cli/diagnostics.js";
import { colorsFor } from "../../src/cli/terminal.js";
import { BIN, contents, modules, read, run, typegen } from "../support/cli.js";
import { load, temporaryFolder, temporaryProject, writeFiles } from "../support/generate.js";

const USER =
  "export interface User {\n  /** @minLength 2 */\n  name: string;\n}\nexport type Role = 'admin' | 'guest';\n";
const ESCAPE = "\x1b[";

describe("usage", () => {
  const folder = temporaryFolder({
    "no-compiler.cjs": `process.on("exit", () => {
      if (Object.keys(require.cache).some((name) => name.includes("ts-morph"))) process.exitCode = 99;
    });`,
  });
  const watched = { NODE_OPTIONS: "--require ./no-compiler.cjs" };

  test("--help and --version answer without the compiler", () => {
    const help = typegen(folder, ["--help"], watched);
    expect(help).toMatchObject({ status: 0, stdout: expect.stringMatching(/--strict-keys[\s\S]*Examples:/) });
    expect(typegen(folder, ["--version"], watched)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^\d+\./),
    });
    expect(typegen(folder, ["src"], watched).status).toBe(99);
  });

  test.each([
    ["", "missing required argument"],
    ["src --chek", "Did you mean --check"],
    ["src --only is,write", '"write"'],
    ["src --max-depth 1.5", "whole number"],
    ["src --import-extension mjs", "js, ts, none"],
    ["src --json-schema s --json-schema-target draft-04", "draft-07"],
    ["src --json-schema-target draft-07", "needs --json-schema"],
    ["src --json-schema --check", "--json-schema needs a value, and --check is a flag"],
    ["src -qo -w", "-qo needs a value"],
    ["inspect src --symbols --no-tags", "--symbols needs a value"],
    ["src --emit mjs", "ts, js"],
    ["src --check --watch", "cannot be used with"],
  ])("typegen %s is wrong usage", (args, told) => {
    const { status, stderr } = typegen(folder, args.split(" ").filter(Boolean));
    expect(stderr).toContain(told);
    expect(status).toBe(2);
  });
});

test("a run, --check, an error and a file in the way", () => {
  const folder = temporaryProject({
    "src/user.ts": USER,
    "src/a.ts": "export type A = 1;",
    "src/b.ts": "export type B = 1;",
  });
  const first = typegen(folder, ["src"], { CI: "true" });
  expect(first).toMatchObject({ status: 0, stderr: "" });
  expect(first.stdout).toMatch(
    /^✓ 4 types in 3 modules → gen: wrote 3 files and the helpers in [\d.]+ m?s \(\d+ kB\)\n$/,
  );

  const crlf = Object.entries(contents(folder)).map(([name, text]) => [`gen/${name}`, text.replaceAll("\n", "\r\n")]);
  writeFiles(folder, Object.fromEntries(crlf));
  expect(typegen(folder, ["src", "--check", "--quiet"])).toEqual({ status: 0, stdout: "", stderr: "" });

  const before = contents(folder);
  rmSync(join(folder, "src/b.ts"));
  writeFiles(folder, { "src/a.ts": "export type A = 2;", "src/c.ts": "export type C = 1;" });
  const check = typegen(folder, ["src", "--check"]);
  expect(check.stderr).toMatch(/stale +gen\/a.schema.ts\n +left over +gen\/b.schema.ts\n +missing +gen\/c.schema.ts/);
  expect(check.status).toBe(1);

  writeFiles(folder, { "src/a.ts": "export interface A {\n  owner: Usr;\n}\n" });
  const broken = typegen(folder, ["src"], { FORCE_COLOR: "1", NO_COLOR: "1" });
  expect(broken.stderr).toMatch(/^src\/a\.ts:2:10 - error: .*Usr.*\n\n {2}2 \| {3}owner: Usr;\n {4}\| {10}~~~\n/);
  expect(broken.stderr).not.toMatch(/^\s+at /m);
  expect(broken.stderr).not.toContain(ESCAPE);
  expect(broken.status).toBe(1);
  expect(contents(folder)).toEqual(before);

  writeFiles(folder, { "src/a.ts": "export type A = 2;", "gen/c.schema.ts": "// mine" });
  const blocked = typegen(folder, ["src"], { FORCE_COLOR: "1" });
  expect(blocked.stderr).toContain("gen/c.schema.ts is in the way");
  expect(blocked.stderr).toContain(ESCAPE);
  expect(blocked.status).toBe(1);
  expect(contents(folder)).toEqual({ ...before, "c.schema.ts": "// mine" });
});

test("a warning passes, unless --fail-on-warning", () => {
  const folder = temporaryProject({ "src/a.ts": "/** @format colour */\nexport type Colour = string;" });
  const strict = typegen(folder, ["src", "--fail-on-warning"]);
  expect(strict).toMatchObject({ status: 1, stderr: expect.stringMatching(/^src\/a\.ts:1:\d+ - warning: .*colour/) });
  expect(existsSync(join(folder, "gen"))).toBe(false);
  expect(typegen(folder, ["src"])).toMatchObject({ status: 0, stdout: expect.stringContaining("1 warning") });
});

test("every flag reaches the output", async () => {
  const folder = temporaryProject({
    "lib/model/user.ts": `${USER}export type Nest = Nest[];`,
    "config/types.json": '{ "compilerOptions": { "lib": ["es2022"], "types": [] } }',
  });
  const flags = "-o out -p config/types.json --root lib -s *,!Role --only is --strict-keys --no-tags --max-depth 5";
  const more = "--import-extension ts --json-schema schemas --json-schema-target draft-07";
  expect(typegen(folder, ["lib", ...`${flags} ${more}`.split(" ")])).toMatchObject({ status: 0, stderr: "" });
  expect(modules(folder, "out")).toEqual(["model/user.schema.ts"]);
  expect(read(folder, "out/model/user.schema.ts")).toContain('"../../lib/model/user.ts"');
  const module = await load(folder, "out/model/user.schema.ts");
  expect(Object.keys(module).filter((name) => /^(is|validate|unbox)[A-Z]/.test(name))).toEqual(["isNest", "isUser"]);
  expect([{ name: "" }, { name: "Ann", age: 1 }].map(module.isUser)).toEqual([true, false]);
  expect([[[]], [[[[[[[[[]]]]]]]]]].map(module.isNest)).toEqual([true, false]);
  expect(JSON.parse(read(folder, "schemas/User.json"))).toMatchObject({
    $schema: "http://json-schema.org/draft-07/schema#",
    additionalProperties: false,
  });
});

test("inspect prints the graph and writes nothing", () => {
  const folder = temporaryProject({ "src/user.ts": USER });
  const { status, stdout } = typegen(folder, ["inspect", "src", "--symbols", "User"]);
  expect(JSON.parse(stdout)).toEqual({ User: expect.objectContaining({ typeName: "Object", exportedAs: ["User"] }) });
  expect(status).toBe(0);
  expect(existsSync(join(folder, "gen"))).toBe(false);
  expect(typegen(folder, ["inspect", "lib"])).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("No input file matches"),
  });
});

test.skipIf(process.platform === "win32")("a disk that fills up leaves the output as it was", () => {
  const folder = temporaryProject({ "src/a.ts": "export type A = 1;", "src/b.ts": "export type B = 1;" });
  typegen(folder, ["src"]);
  const before = contents(folder);
  const keys = Array.from({ length: 300 }, (_, index) => `key${index}: string`).join(";");
  writeFiles(folder, { "src/a.ts": "export type A = 2;", "src/b.ts": `export interface B { ${keys} }` });
  const { status, stderr } = run(folder, "sh", ["-c", 'ulimit -f 40; exec "$0" "$1" src', process.execPath, BIN]);
  expect(stderr).toMatch(/^error: EFBIG/);
  expect(status).toBe(1);
  expect(contents(folder)).toEqual(before);
  expect(readdirSync(join(folder, "gen"))).toEqual(["_typegen", "a.schema.ts", "b.schema.ts"]);
});

test("a code frame shows the fault in a long line, and no control character", () => {
  const lineText = `\t${"a".repeat(500)} Missing \x1b[31m${"b".repeat(500)}`;
  const position = { fileName: "/app/src/a.ts", line: 7, column: 503, length: 7, lineText };
  const diagnostic = {
    severity: "error",
    message: "Unknown.",
    hint: "Import it.",
    position,
    trail: ["Order", "items"],
  };
  const [head, , code, marks, trail] = formatDiagnostic(diagnostic, "/app", colorsFor({})).split("\n");
  expect(head).toBe("src/a.ts:7:503 - error: Unknown. Import it.");
  expect(code.length).toBeLessThan(120);
  expect(code).not.toContain(ESCAPE);
  expect(marks.indexOf("~~~~~~~")).toBe(code.indexOf("Missing"));
  expect(trail).toContain("Order > items");
});
