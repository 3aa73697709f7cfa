/** The output for published packages, against what the release `b795691` wrote for them. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { PACKAGES } from "../../corpus/entries.js";
import { prepare } from "../../corpus/project.js";
import { atMost, type Findings, progress, ratio, size } from "../report.js";
import { geometricMean } from "../statistics.js";
import { BENCH, GENERATE, runNode } from "../workspace.js";
import { folderBytes } from "./anatomy.js";

/** The bytes of the whole folder, for every one of the corpus's `PACKAGES` that gave over 2 MB, at the versions that it pins. */
const RELEASED_BYTES: Record<string, number> = {
  "babel-types": 3_509_513,
  "chart.js": 3_852_472,
  eslint: 2_078_207,
  fastify: 2_921_307,
  "fhir-patient": 4_839_809,
  mongodb: 2_203_971,
  "sentry-core": 2_106_908,
  sequelize: 2_342_444,
  "slack-types": 2_258_892,
  vite: 6_125_967,
  vue: 4_323_033,
};

const GOAL = 0.55;

export function corpus(): Findings {
  const what = `${Object.keys(RELEASED_BYTES).length} packages that gave over 2 MB, over the release b795691: geometric mean`;
  if (!existsSync(join(BENCH, "corpus/node_modules"))) {
    return { rows: [], targets: [{ ...atMost(what, Number.NaN, GOAL), measured: "the corpus is not installed" }] };
  }
  const shares = Object.entries(RELEASED_BYTES).map(([name, before]) => {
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
