/** Plans a type once, and settles which of its parts can be made. */

import type { Description } from "../../templates/graph/description.js";
import type { Type } from "../../templates/graph/nodes.js";
import { formatPath } from "../../templates/issues/error.js";
import { memoized } from "../../templates/objects/memo.js";
import { build, type SampleDraft } from "./draft.js";
import { attempt, draw, Stuck } from "./draw.js";
import { Dice, seeded } from "./leaves/dice.js";
import { VARIED_KEYS } from "./leaves/words.js";
import { bySize, isPossible, type Maker, type Plan } from "./maker.js";
import { MakerPlanner } from "./planner.js";
import { type Hindrance, hindranceOf, measure } from "./sizes.js";

/** How many tries a `@check` gets to pass one value. */
const WITNESS_TRIES = 2000;
/** How much larger than the smallest a plausible value may be, in values. */
export const PLAUSIBLE_SPARE = 40;

export function makerFor(description: Omit<Description, "id">, type: Type): Maker {
  const planner = new MakerPlanner(description);
  const root = planner.planAll(type);
  // All is settled before the first draw, so that no value depends on those drawn before it.
  do measure(planner.makers);
  while (rescueAny(planner.makers) || abandonAny(planner.makers));
  return root;
}

function rescueAny(makers: Maker[]): boolean {
  // An inner one first, since it may be all that an outer one lacks.
  for (const maker of makers.toReversed()) {
    const plan = isPossible(maker) ? undefined : maker.lastResort?.();
    if (!plan) continue;
    Object.assign(maker, { plan, lastResort: undefined });
    return true;
  }
  return false;
}

/** What is wrong with a plan whose tries all fail. Nothing, for one whose tries never do. */
function doubtOf(plan: Plan): string {
  if ("from" in plan) return plan.refusal ?? "";
  if (plan.kind === "object") return plan.entry && plan.min > 1 ? "it has too few different keys for its tags" : "";
  return plan.kind === "list" && plan.differs && plan.min > 1 ? "it has too few different items for its tags" : "";
}

/** Finds a witness for each maker that needs one, until one has none. */
function abandonAny(makers: Maker[]): boolean {
  for (const maker of makers.filter((it) => isPossible(it) && !it.witness && doubtOf(it.plan)).sort(bySize)) {
    const witness = findWitness(maker);
    if (witness) maker.witness = witness;
    else {
      maker.plan = { kind: "none", reason: doubtOf(maker.plan), abandoned: maker.plan };
      // A witness found before may hold a lucky draw of it.
      for (const other of makers) other.witness = undefined;
      return true;
    }
  }
  return false;
}

function findWitness(maker: Maker): SampleDraft | undefined {
  const random = seeded(0);
  const tries = "from" in maker.plan ? WITNESS_TRIES : 5;
  for (let tried = 0; tried < tries; tried++) {
    const style = tried === 0 ? "simplest" : tried % 3 === 1 ? "plausible" : "wide";
    try {
      const draft = attempt(
        maker,
        new Dice(random, style, tried % PLAUSIBLE_SPARE),
        VARIED_KEYS[tried % VARIED_KEYS.length] ?? "",
      );
      if (draft) return draft;
    } catch (error) {
      if (!(error instanceof Stuck)) throw error;
    }
  }
  return undefined;
}

export function noValue(name: string, { path, reason }: Hindrance): TypeError {
  const place = path.length > 0 ? ` at ${formatPath(path)}` : "";
  return new TypeError(
    `No sample of ${name} can be made${place}: ${reason}. An @example or an override can supply the value.`,
  );
}

const makersByNode = memoized((description: Omit<Description, "id">) =>
  memoized((type: Type) => makerFor(description, type)),
);

/** What the stub of a function returns. */
export function sampleOfNode(description: Omit<Description, "id">, type: Type): unknown {
  const maker = makersByNode(description)(type);
  if (!isPossible(maker)) throw noValue("a function's result", hindranceOf(maker));
  return build(draw(maker, new Dice(seeded(0), "plausible", PLAUSIBLE_SPARE), ""));
}
