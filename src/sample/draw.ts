/** Draws a value from a maker that has one. */

import { memoized } from "../../templates/objects/memo.js";
import { type DraftPart, REFUSED, type SampleDraft, tryToBuild } from "./draft.js";
import { drawList, drawObject } from "./draw-containers.js";
import type { Dice } from "./leaves/dice.js";
import { VARIED_KEYS } from "./leaves/words.js";
import { bySize, type ChoicePlan, isPossible, type Maker, membersOf } from "./maker.js";

/** How often a draw is tried before the maker's witness stands in. */
const TRIES = 100;
const NO_PARTS: DraftPart[] = [];

/** Thrown when a maker with no witness yet fails. Only the search for witnesses meets it. */
export class Stuck extends Error {}

export function draw(maker: Maker, dice: Dice, key: string): SampleDraft {
  const examples = dice.style === "plausible" ? maker.examples?.() : undefined;
  if (examples?.length) return draw(dice.pick(examples), dice, key);
  const { plan, witness } = maker;
  if (plan.kind === "choice") return draw(chooseMember(plan, maker.least, dice), dice, key);
  if (witness && dice.style === "simplest") return witness;
  return attempt(maker, dice, key) ?? retry(maker, dice, key);
}

function retry(maker: Maker, dice: Dice, key: string): SampleDraft {
  const { style, spare } = dice;
  let draft: SampleDraft | undefined;
  for (let tried = 1; tried < TRIES && !draft; tried++) {
    // Plausible values are few, so after a while every other try goes wide.
    dice.style = tried > 20 && tried % 2 === 0 ? "wide" : style === "simplest" ? "plausible" : style;
    dice.spare = spare;
    draft = attempt(maker, dice, tried < 4 ? key : dice.pick(VARIED_KEYS));
  }
  dice.style = style;
  draft ??= maker.witness;
  if (!draft) throw new Stuck();
  return draft;
}

/** Undefined when this try came to nothing. */
export function attempt(maker: Maker, dice: Dice, key: string): SampleDraft | undefined {
  const { plan } = maker;
  if (plan.kind === "leaf") {
    const value = dice.style === "simplest" ? plan.values.simplest : plan.values.draw(dice, key);
    return { maker, value, parts: NO_PARTS };
  }
  if (plan.kind === "object" || plan.kind === "list") {
    const parts = plan.kind === "object" ? drawObject(plan, dice) : drawList(plan, dice, key);
    return parts && { maker, value: undefined, parts };
  }
  if (!("from" in plan)) return undefined;
  const draft = {
    maker,
    value: undefined,
    parts: [{ place: plan.from, draft: draw(plan.from, dice, key), key: undefined, isRemovable: false }],
  };
  if (!plan.refusal) return draft;
  const value = tryToBuild(draft);
  return value !== REFUSED && (plan.kind !== "filter" || plan.passes(value)) ? draft : undefined;
}

/** Null and undefined say little of a type. */
const isEmpty = memoized((maker: Maker) =>
  membersOf(maker).every(({ plan }) => plan.kind === "leaf" && (plan.values.simplest ?? null) === null),
);

function chooseMember({ members }: ChoicePlan, least: number, dice: Dice): Maker {
  if (members.length === 1) return members[0] as Maker;
  if (dice.style === "simplest") return members.toSorted(bySize)[0] as Maker;
  const affordable = members.filter((it) => isPossible(it) && dice.affords(it.least - least));
  const isFor = dice.chance(dice.style === "plausible" ? 0.1 : 0.15);
  const preferred = affordable.filter((it) => isEmpty(it) === isFor);
  const member = dice.pick(preferred.length > 0 ? preferred : affordable);
  dice.spend(member.least - least);
  return member;
}
