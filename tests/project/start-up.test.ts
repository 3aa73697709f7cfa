import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findInputs } from "../../src/project/inputs.js";
import { cutOut, libraryFile, requireFromMorph } from "../../src/sources/library.js";
import { typegen } from "../support/cli.js";
import { temporaryFolder, temporaryProject } from "../support/generate.js";

test("each file of the standard library is cut out as ts-morph gives it", () => {
  const files = requireFromMorph("@ts-morph/common").getLibFiles();
  expect(files.length).toBeGreaterThan(50);
  expect(files.filter(({ fileName, text }) => cutOut(fileName) !== text).map(({ fileName }) => fileName)).toEqual([]);
  expect(libraryFile("lib.es1999.d.ts")).toBeUndefined();
});

test("the usual inputs give the files that the glob library gives", () => {
  const names =
    "a.ts b.tsx .c.ts d.TS e.d.ts .hidden/f.ts g.ts/h.ts node_modules/i.ts x/node_modules/j.ts x/[k]/l.ts x-m.ts";
  const cwd = temporaryFolder(Object.fromEntries(names.split(" ").map((name) => [`src/${name}`, ""])));
  symlinkSync(join(cwd, "src/x"), join(cwd, "src/linked"), "junction");
  if (process.platform !== "win32") symlinkSync(join(cwd, "src/.hidden/f.ts"), join(cwd, "src/link.ts"));
  const filesOf = (pattern) => findInputs(cwd, [pattern]).files;
  expect(filesOf("src/**/*.ts")).toEqual(filesOf("src/**/*.{ts,none}"));
  expect(filesOf("src")).toEqual(filesOf("src/**/*.{ts,tsx}"));
  expect(filesOf("src")).toContain(`${cwd}/src/x/[k]/l.ts`);
});

test("the usual command loads only the compiler of ts-morph, and no fast-glob", () => {
  const cwd = temporaryProject({
    "src/a.ts": "export interface A { at: Date }",
    "probe.cjs": `process.on("exit", () => {
      console.error(Object.keys(require.cache).filter((name) => /fast-glob|ts-morph-common/.test(name)).join());
    });`,
  });
  const { status, stderr } = typegen(cwd, ["src/**/*.ts"], { NODE_OPTIONS: "--require ./probe.cjs" });
  expect([status, stderr.trim()]).toEqual([0, ""]);
});
