// The steps of the build that follow tsc.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";
import { joinTemplates } from "../dist/src/project/output/templates.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

// The entries that run without the compiler, once more as CommonJS: Jest cannot `require` an ES module.
execFileSync(process.execPath, ["node_modules/typescript-7/bin/tsc", "-p", "tsconfig.cjs.json"], { stdio: "inherit" });
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');

// The command line in a few files, with the helpers already joined. Loading hundreds of modules took a fifth of a
// small run, and joining another fifth.
const contents = `export const joinTemplates = () => (${JSON.stringify(joinTemplates())});`;
const joined = { name: "joined", setup: (it) => it.onLoad({ filter: /output.templates\.js$/ }, () => ({ contents })) };
const { outputFiles } = await build({
  entryPoints: ["dist/src/cli/main.js"],
  outdir: "dist/bundle/cli",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  alias: { "ts-morph": "./dist/src/sources/compiler.js" },
  plugins: [joined],
  write: false,
  define: { "import.meta.url": "fileUrl" },
  logLevel: "warning",
});

// Node's loader of ES modules would take a third of a run that has nothing to do, but esbuild splits only those.
rmSync("dist/bundle", { recursive: true, force: true });
mkdirSync("dist/bundle/cli", { recursive: true });
const banner = '"use strict";\nconst fileUrl = require("node:url").pathToFileURL(__filename);';
for (const { path, text } of outputFiles) {
  const { code } = await transform(text.replace(/\bimport\((?="\.\/)/g, "require("), { format: "cjs", banner });
  writeFileSync(path, code);
}
