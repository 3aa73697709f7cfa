/** Judges each entry of the corpus on sample values. Arguments choose entries by name. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { generate } from "../../../src/index.js";
import { HARD_TYPES, PACKAGES, SOURCE_TREES } from "../entries.js";
import { prepare } from "../project.js";
import { judgeProject } from "./project.js";

const { values: given, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: {
    types: { type: "string", default: "300" },
    values: { type: "string", default: "60" },
    seed: { type: "string", default: "1" },
  },
});
const options = { types: Number(given.types), values: Number(given.values), seed: Number(given.seed) };
const entries = { ...PACKAGES, ...SOURCE_TREES, ...HARD_TYPES };

function printRow(name: string, figures: unknown[]): void {
  console.log(name.padEnd(26) + figures.map((figure) => String(figure).padStart(12)).join(""));
}

const totals = [0, 0, 0, 0, 0];
const explained = new Map<string, number>();
printRow("", ["types", "values", "refused", "unexplained", "CPU s"]);
for (const name of chosen.length > 0 ? chosen : Object.keys(entries)) {
  const entry = entries[name];
  if (!entry) throw new Error(`The corpus has no entry named ${name}`);
  const before = process.cpuUsage();
  const folder = prepare(name, entry);
  try {
    const { diagnostics } = await generate({ cwd: folder, inputs: "src", cache: false });
    const error = diagnostics.find(({ severity }) => severity === "error");
    if (error) throw new Error(error.message);
    const findings = await judgeProject(folder, options);
    const { user, system } = process.cpuUsage(before);
    const row = [
      findings.types,
      findings.values,
      findings.refused,
      findings.unexplained.length,
      Math.round((user + system) / 1e6),
    ];
    printRow(name, row);
    for (const [at, figure] of row.entries()) totals[at] = (totals[at] ?? 0) + figure;
    for (const [rule, count] of Object.entries(findings.explained))
      explained.set(rule, (explained.get(rule) ?? 0) + count);
    writeFileSync(join(folder, "unexplained.txt"), findings.unexplained.map((it) => `${it}\n`).join(""));
    if (findings.unexplained.length > 0) process.exitCode = 1;
  } catch (error) {
    console.log(`${name} could not be judged: ${(error as Error).stack}`);
    process.exitCode = 1;
  }
}
printRow("all", totals);
console.log("\nDocumented differences:");
for (const [rule, count] of [...explained].sort()) console.log(`${String(count).padStart(8)}  ${rule}`);
if (process.exitCode) console.log("\nThe others are in bench/corpus/work/<entry>/unexplained.txt.");
