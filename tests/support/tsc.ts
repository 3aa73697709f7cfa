import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "./generate.js";

export const COMPILERS = { 5: "typescript-5", 6: "typescript", 7: "typescript-7" };

/** All the options that generated code must pass under. */
export const STRICTEST = {
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noPropertyAccessFromIndexSignature: true,
  noImplicitReturns: true,
  noImplicitOverride: true,
  noFallthroughCasesInSwitch: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  allowUnreachableCode: false,
  declaration: true,
  module: "nodenext",
  target: "es2022",
  lib: ["es2022"],
  types: [],
};

/** The compiler's error lines for a project. Version 7 is the default because it is the quickest. */
export function typeErrors(folder, { version = 7, include = ["gen"], compilerOptions = {} } = {}) {
  const config = join(folder, "tsconfig.judge.json");
  const options = { ...STRICTEST, noEmit: true, skipLibCheck: true, ...compilerOptions };
  writeFileSync(config, JSON.stringify({ compilerOptions: options, include }));
  const tsc = join(repository, "node_modules", COMPILERS[version], "bin/tsc");
  const run = spawnSync(process.execPath, [tsc, "-p", config, "--pretty", "false"], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const errors = run.stdout.split("\n").filter((line) => /error TS\d+/.test(line));
  if (run.status !== 0 && errors.length === 0) throw new Error(`tsc failed: ${run.stdout}${run.stderr}`);
  return errors;
}
