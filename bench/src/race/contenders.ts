import type { Prepare } from "./task.js";

interface Contender {
  title: string;
  role: "ours" | "peer" | "ceiling";
  /** It stops at the first issue, so it sets no target on invalid values. */
  firstIssueOnly?: true;
  load(): Promise<{ prepare: Prepare }>;
}

const contenders = {
  typegen: { title: "typegen", role: "ours", load: () => import("./contenders/typegen.js") },
  builder: { title: "typegen/builder", role: "ours", load: () => import("./contenders/builder.js") },
  typia: { title: "typia", role: "peer", load: () => import("./contenders/typia.js") },
  arktype: { title: "ArkType", role: "peer", load: () => import("./contenders/arktype.js") },
  ajv: { title: "Ajv", role: "peer", load: () => import("./contenders/ajv.js") },
  typebox: { title: "TypeBox", role: "peer", load: () => import("./contenders/typebox.js") },
  zod: { title: "Zod", role: "peer", load: () => import("./contenders/zod.js") },
  dilswer: { title: "Dilswer", role: "peer", firstIssueOnly: true, load: () => import("./contenders/dilswer.js") },
  typizator: { title: "Typizator", role: "peer", load: () => import("./contenders/typizator.js") },
  hand: { title: "by hand", role: "ceiling", load: () => import("./contenders/hand.js") },
} satisfies Record<string, Contender>;

export type ContenderName = keyof typeof contenders;

export const CONTENDERS: Record<ContenderName, Contender> = contenders;
