/** Issues as the sentences that Typezer's users know: `Expected a string but received 1 at 'a.city'`. */

import { entryKey } from "../../templates/convert/containers.js";
import type { Issue } from "../../templates/issues/result.js";
import { clip } from "../../templates/text/clip.js";
import { isMap, isSet, kindOf } from "../../templates/values/kinds.js";

const MAX_CHARACTERS = 60;
const MAX_STEPS = 24;

const PHRASES = new Map([
  ["a Date", "a date"],
  ["a Set", "a set"],
  ["a Map", "a map"],
  ["Promise", "a promise"],
  ["no value", "never"],
  ["RegExp", "a regular expression"],
  ["ArrayBuffer", "an array buffer"],
]);

/** `origin` is put before the issue's own path. */
export function sentenceOf(issue: Issue, root: unknown, origin: string[] = []): string {
  const { code, path, expected, message } = issue;
  const steps = [...origin, ...path].map((key) => shorten(String(key)));
  if (steps.length > MAX_STEPS) steps.splice(MAX_STEPS / 2, steps.length - MAX_STEPS, "…");
  const place = steps.length > 0 ? ` at '${steps.join(".")}'` : "";
  if (code === "unknown_key") return `Unexpected key${place}`;
  const wanted = [expected, `a ${expected}`, `an ${expected}`].find((phrase) =>
    message.startsWith(`expected ${phrase}`),
  );
  // Any other message is the user's own.
  if (wanted === undefined) return message + place;
  return `Expected ${PHRASES.get(wanted) ?? wanted} but received ${receivedIn(root, issue)}${place}`;
}

/** An issue holds only the kind of its value. Where its path does not lead to a value of that kind, that must do. */
function receivedIn(root: unknown, { path, received }: Issue): string {
  const candidates = path.reduce((owners: unknown[], key) => owners.flatMap((owner) => partsAt(owner, key)), [root]);
  const found = candidates.findLastIndex((value) => kindOf(value) === received);
  if (found >= 0) return show(candidates[found]);
  return /^(null|undefined|NaN|-?Infinity)$/.test(received) ? received : withArticle(received);
}

/** A step into a map may mean an entry's key or its value. */
function partsAt(owner: unknown, key: string | number): unknown[] {
  if (isMap(owner))
    return [...(owner as Map<unknown, unknown>)].find(([own], index) => entryKey(own, index) === key) ?? [];
  return [(isSet(owner) ? [...(owner as Set<unknown>)] : Object(owner))[key]];
}

export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shorten(value));
  if (typeof value === "bigint") return shorten(`${value}n`);
  return Object(value) === value ? withArticle(kindOf(value)) : shorten(String(value));
}

function withArticle(kind: string): string {
  return `${/^[aeio]/i.test(kind) ? "an" : "a"} ${kind}`;
}

function shorten(text: string): string {
  return clip(text, MAX_CHARACTERS);
}
