import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { generate } from "../../src/index.js";

export const repository = fileURLToPath(new URL("../..", import.meta.url));

const folders = [];

export function removeFolders() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A folder with these files, removed when the test file ends. */
export function temporaryFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "typegen-")));
  folders.push(folder);
  writeFiles(folder, files);
  return folder;
}

/** A strict ESM project that can import this repository's dev dependencies. */
export function temporaryProject(files) {
  const compilerOptions = { strict: true, module: "nodenext", target: "es2022", lib: ["es2022"], types: [] };
  const folder = temporaryFolder({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    ...files,
  });
  symlinkSync(join(repository, "node_modules"), join(folder, "node_modules"), "junction");
  return folder;
}

let bundles = 0;

/** Bundles these modules of a project together and returns all their exports. */
export async function load(folder, ...modules) {
  const outfile = join(folder, `${bundles++}.bundle.mjs`);
  const contents = modules.map((name) => `export * from ${JSON.stringify(`./${name}`)};`).join("\n");
  await build({ stdin: { contents, resolveDir: folder }, outfile, bundle: true, format: "esm", platform: "node" });
  return import(pathToFileURL(outfile).href);
}

/** Runs the generator on `src`, and throws its errors. */
export async function generateIn(folder, options = {}) {
  const result = await generate({ cwd: folder, inputs: ["src"], ...options });
  const errors = result.diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new Error(JSON.stringify(errors, null, 2));
  return result;
}

/** Generates from one source text. Returns the exports of the source, its schema module and the helpers' index. */
export async function generated(source, options = {}, files = {}) {
  const folder = temporaryProject({ "src/types.ts": source, ...files });
  await generateIn(folder, options);
  return load(folder, "src/types.ts", "gen/types.schema.ts", "gen/_typegen/index.ts");
}
