import { build, type DraftPart, type SampleDraft } from "./draft.js";
import { draw } from "./draw.js";
import type { Dice } from "./leaves/dice.js";
import { itemAt, type KeyPlan, type ListPlan, type Maker, type ObjectPlan } from "./maker.js";
import { hasNewKey } from "./plan-containers.js";
import { cheapestKeys } from "./sizes.js";

/** How many optional keys a plausible object has at most, on average. */
const USUAL_KEYS = 5;

/** Takes the room for one more part, if there is any. */
function makesRoom(maker: Maker | undefined, dice: Dice): boolean {
  if (!maker || !dice.affords(maker.least)) return false;
  dice.spend(maker.least);
  return true;
}

/** How many items to add to the fewest. */
function extraItems(dice: Dice, min: number, max: number): number {
  if (dice.style === "simplest") return 0;
  if (dice.style === "plausible") return Math.min(Math.max(dice.integer(1, 3), min), max) - min;
  if (max - min <= 100 && dice.chance(0.15)) return max - min;
  return Math.min(dice.chance(dice.fullness + 0.15) ? dice.integer(1, dice.pick([2, 2, 4, 12])) : 0, max - min);
}

/** Draws one part of a value. `growing` is how many parts, from this one on, have a use for room. */
function drawPart(place: Maker, growing: number, dice: Dice, key: string): SampleDraft {
  const kept = growing > 1 && place.canGrow ? dice.keepBack(growing) : 0;
  const draft = draw(place, dice, key);
  dice.spare += kept;
  return draft;
}

/** Draws again while the value repeats an earlier one: ever more widely, and for longer where the value is needed. */
function differing(
  first: SampleDraft,
  redraw: () => SampleDraft,
  isNew: (draft: SampleDraft) => boolean,
  tries: number,
  dice: Dice,
): SampleDraft | undefined {
  const { style } = dice;
  let draft: SampleDraft | undefined = first;
  for (let tried = 0; draft && !isNew(draft); tried++) {
    dice.style = tried > FEW_TRIES ? "wide" : style === "simplest" ? "plausible" : style;
    if (tried > FEW_TRIES) dice.borrow(8);
    draft = tried < tries ? redraw() : undefined;
  }
  dice.style = style;
  return draft;
}

const FEW_TRIES = 4;

/** Enough to find the last of `count` values, when each is as likely as the others or somewhat less. */
const triesToFind = (count: number): number => 50 + 30 * count;

export function drawList(plan: ListPlan, dice: Dice, key: string): DraftPart[] | undefined {
  const { head, rest, tail, min, max, differs } = plan;
  let length = min;
  const wanted = min + extraItems(dice, min, max);
  // The items of a tail are there already, so one more goes before them.
  while (length < wanted && makesRoom(head[length - tail.length] ?? rest, dice)) length++;

  const parts: DraftPart[] = [];
  const items: unknown[] = [];
  for (let index = 0; index < length; index++) {
    const place = itemAt(plan, index, length) as Maker;
    const isRest = index >= head.length && index < length - tail.length;
    let draft: SampleDraft | undefined = drawPart(place, length - index, dice, key);
    if (differs) {
      const isNeeded = !isRest || parts.length + length - index <= min;
      const isNew = (it: SampleDraft): boolean => differs(build(it), items);
      draft = differing(draft, () => draw(place, dice, key), isNew, isNeeded ? triesToFind(min) : FEW_TRIES, dice);
      if (!draft && isNeeded) return undefined;
      if (draft) items.push(build(draft));
    }
    if (draft)
      parts.push({ place, draft, key: undefined, isRemovable: isRest || (index >= min && index < head.length) });
  }
  return parts;
}

/** The optional keys that this value has. */
function chooseKeys(plan: ObjectPlan, dice: Dice): KeyPlan[] {
  const { keys, optional, min, max } = plan;
  const required = keys.length - optional.length;
  const most = dice.style === "plausible" ? USUAL_KEYS : Math.max(dice.spare / 2, 1);
  const chance = dice.style === "simplest" ? 0 : Math.min(dice.fullness, most / optional.length);
  const chosen: KeyPlan[] = [];
  // Room may run out, and the last keys must have their turn too.
  const start = dice.integer(0, optional.length);
  for (let turn = 0; turn < optional.length && required + chosen.length < max; turn++) {
    const key = optional[(start + turn) % optional.length] as KeyPlan;
    const isShunned = key.deprecated && dice.style === "plausible";
    if (!isShunned && dice.chance(chance) && makesRoom(key.maker, dice)) chosen.push(key);
  }
  const lacking = min - required - chosen.length;
  return lacking > 0 ? [...new Set([...chosen, ...cheapestKeys(plan)])].slice(0, min - required) : chosen;
}

export function drawObject(plan: ObjectPlan, dice: Dice): DraftPart[] | undefined {
  const { entry, min, max } = plan;
  const chosen = chooseKeys(plan, dice);
  const keys = plan.keys.filter((key) => !key.optional || chosen.includes(key));
  let growing = keys.filter(({ maker }) => maker.canGrow).length + (entry ? 1 : 0);
  const parts = keys.map(({ key, maker, optional }): DraftPart => {
    const draft = drawPart(maker, maker.canGrow ? growing-- : 0, dice, typeof key === "string" ? key : "");
    return { place: maker, draft, key, isRemovable: optional };
  });
  const isQuiet = dice.style === "plausible" && !plan.isRecord && keys.length >= min;
  if (!entry || isQuiet || keys.length > max) return parts;
  const counts = { min: Math.max(min - keys.length, 0), max: max - keys.length };
  const entries = drawList({ kind: "list", head: [], rest: entry, tail: [], ...counts, differs: hasNewKey }, dice, "");
  return entries && [...parts, ...entries];
}
