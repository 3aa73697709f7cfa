/** What the comparisons of the members of a union have in common. */

import { type AnswerForm, forEachForm, type LeafForm, leavesOf } from "../answers/forms.js";

export function somePair(first: AnswerForm, second: AnswerForm, test: (a: LeafForm, b: LeafForm) => boolean): boolean {
  const others = leavesOf(second);
  return leavesOf(first).some((a) => others.some((b) => test(a, b)));
}

/** The pairs that a comparison has reached, so that one of recursive forms comes to an end. */
export type LeafPairs = Map<LeafForm, Set<LeafForm>>;

export function isNewPair(seen: LeafPairs, a: LeafForm, b: LeafForm): boolean {
  const others = seen.get(a) ?? new Set<LeafForm>();
  if (others.has(b)) return false;
  seen.set(a, others.add(b));
  return true;
}

/** False only for two enums with no value in common. */
export function mayShareLiteral(a: LeafForm, b: LeafForm): boolean {
  if (a.kind !== "scalar" || b.kind !== "scalar" || !a.values || !b.values) return true;
  return a.values.some((value) => b.values?.includes(value));
}

/** The members of each union, as the very list that all copies of it share. */
export function unionsIn(root: AnswerForm): AnswerForm[][] {
  const unions = new Set<AnswerForm[]>();
  forEachForm(root, (form) => {
    if (form.kind === "union") unions.add(form.members);
  });
  return [...unions];
}
