/**
 * Shows that the tests can fail: plants each fault in a copy of the repository, and runs tests until one catches it.
 *
 *     npx tsx bench/src/faults/main.ts [part of a name]...
 */
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { FAULTS, type PlantedFault, TESTS } from "./list.js";

const REPOSITORY = fileURLToPath(new URL("../../..", import.meta.url));
const COPIED = ["src", "templates", "tests", "package.json", "tsconfig.json", "vitest.config.ts"];

const copy = mkdtempSync(join(tmpdir(), "typegen-faults-"));

/** The names of the tests that fail. A file that does not even load has caught nothing. */
function failuresOf(file: string): string[] {
  const report = join(copy, "report.json");
  const cache = ["--experimental.fsModuleCache", `--experimental.fsModuleCachePath=${join(copy, "cache")}`];
  const vitest = ["node_modules/vitest/vitest.mjs", "run", "--bail=1", "--reporter=json", `--outputFile=${report}`];
  rmSync(report, { force: true });
  spawnSync(process.execPath, [...vitest, ...cache, file], { cwd: copy });
  const { testResults, success } = JSON.parse(readFileSync(report, "utf8"));
  const tests: { status: string; fullName: string }[] = testResults[0].assertionResults;
  const failures = tests.filter(({ status }) => status === "failed").map(({ fullName }) => fullName);
  if (!success && failures.length === 0) throw new Error(`${file} did not run: ${testResults[0].message}`);
  return failures;
}

const passing = new Set<string>();

/** A failure says something only of tests that pass with no fault planted. */
function expectPassing(tests: string): void {
  const [failure] = passing.has(tests) ? [] : failuresOf(tests);
  if (failure) throw new Error(`${tests} fails with no fault planted: ${failure}`);
  passing.add(tests);
}

/** The test that catches the fault, if one does. */
function catcherOf({ file, from, to, first }: PlantedFault): string | undefined {
  const sound = readFileSync(join(copy, file), "utf8");
  for (const tests of new Set([TESTS[first], ...Object.values(TESTS)])) {
    expectPassing(tests);
    writeFileSync(join(copy, file), sound.split(from).join(to));
    const [failure] = failuresOf(tests);
    writeFileSync(join(copy, file), sound);
    if (failure) return `${tests}: ${failure}`;
  }
  return undefined;
}

try {
  for (const name of COPIED) cpSync(join(REPOSITORY, name), join(copy, name), { recursive: true });
  symlinkSync(join(REPOSITORY, "node_modules"), join(copy, "node_modules"), "junction");
  const filters = process.argv.slice(2);
  const faults = FAULTS.filter(({ name }) => filters.length === 0 || filters.some((part) => name.includes(part)));
  const stale = faults.filter(({ file, from }) => readFileSync(join(copy, file), "utf8").split(from).length !== 2);
  if (stale.length > 0)
    throw new Error(`The text of these is not there just once: ${stale.map((it) => it.name).join("; ")}`);

  let caught = 0;
  for (const fault of faults) {
    const catcher = catcherOf(fault);
    if (catcher) caught++;
    console.log(catcher ? `caught  ${fault.name} (${catcher})` : `MISSED  ${fault.name}`);
  }
  console.log(`${caught} of ${faults.length} caught`);
  process.exitCode = caught === faults.length ? 0 : 1;
} finally {
  rmSync(copy, { recursive: true, force: true });
}
