/** Smaller drafts. Some break a tag of an outer type, so the caller tests each. */

import { memoized } from "../../templates/objects/memo.js";
import { type SampleDraft, sizeOf } from "./draft.js";
import { draw } from "./draw.js";
import { Dice, seeded } from "./leaves/dice.js";
import { cuts } from "./leaves/leaf.js";
import { type Maker, membersOf } from "./maker.js";

const simplestOf = memoized((maker: Maker) => draw(maker, new Dice(seeded(0), "simplest", 0), ""));

function* descendantsOf({ parts }: SampleDraft): Generator<SampleDraft> {
  for (const { draft } of parts) {
    yield draft;
    yield* descendantsOf(draft);
  }
}

/** The boldest steps come first. None is larger, and each is smaller or simpler somewhere, so shrinking ends. */
export function* smallerDrafts(place: Maker, draft: SampleDraft): Generator<SampleDraft> {
  const { maker, parts } = draft;
  const members = membersOf(place);
  const size = sizeOf(draft);
  const rank = members.includes(maker) ? members.indexOf(maker) : members.length;
  for (const [index, member] of members.entries()) {
    const most = index < rank ? size : size - 1;
    if (member.least <= most && sizeOf(simplestOf(member)) <= most) yield simplestOf(member);
  }
  if (maker.plan.kind === "leaf") for (const value of maker.plan.values.smaller(draft.value)) yield { ...draft, value };

  // In a recursive type, a part may do for the whole.
  for (const inner of descendantsOf(draft)) if (members.includes(inner.maker)) yield inner;

  const removable = parts.filter((part) => part.isRemovable);
  for (const [start, end] of cuts(removable.length)) {
    const removed = new Set(removable.slice(start, end));
    yield { ...draft, parts: parts.filter((part) => !removed.has(part)) };
  }
  for (const [index, part] of parts.entries()) {
    for (const smaller of smallerDrafts(part.place, part.draft)) {
      yield { ...draft, parts: parts.with(index, { ...part, draft: smaller }) };
    }
  }
}
