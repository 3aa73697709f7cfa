/** The benchmark's command line. */
import { parseArgs } from "node:util";
import { COST_CASES } from "./cost/index.js";
import { CONTENDERS } from "./race/contenders.js";
import { SHAPES } from "./race/shapes.js";
import { OPERATIONS } from "./race/task.js";
import { SAMPLE_CASES } from "./samples/index.js";
import { SCALING_CASES } from "./scaling/cases.js";
import { WEIGHT_CASES } from "./weight/index.js";

const CHOICES = {
  suite: ["race", "weight", "cost", "scaling", "samples"],
  shape: Object.keys(SHAPES),
  operation: Object.keys(OPERATIONS),
  contender: Object.keys(CONTENDERS),
  case: [WEIGHT_CASES, COST_CASES, SCALING_CASES, SAMPLE_CASES].flatMap(Object.keys),
};

export type Filter = keyof typeof CHOICES;

export interface Options {
  quick: boolean;
  leaders: boolean;
  publish: boolean;
  filters: Map<Filter, string[]>;
}

const USAGE = `npm run bench -- [--quick] [--leaders] [--publish] [filters]

Each filter is a comma-separated list. --shape, --operation and --contender pick from the race,
and --case from the other suites.
${Object.entries(CHOICES)
  .map(([filter, names]) => `  --${filter.padEnd(10)} ${names.join(", ")}`)
  .join("\n")}

--leaders races only the leading peers, and leaves out the webhooks unless --shape names them:
  npm run bench -- --leaders --operation unbox

The contender "release" is the one of npm run compare, and runs only when it is named:
  npm run bench -- --contender typegen,release

A full run rewrites the results in docs/performance.md, and its chart. Any other writes both into bench/gen.
To make a full run in parts, give each only --suite or --operation, and then run --publish.`;

export function readOptions(): Options {
  const list = { type: "string" } as const;
  const flag = { type: "boolean" } as const;
  const filterOptions = { suite: list, shape: list, operation: list, contender: list, case: list };
  const { values } = parseArgs({
    options: { ...filterOptions, quick: flag, leaders: flag, publish: flag, help: flag },
  });
  const { quick = false, leaders = false, publish = false, help, ...lists } = values;
  if (help) {
    console.log(USAGE);
    process.exit(0);
  }
  const filters = new Map(Object.entries(lists).map(([filter, names]) => [filter as Filter, names.split(",")]));
  for (const [filter, names] of filters) {
    const unknown = names.find((name) => !CHOICES[filter].includes(name));
    if (unknown === undefined) continue;
    console.error(`There is no ${filter} named "${unknown}".\n\n${USAGE}`);
    process.exit(2);
  }
  if (leaders && !filters.has("shape"))
    filters.set(
      "shape",
      CHOICES.shape.filter((name) => name !== "webhooks"),
    );
  return { quick, leaders, publish, filters };
}
