/** The output for published packages, against what the first release wrote for them. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { PACKAGES } from "../../corpus/entries.js";
import { prepare } from "../../corpus/project.js";
import { atMost, type Findings, progress, ratio, size } from "../report.js";
import { geometricMean } from "../statistics.js";
import { BENCH, GENERATE, runNode } from "../workspace.js";
import { folderBytes } from "./anatomy.js";

/**
 * The bytes of the whole folder, for every one of the corpus's `PACKAGES` that gave over 2 MB, at the versions that it
 * pins. Six more gave an error, or nothing in 200 seconds of CPU time.
 */
const FIRST_RELEASE: Record<string, number> = {
  "aws-sdk-client-sqs": 3_040_998,
  "babel-types": 9_236_323,
  bullmq: 2_916_215,
  "chart.js": 144_227_141,
  "discord-message": 3_268_460,
  "fhir-patient": 12_152_196,
  got: 4_564_521,
  graphql: 2_649_783,
  ioredis: 10_711_203,
  "mikro-orm-core": 4_713_072,
  "playwright-core": 4_686_157,
  "radix-ui-react-dialog": 4_640_929,
  "react-props": 3_099_084,
  rollup: 2_583_712,
  "sentry-core": 3_218_902,
  sequelize: 7_770_390,
  "slack-types": 3_744_286,
  "socket.io": 2_808_630,
  "tanstack-table-core": 4_694_594,
  "three-scene": 7_831_707,
  "trpc-router": 3_310_942,
  typeorm: 7_091_045,
  vue: 29_452_082,
  yjs: 4_547_785,
};

const GOAL = 0.35;

export function corpus(): Findings {
  const what = `${Object.keys(FIRST_RELEASE).length} packages that gave over 2 MB, over the first release: geometric mean`;
  if (!existsSync(join(BENCH, "corpus/node_modules"))) {
    return { rows: [], targets: [{ ...atMost(what, Number.NaN, GOAL), measured: "the corpus is not installed" }] };
  }
  const shares = Object.entries(FIRST_RELEASE).map(([name, before]) => {
    const entry = PACKAGES[name];
    if (!entry) throw new Error(`The corpus has no entry named "${name}"`);
    const project = prepare(name, entry);
    runNode(project, [...GENERATE, "--no-cache"]);
    const bytes = folderBytes(join(project, "gen"));
    progress(`  ${name}: ${size(before)} to ${size(bytes)}`);
    return bytes / before;
  });
  const target = atMost(what, geometricMean(shares), GOAL);
  const range = `${ratio(Math.min(...shares))} to ${ratio(Math.max(...shares))}`;
  return { rows: [], targets: [{ ...target, measured: `${target.measured} (${range})` }] };
}
