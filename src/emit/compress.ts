/** Writes text in the form that `templates/text/expand.ts` describes and reads. */
import { REPEAT_DIGITS, SHORTEST_REPEAT } from "../../templates/text/expand.js";

const BASE = REPEAT_DIGITS.length;
const FARTHEST = BASE ** 3 - 1;
const LONGEST = SHORTEST_REPEAT + BASE - 1;

/** How many of the earlier places with the same start are compared. */
const TRIES = 48;

export function compress(text: string): string {
  const latest = new Map<string, number>();
  const previous = new Int32Array(text.length);
  const parts = ["~"];
  for (let at = 0, written = 0; at < text.length; at++) {
    const start = text.slice(at, at + SHORTEST_REPEAT);
    previous[at] = latest.get(start) ?? -1;
    latest.set(start, at);
    if (at < written) continue;
    const [distance, length] = longestRepeat(text, at, previous);
    const isRepeat = length >= SHORTEST_REPEAT;
    const digits = [distance / BASE / BASE, (distance / BASE) % BASE, distance % BASE, length - SHORTEST_REPEAT];
    parts.push(
      isRepeat
        ? `~${digits.map((digit) => REPEAT_DIGITS[Math.floor(digit)]).join("")}`
        : text.charAt(at).replace("~", "~~"),
    );
    written = at + (isRepeat ? length : 1);
  }
  return parts.join("");
}

function longestRepeat(text: string, at: number, previous: Int32Array): [distance: number, length: number] {
  let best: [number, number] = [0, 0];
  for (let from = previous[at] as number, tries = 0; from >= 0 && at - from <= FARTHEST && tries < TRIES; tries++) {
    let length = 0;
    while (length < LONGEST && at + length < text.length && text[from + length] === text[at + length]) length++;
    if (length > best[1]) best = [at - from, length];
    from = previous[from] as number;
  }
  return best;
}
