/** Where the benchmark keeps what it makes, and how it runs other programs. */
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, buildSync } from "esbuild";

export const BENCH = fileURLToPath(new URL("..", import.meta.url));
export const REPOSITORY = join(BENCH, "..");
export const TYPEGEN = join(REPOSITORY, "bin/typegen.js");
export const GENERATE = [TYPEGEN, "src", "--out", "gen"];
export const TYPIA = join(BENCH, "node_modules/typia/lib/executable/typia.js");
export const TYPIA_ARGUMENTS = ["generate", "--input", "typia", "--output", "typia-out", "--project", "tsconfig.json"];

const COMPILER_OPTIONS = {
  strict: true,
  skipLibCheck: true,
  module: "nodenext",
  target: "es2022",
  lib: ["es2022"],
  types: [],
};

export function tsconfigWith(options: object): string {
  return JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, ...options }, include: ["src"] });
}

/** A fresh TypeScript project under `gen`, with these files. */
export function createProject(name: string, files: Record<string, string>): string {
  const folder = join(BENCH, "gen", name);
  rmSync(folder, { recursive: true, force: true });
  writeFiles(folder, {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": tsconfigWith({}),
    ...files,
  });
  return folder;
}

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** Runs a Node program to its end, and returns what it printed. */
export function runNode(cwd: string, args: string[]): string {
  return execFileSync(process.execPath, args, { cwd, encoding: "utf8", stdio: "pipe", timeout: 300_000 });
}

export function bundle(options: BuildOptions): string {
  const { outputFiles } = buildSync({ bundle: true, format: "esm", platform: "node", logLevel: "error", ...options });
  return outputFiles?.[0]?.text ?? "";
}

/** What a browser would load for this source text. */
export function minified(resolveDir: string, contents: string): string {
  return bundle({ stdin: { contents, resolveDir }, minify: true, write: false, platform: "browser" });
}
