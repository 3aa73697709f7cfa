import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Entry } from "./entries.js";

const here = fileURLToPath(new URL(".", import.meta.url));
/** Next.js is too heavy to install for the sake of one adapter. */
const filter = (path: string) => !/adapters[\\/]next/.test(path);
const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  lib: ["esnext", "dom"],
  module: "preserve",
  types: ["node"],
  jsx: "react-jsx",
  skipLibCheck: true,
  noEmit: true,
};

/** Makes the entry a fresh project, and returns its folder. */
export function prepare(name: string, { source, tree, paths }: Entry): string {
  const folder = join(here, "work", name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, "src"), { recursive: true });
  const home = tree && join(here, "node_modules", tree);
  if (home) cpSync(join(home, "src"), join(folder, "src"), { recursive: true, filter });
  if (source) writeFileSync(join(folder, "src/types.ts"), source);
  const manifest = home ? JSON.parse(readFileSync(join(home, "package.json"), "utf8")) : {};
  const { optionalDependencies, peerDependenciesMeta } = manifest;
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ type: "module", optionalDependencies, peerDependenciesMeta }),
  );
  const tsconfig = { compilerOptions: { ...COMPILER_OPTIONS, paths }, include: ["src", "gen"] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(tsconfig));
  return folder;
}
