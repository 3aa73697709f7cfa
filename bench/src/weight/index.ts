/** What generated code weighs: in the repository, for the type checker and in a bundle. */
import { statSync } from "node:fs";
import { join } from "node:path";
import { interleave, type Job, measure } from "../cost/measure.js";
import { atMost, duration, type Findings, progress, type Report, type Settings, size } from "../report.js";
import { createProject, GENERATE, REPOSITORY, runNode, tsconfigWith } from "../workspace.js";
import { bytesByPurpose, folderBytes, PURPOSES } from "./anatomy.js";
import { bundles, workAtLoad } from "./bundles.js";
import { corpus } from "./corpus.js";
import { form } from "./form.js";

const WEBHOOKS = { "src/event.ts": 'export type { WebhookEvent } from "@octokit/webhooks-types";\n' };
const STRIPE = { "src/event.ts": 'import type Stripe from "stripe";\nexport type StripeEvent = Stripe.Event;\n' };
const INTERFACE = { "src/event.ts": "export interface Visit { id: number; page: string; at: Date }\n" };
const BUTTON = `import type { ComponentProps } from "react";
export interface ButtonProps extends ComponentProps<"button"> { busy?: boolean }`;

/** A tsconfig with no `lib`, as most have, brings the DOM's types too. */
const WITH_DOM = { "tsconfig.json": tsconfigWith({ lib: undefined }) };

export const WEIGHT_CASES: Record<string, (repeats: number) => Findings> = {
  webhooks: () => wholeFolder("WebhookEvent", WEBHOOKS, 1.1e6),
  stripe: () => wholeFolder("Stripe.Event", STRIPE, 4e6),
  corpus,
  button: buttonProps,
  tsc: typeCheck,
  bundles,
  load: workAtLoad,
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

function buttonProps(): Findings {
  const project = createProject("button", { ...WITH_DOM, "src/button.ts": BUTTON });
  runNode(project, GENERATE);
  const bytes = statSync(join(project, "gen/button.schema.ts")).size;
  return { rows: [], targets: [atMost("The module for the props of a React button", bytes, 300e3, size)] };
}

/** The program imports the validator, so that an output which fails to resolve cannot pass for a light one. */
function typeCheck(repeats: number): Findings {
  const args = [join(REPOSITORY, "node_modules/typescript/bin/tsc"), "--noEmit"];
  const job = (type: string, files: Record<string, string>, language?: string): Job => {
    const user = `import { is${type} } from "../gen/event.schema.js";\nis${type}(null);\n`;
    const name = `tsc-${type}-${language ?? "alone"}`;
    const cwd = createProject(name, { ...WITH_DOM, ...files, ...(language && { "src/main.ts": user }) });
    if (language) runNode(cwd, [...GENERATE, "--emit", language]);
    return { cwd, args };
  };
  const { alone, ts, js, oneAlone, one } = interleave(repeats, {
    alone: job("WebhookEvent", WEBHOOKS),
    ts: job("WebhookEvent", WEBHOOKS, "ts"),
    js: job("WebhookEvent", WEBHOOKS, "js"),
    oneAlone: job("Visit", INTERFACE),
    one: job("Visit", INTERFACE, "ts"),
  });
  return {
    rows: [],
    targets: [
      atMost(`tsc 6 with the webhooks' output, over the types alone (${duration(alone.cpu)})`, ts.cpu / alone.cpu, 5),
      atMost("The same with `--emit js`", js.cpu / alone.cpu, 1.4),
      atMost(`tsc 6 with one interface's output, over it alone (${duration(oneAlone.cpu)})`, one.cpu / oneAlone.cpu, 3),
    ],
  };
}
