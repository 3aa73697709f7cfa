import type { Operation, Prepare } from "./task.js";

interface Contender {
  title: string;
  /** The release runs only when `--contender` names it, and is no peer. */
  role: "ours" | "release" | "peer" | "ceiling";
  operations: Operation[];
  /** It stops at the first issue, so it sets no target on invalid values. */
  firstIssueOnly?: true;
  load(): Promise<{ prepare: Prepare }>;
}

const CHECKS: Operation[] = ["is", "strict", "validate", "invalid", "parseJson"];

const contenders = {
  typegen: {
    title: "typegen",
    role: "ours",
    operations: [...CHECKS, "unbox", "stringify"],
    load: () => import("./contenders/typegen.js"),
  },
  release: {
    title: "the release",
    role: "release",
    operations: [...CHECKS, "unbox", "stringify"],
    load: () => import("./contenders/release.js"),
  },
  builder: {
    title: "typegen/builder",
    role: "ours",
    operations: ["is"],
    load: () => import("./contenders/builder.js"),
  },
  typia: {
    title: "typia",
    role: "peer",
    operations: [...CHECKS, "stringify"],
    load: () => import("./contenders/typia.js"),
  },
  arktype: {
    title: "ArkType",
    role: "peer",
    operations: [...CHECKS, "unbox"],
    load: () => import("./contenders/arktype.js"),
  },
  ajv: { title: "Ajv", role: "peer", operations: [...CHECKS, "stringify"], load: () => import("./contenders/ajv.js") },
  typebox: {
    title: "TypeBox",
    role: "peer",
    operations: [...CHECKS, "unbox"],
    load: () => import("./contenders/typebox.js"),
  },
  zod: { title: "Zod", role: "peer", operations: [...CHECKS, "unbox"], load: () => import("./contenders/zod.js") },
  dilswer: {
    title: "Dilswer",
    role: "peer",
    firstIssueOnly: true,
    operations: ["is", "validate", "invalid", "parseJson"],
    load: () => import("./contenders/dilswer.js"),
  },
  typizator: {
    title: "Typizator",
    role: "peer",
    operations: ["unbox"],
    load: () => import("./contenders/typizator.js"),
  },
  hand: {
    title: "by hand",
    role: "ceiling",
    operations: ["is", "strict", "validate", "unbox", "parseJson"],
    load: () => import("./contenders/hand.js"),
  },
} satisfies Record<string, Contender>;

export type ContenderName = keyof typeof contenders;

export const CONTENDERS: Record<ContenderName, Contender> = contenders;

/** Whether its time can set the ratio of this operation. */
export function isRival(name: ContenderName, operation: Operation): boolean {
  const { role, firstIssueOnly } = CONTENDERS[name];
  return role === "peer" && !(firstIssueOnly && operation === "invalid");
}
