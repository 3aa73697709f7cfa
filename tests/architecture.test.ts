import { readFileSync } from "node:fs";
import { posix } from "node:path";
import glob from "fast-glob";
import ts from "typescript";
import { expect, test } from "vitest";
import { repository } from "./support/generate.js";

/** What each folder may import besides itself and `templates/`. */
const MAY_IMPORT = {
  templates: [],
  common: [],
  sources: ["common", "ts-morph", "fast-glob", "picomatch", "node:"],
  extract: ["common", "sources", "ts-morph", "picomatch", "node:"],
  compile: ["common"],
  print: ["common"],
  emit: ["common", "compile"],
  project: ["common", "sources", "extract", "compile", "emit", "ts-morph", "chokidar", "node:"],
  library: ["common", "extract", "compile", "project", "node:"],
  cli: ["common", "sources", "project", "library", "commander", "picocolors", "node:"],
  vite: ["common", "sources", "project", "cli", "picocolors", "vite"],
  validate: ["common", "compile", "print"],
  builder: ["common", "compile", "print", "validate"],
  sample: ["compile", "fast-check", "@eslint-community/regexpp"],
  "index.ts": ["common", "project", "library"],
};

const folderOf = (file) => file.split("/")[file.startsWith("src/") ? 1 : 0];

const imports = new Map(
  glob.sync("{src,templates}/**/*.ts", { cwd: repository }).map((file) => {
    const { importedFiles } = ts.preProcessFile(readFileSync(posix.join(repository, file), "utf8"));
    const resolve = ({ fileName }) =>
      fileName.startsWith(".") ? posix.join(posix.dirname(file), fileName).replace(/\.js$/, ".ts") : fileName;
    return [file, importedFiles.map(resolve)];
  }),
);

test("each folder imports only what it may", () => {
  const strays = [...imports].flatMap(([file, targets]) => {
    const allowed = [folderOf(file), "templates", ...MAY_IMPORT[folderOf(file)]];
    const nameOf = (target) => (imports.has(target) ? folderOf(target) : target.replace(/^node:.*/, "node:"));
    return targets.filter((target) => !allowed.includes(nameOf(target))).map((target) => `${file} -> ${target}`);
  });
  expect(imports.size).toBeGreaterThan(50);
  expect(strays).toEqual([]);
});

test("no import cycle between folders", () => {
  const edges = [...imports]
    .flatMap(([file, targets]) => targets.filter((to) => imports.has(to)).map((to) => [file, to].map(posix.dirname)))
    .filter(([from, to]) => from !== to);
  const reachedFrom = (start) => {
    const reached = new Set([start]);
    for (const folder of reached) for (const [from, to] of edges) if (from === folder) reached.add(to);
    return reached;
  };
  const cyclic = edges.filter(([from, to]) => reachedFrom(to).has(from)).map((edge) => edge.join(" -> "));
  expect([...new Set(cyclic)]).toEqual([]);
});

test("a folder of the front end imports only from the layers below it", () => {
  const layers = ["checker", "errors", "jsdoc", "exports", "aliases", "nodes", "graph"];
  const layerOf = (file) => (file.startsWith("src/extract/") ? layers.indexOf(file.split("/")[2]) : -1);
  const upward = [...imports]
    .filter(([file]) => layerOf(file) >= 0)
    .flatMap(([file, targets]) => targets.filter((to) => layerOf(to) > layerOf(file)).map((to) => `${file} -> ${to}`));
  expect(upward).toEqual([]);
});

test("only the recorded file system reads the user's disk, or the cache could hide a change", () => {
  const readers = [...imports].filter(([, targets]) => targets.some((target) => /^(node:)?fs\b/.test(target)));
  expect(readers.map(([file]) => posix.basename(file)).sort()).toEqual(
    // The others take only a type from it, or read only typegen's own files and the cache, or write.
    [
      "cache-files.ts",
      "file-system.ts",
      "globs.ts",
      "library.ts",
      "preload.ts",
      "run-cache.ts",
      "templates.ts",
      "write.ts",
    ],
  );
});

test("no folder has more than 16 files", () => {
  const folders = [...imports.keys()].map((file) => posix.dirname(file));
  expect(folders.filter((folder, at) => folders.slice(0, at).filter((it) => it === folder).length === 16)).toEqual([]);
});

test("no exported type name has two meanings", () => {
  const names = [...imports.keys()].flatMap((file) =>
    [...readFileSync(posix.join(repository, file), "utf8").matchAll(/^export (?:interface|type|class) (\w+)/gm)].map(
      ([, name]) => name,
    ),
  );
  // The builder's public names are those of Dilswer and Typizator.
  expect(names.filter((name, at) => names.indexOf(name) < at).sort()).toEqual(["Schema", "ValidationError"]);
});
