/** The output for published packages, against what the first release wrote for them. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { PACKAGES } from "../../corpus/entries.js";
import { prepare } from "../../corpus/project.js";
import { atMost, type Findings, progress, ratio, size } from "../report.js";
import { geometricMean } from "../statistics.js";
import { BENCH, GENERATE, runNode } from "../workspace.js";
import { folderBytes } from "./anatomy.js";

/** The bytes of the whole folder, for some of the entries that gave over 2 MB, at the versions that the corpus pins. */
const FIRST_RELEASE: Record<string, number> = {
  "aws-sdk-client-sqs": 3_040_998,
  "babel-types": 9_236_323,
  bullmq: 2_916_215,
  "discord-message": 3_268_460,
  got: 4_564_521,
  graphql: 2_649_783,
  "radix-ui-react-dialog": 4_640_929,
  "react-props": 3_099_084,
  "sentry-core": 3_218_902,
  "slack-types": 3_744_286,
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
