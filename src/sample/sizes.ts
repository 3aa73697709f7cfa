/** How small the values of each maker can be, and what stands in the way where there is none. */

import type { Issue } from "../../templates/issues/result.js";
import { bySize, isPossible, itemAt, type KeyPlan, type Maker, type ObjectPlan, type Plan } from "./maker.js";

const MAX_SIZE = 1_000_000;

type Step = Issue["path"][number];

/** A part that the smallest value has. With no maker, the value cannot have a part that it must. */
interface Need {
  maker: Maker | undefined;
  step?: Step;
  count?: number;
}

/** The optional keys that come first when an object needs more keys. An entry may come before them. */
export function cheapestKeys({ keys, entry }: ObjectPlan): KeyPlan[] {
  const cheap = keys.filter(
    ({ optional, maker }) => optional && isPossible(maker) && (!entry || maker.least <= entry.least),
  );
  return cheap.sort((a, b) => bySize(a.maker, b.maker));
}

function needsOf(plan: Plan): Need[] {
  if ("from" in plan) return [{ maker: plan.from }];
  if (plan.kind === "object") {
    const required = plan.keys.filter(({ optional }) => !optional);
    const lacking = plan.min - required.length;
    const added = lacking > 0 ? cheapestKeys(plan).slice(0, lacking) : [];
    const needs: Need[] = [...required, ...added].map(({ key, maker }) => ({ maker, step: String(key) }));
    return lacking > added.length ? [...needs, { maker: plan.entry, count: lacking - added.length }] : needs;
  }
  if (plan.kind !== "list") return [];
  if (plan.min > plan.max) return [{ maker: undefined }];
  const listed = Math.min(plan.min, plan.head.length + plan.tail.length + 1);
  return Array.from({ length: listed }, (_, index) => {
    const count = index === plan.head.length ? plan.min - listed + 1 : 1;
    return { maker: itemAt(plan, index, listed), step: index, count };
  });
}

function leastOf(plan: Plan): number {
  if (plan.kind === "none") return Infinity;
  if (plan.kind === "choice") return plan.members.reduce((least, it) => Math.min(least, it.least), Infinity);
  const size = needsOf(plan).reduce((sum, { maker, count = 1 }) => sum + count * (maker?.least ?? Infinity), 1);
  return size > MAX_SIZE ? Infinity : size;
}

function growsBy(plan: Plan): boolean {
  if (plan.kind === "choice") return plan.members.some(({ canGrow }) => canGrow);
  return "from" in plan ? plan.from.canGrow : plan.kind === "object" || plan.kind === "list";
}

/** Sizes only fall from pass to pass. Parts are planned after their owners, so going backwards takes few passes. */
export function measure(makers: Maker[]): void {
  for (const maker of makers) maker.least = Infinity;
  const backwards = makers.toReversed();
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (const maker of backwards) {
      const least = leastOf(maker.plan);
      const canGrow = growsBy(maker.plan);
      hasChanged ||= least < maker.least || canGrow !== maker.canGrow;
      maker.least = least;
      maker.canGrow = canGrow;
    }
  }
}

export interface Hindrance {
  path: Step[];
  reason: string;
}

/** Why a maker has no value. A part that cannot be made says more than a cycle does. */
export function hindranceOf(root: Maker): Hindrance {
  const paths = new Map<Maker, Step[]>([[root, []]]);
  let cycle: Step[] = [];
  for (const [{ plan }, path] of paths) {
    if (plan.kind === "none") return { path, reason: plan.reason };
    if (plan.kind === "choice" && plan.members.length === 0) return { path, reason: "no value is of all its parts" };
    const needs: Need[] = plan.kind === "choice" ? plan.members.map((maker) => ({ maker })) : needsOf(plan);
    const unmet = needs.filter(({ maker }) => !maker || !isPossible(maker));
    if (unmet.length === 0) return { path, reason: "its smallest value has more than a million parts" };
    for (const { maker, step } of unmet) {
      if (!maker)
        return {
          path,
          reason: `it cannot have as many ${plan.kind === "list" ? "items" : "keys"} as its tags ask for`,
        };
      const longer = step === undefined ? path : [...path, step];
      if (paths.has(maker)) cycle = longer;
      else paths.set(maker, longer);
    }
  }
  return { path: cycle, reason: "it must hold itself without end" };
}
