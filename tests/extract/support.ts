import { extractModules } from "../../src/extract/index.js";
import { openProject } from "../../src/project/open.js";
import { temporaryFolder } from "../support/generate.js";

/** A small library keeps each program quick to make. */
const compilerOptions = { strict: true, module: "nodenext", lib: ["es2022"], types: [] };

export function projectFolder(files) {
  return temporaryFolder({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    ...files,
  });
}

/** Extracts from the files under `src`. */
export function extracted(files, options = {}) {
  const cwd = projectFolder(typeof files === "string" ? { "src/types.ts": files } : files);
  return { cwd, ...extractFrom(cwd, options) };
}

export function extractFrom(cwd, { files = ["src"], ...options } = {}) {
  const { sources, inputs, baseDir } = openProject({ cwd, files });
  const result = extractModules(sources, { inputs, baseDir, tags: true, ...options });
  const named = (name) => Object.values(result.graph).find((declaration) => declaration.name === name);
  return { ...result, named, names: result.modules.flatMap(({ types }) => types.map(({ name }) => name)) };
}

/** Each diagnostic with the text that it underlines. */
export function underlined(diagnostics) {
  return diagnostics.map(({ position: { lineText, column, length }, ...rest }) => ({
    ...rest,
    text: lineText.slice(column - 1, column - 1 + length),
  }));
}
