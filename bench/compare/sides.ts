/** The two copies of typegen, and what each generates for one project. */
import { createHash } from "node:crypto";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import glob from "fast-glob";
import type * as Builder from "../../src/builder/index.js";
import type * as Generator from "../../src/index.js";
import type * as Sample from "../../src/sample/index.js";
import type * as Validate from "../../src/validate/index.js";
import type * as Helpers from "../../templates/index.js";
import { builtRelease, repository, scratch } from "./release.js";

export interface Both<T> {
  release: T;
  current: T;
}

export function mapBoth<From, To>({ release, current }: Both<From>, change: (side: From) => To): Both<To> {
  return { release: change(release), current: change(current) };
}

interface Library {
  generate: typeof Generator.generate;
  builder: typeof Builder;
  validateType: typeof Validate.validateType;
}

/** One side's library, with its output for a project. */
export interface Side extends Library {
  diagnostics: string[];
  helpers: typeof Helpers;
  /** The exports of each module, by its path in the output folder. */
  modules: Record<string, Record<string, unknown>>;
}

const entryOf = (root: string, entry: string) => import(pathToFileURL(join(root, "src", entry, "index.js")).href);

async function libraryAt(root: string): Promise<Library> {
  const [{ generate }, builder, { validateType }] = await Promise.all(
    ["", "builder", "validate"].map((entry) => entryOf(root, entry)),
  );
  return { generate, builder, validateType };
}

const releaseRoot = join(builtRelease(), "dist");
const libraries: Both<Library> = { release: await libraryAt(releaseRoot), current: await libraryAt(repository) };

/** The release draws the values, so that they stay the same while the working tree changes. */
export const { sample }: typeof Sample = await entryOf(releaseRoot, "sample");

export interface Project {
  /** It has its sources in `src`. The outputs are left in `release` and `current`, to be looked at. */
  folder: string;
  /** All that the sources depend on. The release's output is kept for as long as this stays the same. */
  identity: unknown;
  strictKeys?: boolean;
}

function generateInto(out: keyof Both<unknown>, { folder, strictKeys }: Project): void {
  const { diagnostics } = libraries[out].generate({ cwd: folder, inputs: "src", out, strictKeys, cache: false });
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new Error(`${out} cannot generate ${folder}: ${error.message}`);
  writeFileSync(join(folder, out, "diagnostics.json"), JSON.stringify(diagnostics.map(({ message }) => message)));
}

function generateBoth(project: Project): void {
  for (const out of Object.keys(libraries)) rmSync(join(project.folder, out), { recursive: true, force: true });
  const kept = join(scratch, "outputs", createHash("sha256").update(JSON.stringify(project)).digest("hex"));
  const out = join(project.folder, "release");
  if (existsSync(kept)) cpSync(kept, out, { recursive: true });
  else {
    generateInto("release", project);
    cpSync(out, kept, { recursive: true });
  }
  generateInto("current", project);
}

/** Both outputs go into one bundle, so that they share the sources' classes, and an instance is one to both. */
export async function sidesOf(project: Project): Promise<Both<Side>> {
  generateBoth(project);
  const { folder } = project;
  const paths = glob.sync("{release,current}/{**/*.schema.ts,_typegen/index.ts}", { cwd: folder }).sort();
  const contents = paths.map((path) => `export * as ${JSON.stringify(path)} from ${JSON.stringify(`./${path}`)};`);
  const outfile = join(folder, "both.bundle.mjs");
  buildSync({
    stdin: { contents: contents.join("\n"), resolveDir: folder },
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    logLevel: "error",
    // The sources of MobX expect their bundler to define this.
    define: { __DEV__: "false" },
  });
  const loaded = await import(pathToFileURL(outfile).href);
  return mapBoth<keyof Both<unknown>, Side>({ release: "release", current: "current" }, (out) => {
    const own = paths.filter((path) => path.startsWith(out) && path.endsWith(".schema.ts"));
    return {
      ...libraries[out],
      diagnostics: JSON.parse(readFileSync(join(folder, out, "diagnostics.json"), "utf8")),
      helpers: loaded[`${out}/_typegen/index.ts`],
      modules: Object.fromEntries(own.map((path) => [path.slice(out.length + 1), loaded[path]])),
    };
  });
}
