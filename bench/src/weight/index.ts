/** What generated code weighs: in the repository, for the type checker and in a bundle. */
import { join } from "node:path";
import { interleave, measure } from "../cost/measure.js";
import { atMost, duration, type Findings, progress, type Report, type Settings, size } from "../report.js";
import { createProject, GENERATE, REPOSITORY, runNode, tsconfigWith } from "../workspace.js";
import { bytesByPurpose, folderBytes, PURPOSES } from "./anatomy.js";
import { bundles } from "./bundles.js";
import { corpus } from "./corpus.js";
import { form } from "./form.js";

const WEBHOOKS = { "src/event.ts": 'export type { WebhookEvent } from "@octokit/webhooks-types";\n' };
const STRIPE = { "src/event.ts": 'import type Stripe from "stripe";\nexport type StripeEvent = Stripe.Event;\n' };

export const WEIGHT_CASES: Record<string, (repeats: number) => Findings> = {
  webhooks: () => wholeFolder("WebhookEvent", WEBHOOKS, 2.2e6),
  stripe: () => wholeFolder("Stripe.Event", STRIPE, 8e6),
  corpus,
  tsc: typeCheck,
  bundles,
  form,
};

export function measureWeight({ quick, selects }: Settings): Report {
  const findings = Object.entries(WEIGHT_CASES)
    .filter(([name]) => selects("case", name))
    .map(([name, run]) => {
      progress(`Weight: ${name}`);
      return run(quick ? 1 : 3);
    });
  const header = ["Type", ...PURPOSES, "CPU time to generate"];
  return {
    tables: [{ title: "Where the bytes of a folder are", header, rows: findings.flatMap(({ rows }) => rows) }],
    targets: findings.flatMap(({ targets }) => targets),
  };
}

function wholeFolder(type: string, files: Record<string, string>, limit: number): Findings {
  const project = createProject(type, files);
  const { cpu, peakBytes } = measure(project, GENERATE);
  const total = folderBytes(join(project, "gen"));
  const shares = [...bytesByPurpose(join(project, "gen")).values()].map(
    (bytes) => `${size(bytes)} (${Math.round((100 * bytes) / total)}%)`,
  );
  return {
    rows: [[type, ...shares, duration(cpu)]],
    targets: [
      atMost(`${type}: the whole folder`, total, limit, size),
      atMost(`${type}: peak memory to generate`, peakBytes, 1e9, size),
    ],
  };
}

/** The program imports the validator, so that an output which fails to resolve cannot pass for a light one. */
function typeCheck(repeats: number): Findings {
  const tsc = [join(REPOSITORY, "node_modules/typescript/bin/tsc"), "--noEmit"];
  // A tsconfig with no `lib`, as most have, brings the DOM's types too.
  const files = { ...WEBHOOKS, "tsconfig.json": tsconfigWith({ lib: undefined }) };
  const withOutput = (language: string): string => {
    const user = 'import { isWebhookEvent } from "../gen/event.schema.js";\nisWebhookEvent(null);\n';
    const project = createProject(`tsc-${language}`, { ...files, "src/main.ts": user });
    runNode(project, [...GENERATE, "--emit", language]);
    return project;
  };
  const { alone, ts, js } = interleave(repeats, {
    alone: { cwd: createProject("tsc-alone", files), args: tsc },
    ts: { cwd: withOutput("ts"), args: tsc },
    js: { cwd: withOutput("js"), args: tsc },
  });
  return {
    rows: [],
    targets: [
      atMost(`tsc 6 with the webhooks' output, over the types alone (${duration(alone.cpu)})`, ts.cpu / alone.cpu, 5),
      atMost("The same with `--emit js`", js.cpu / alone.cpu, 1.4),
    ],
  };
}
