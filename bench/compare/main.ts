/** Runs a release and the working tree side by side, and fails on any difference that `explained.ts` does not list. */
import { parseArgs } from "node:util";
import { corpusBatches } from "./corpus.js";
import { runTrial } from "./difference.js";
import { inputsFor, OPERATIONS, type Operation, type Subject } from "./operations.js";
import { type Batch, randomBatches } from "./random.js";
import { Report } from "./report.js";
import { mapBoth, sidesOf } from "./sides.js";

const HELP = `npm run compare -- [options]
  --seeds 0-399      The random types. One seed generates that type alone.
  --scale 1          Without --seeds, this many times 400 types.
  --corpus a,b       Published types in place of random ones: real, all, or names of entries.
  --type T12         Only this type, in the module that it has in the whole run.
  --operations a,b   ${OPERATIONS.join(", ")}
  --ways a,b         generated, flat, open generic, built
  --samples 2        Valid values of each type. Each gives some twenty inputs.
  --reports 3        Examples of each kind of difference.
  --width 700        The most characters of a value in an example.
  --explained text   Shows the explained differences whose reason has this text.`;

const text = { type: "string" } as const;
const { values: given } = parseArgs({
  options: {
    ...{ seeds: text, scale: text, corpus: text, type: text, operations: text, ways: text },
    ...{ samples: text, reports: text, width: text, explained: text, help: { type: "boolean" } },
  },
});
const operations = (given.operations?.split(",") ?? OPERATIONS) as Operation[];
if (given.help || !operations.every((it) => OPERATIONS.includes(it))) {
  console.log(HELP);
  process.exit(given.help ? 0 : 2);
}

function batches(): Iterable<Batch> {
  const samples = Number(given.samples ?? 2);
  if (given.corpus) return corpusBatches(given.corpus.split(","), samples);
  const [first = 0, last = first] = given.seeds?.split("-").map(Number) ?? [0, 400 * Number(given.scale ?? 1) - 1];
  const seed = Number(given.type?.slice(1));
  const holdsType = ({ name }: Batch): boolean => {
    const [from = 0, to = 0] = name.split("-").map(Number);
    return seed >= from && seed <= to;
  };
  const all = randomBatches(first, last, samples);
  return given.type ? [...all].filter(holdsType) : all;
}

const isChosen = ({ name, way }: Subject): boolean =>
  name === (given.type ?? name) && (given.ways?.split(",").includes(way) ?? true);

const report = new Report({
  reports: Number(given.reports ?? 3),
  width: Number(given.width ?? 700),
  explained: given.explained === undefined ? undefined : new RegExp(given.explained),
});

let compared = 0;

function compare(subject: Subject): void {
  if (!isChosen(subject)) return;
  const { stackTraceLimit } = Error;
  // Stacks would take a fifth of the time. The examples are run again, with theirs.
  Error.stackTraceLimit = 0;
  for (const operation of operations.filter((it) => subject.calls.release[it])) {
    for (const input of inputsFor(operation, subject.inputs)) {
      report.add(runTrial(subject, operation, input));
      compared++;
    }
  }
  Error.stackTraceLimit = stackTraceLimit;
}

for (const batch of batches()) {
  const before = report.unexplained;
  try {
    const project = batch.prepare();
    const sides = await sidesOf(project);
    const calls = mapBoth(sides, ({ diagnostics }) => ({ diagnostics: () => ({ value: diagnostics }) }));
    compare({ name: batch.name, way: "generated", source: `// ${project.folder}`, calls, inputs: [] });
    for (const subject of batch.subjects(sides)) compare(subject);
    console.error(`${batch.name}: ${report.unexplained - before} unexplained, in ${project.folder}`);
  } catch (error) {
    console.error(`${batch.name} could not be compared: ${(error as Error).stack}`);
    process.exitCode = 1;
  }
}
report.print();
if (report.unexplained > 0 || compared === 0) process.exitCode = 1;
