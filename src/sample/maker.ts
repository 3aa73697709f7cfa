/** A maker knows how to come by the values of one type, under the constraints of the place where it stands. */

import type { Unchecked } from "../../templates/values/unchecked.js";
import type { SampleDraft } from "./draft.js";
import type { Primitives } from "./leaves/leaf.js";
import type { Counts } from "./leaves/limits.js";

export class Maker {
  plan: Plan;
  /** The size of its smallest value, or Infinity when no value can be made. */
  least: number = Infinity;
  /** Whether it may have a use for room: it leads to an object or a list. */
  canGrow = false;
  /** Those of its `@example`s that fit. */
  examples: (() => Maker[]) | undefined;
  /** What to do when the plan leads to no value. */
  lastResort: (() => Plan | undefined) | undefined;
  /** Whether a value that the user gives is of the type. */
  takes: ((value: unknown) => boolean) | undefined;
  /** A value to fall back on, where a try can fail. */
  witness: SampleDraft | undefined;

  constructor(plan: Plan) {
    this.plan = plan;
  }
}

export type Plan = NoPlan | LeafPlan | ChoicePlan | ObjectPlan | ListPlan | FilterPlan | ConversionPlan;

export interface NoPlan {
  kind: "none";
  reason: string;
  /** The plan that was given up, which may still serve with the user's overrides. */
  abandoned?: Plan;
}

export interface LeafPlan {
  kind: "leaf";
  values: Primitives;
}

export interface ChoicePlan {
  kind: "choice";
  members: Maker[];
}

export interface KeyPlan {
  key: string | symbol;
  maker: Maker;
  optional: boolean;
  deprecated: boolean;
}

export interface ObjectPlan extends Counts {
  kind: "object";
  keys: KeyPlan[];
  /** Those of the keys that are. */
  optional: KeyPlan[];
  /** Makes a pair of a key and a value, for an index signature. */
  entry: Maker | undefined;
  /** Its entries are what it is for. Beside declared keys, or in `{}`, they would look like noise. */
  isRecord: boolean;
}

export interface ListPlan extends Counts {
  kind: "list";
  head: Maker[];
  rest: Maker | undefined;
  tail: Maker[];
  /** Whether a new item differs enough from those before it. */
  differs?: ((item: Unchecked, others: Unchecked[]) => boolean) | undefined;
}

export interface FilterPlan {
  kind: "filter";
  from: Maker;
  passes: (value: unknown) => boolean;
  /** What is wrong when nothing passes. */
  refusal: string;
}

export interface ConversionPlan {
  kind: "conversion";
  from: Maker;
  convert: (value: Unchecked) => unknown;
  /** The result has the keys of the source, so it may be given in part. */
  keepsKeys?: boolean;
  /** It may throw to refuse a value, and this is what is wrong when it refuses all. */
  refusal?: string;
}

export function none(reason: string): Plan {
  return { kind: "none", reason };
}

export function leafPlan(values: Primitives | undefined, reason = ""): Plan {
  return values ? { kind: "leaf", values } : none(reason);
}

export function isPossible({ least }: Maker): boolean {
  return least < Infinity;
}

export function bySize(first: Maker, second: Maker): number {
  return first.least === second.least ? 0 : first.least - second.least;
}

/** The members of a choice and of the choices in it, the smallest first; any other maker alone. */
export function membersOf(maker: Maker): Maker[] {
  const found = new Set([maker]);
  for (const { plan } of found) if (plan.kind === "choice") for (const member of plan.members) found.add(member);
  return [...found].filter(({ plan }) => plan.kind !== "choice").sort(bySize);
}

/** The maker of the item at this index, in a list of this length. */
export function itemAt({ head, rest, tail }: ListPlan, index: number, length: number): Maker | undefined {
  return head[index] ?? tail[index - length + tail.length] ?? rest;
}
