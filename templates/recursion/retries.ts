/**
 * Members of a union that declare the same key each go through what lies under it, so nested unions would take
 * exponential time. While the outermost of them runs, those inside it remember their results in the walk.
 */
import type { Unchecked } from "../values/unchecked.js";
import type { Walk } from "./walk.js";

/** Runs the body of `step`, unless that has had this value in this mode before. */
export function onceFor(step: unknown, value: unknown, walk: Walk, body: () => unknown, mode = 0): Unchecked {
  const { answers } = walk;
  if (!answers) {
    walk.answers = new Map();
    try {
      return body();
    } finally {
      walk.answers = undefined;
    }
  }
  const modes = answers.get(step) ?? [];
  const known = modes[mode] ?? new Map<unknown, unknown>();
  modes[mode] = known;
  answers.set(step, modes);
  if (!known.has(value)) known.set(value, body());
  return known.get(value);
}
