// Builds the entries that run without the compiler once more, as CommonJS: Jest cannot `require` an ES module.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

const cwd = new URL("..", import.meta.url);
execFileSync(process.execPath, ["node_modules/typescript-7/bin/tsc", "-p", "tsconfig.cjs.json"], {
  cwd,
  stdio: "inherit",
});
writeFileSync(new URL("dist/cjs/package.json", cwd), '{ "type": "commonjs", "sideEffects": false }\n');
