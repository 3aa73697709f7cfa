/** The law, apart from the model's way to a result: each leaf of the input under a declared key is in the result. */
import { isPlain, jsonForm, valueSource } from "../support/random-values.js";
import type { Path, Run } from "./convert.js";
import { entriesIn, isBlank, LOOSE, listIn, objectIn, opened } from "./parts.js";
import { Digits, FROM_LOOSE, withoutDigits } from "./scalars.js";
import { itemSpecs, membersOf, type Spec, tagValues } from "./spec.js";
import { isMeantFor } from "./unions.js";
import { has, isBuiltIn, isObject, slotsOf } from "./valid.js";

/** The paths of the leaves that the result has lost or changed. It may be a value, or the JSON form of one. */
export function lostLeaves(spec: Spec, input: unknown, result: unknown, run: Run, path: Path = []): Path[] {
  const members = membersOf(spec);
  const changes = ["transform", "round"].some((tag) => members.some((it) => tagValues(it.comments, tag).length > 0));
  if (changes || input === undefined || (result == null && input === null) || (run.form === LOOSE && isBlank(input)))
    return [];
  const inside = (part, item, kept, key) => lostLeaves(part, item, kept, run, [...path, key]);

  // Under `unknown`, every key counts.
  if (
    members.some(({ base }) => ["unknown", "{}", "object"].includes(base.kind)) &&
    (result === input || members.length === 1)
  ) {
    const whole = withoutDigits(members[0].base.kind === "object" ? opened(input, run.form, /^[[{]/) : input);
    return [whole, jsonForm(whole)].some((it) => valueSource(it) === valueSource(result)) || !isData(whole)
      ? []
      : [path];
  }
  if (isPlain(result) && !isBuiltIn(input)) {
    const { object } = objectIn(input, run.form) ?? {};
    if (!object) return [path];
    const isShared = (key) => members.filter(({ base }) => base.fields?.some((it) => it.key === key)).length > 1;
    return members.flatMap(({ base }) => {
      const slots = base.kind === "object type" ? slotsOf(base, object) : [];
      if (members.length > 1 && !isMeantFor(slots, object, (key) => has(result, key) || isShared(key), run)) return [];
      return slots
        .filter(({ key }) => has(object, key) && typeof object[key] !== "function" && typeof object[key] !== "symbol")
        .flatMap(({ key, specs }) => inside(specs[0], object[key], has(result, key) ? result[key] : undefined, key));
    });
  }
  if (result instanceof Map || input instanceof Map) {
    const kept = result instanceof Map || Array.isArray(result) ? [...result] : Object.entries(result ?? {});
    const { entries = [] } = entriesIn(input, run.form) ?? {};
    if (kept.length < new Set(entries.map(([key]) => key)).size) return [path];
    if (kept.length !== entries.length) return [];
    const maps = members.filter(({ base }) => base.kind === "map");
    return maps.flatMap(({ base }) => entries.flatMap(([, item], at) => inside(base.item, item, kept[at][1], at)));
  }
  if (Array.isArray(result) || result instanceof Set) {
    const kept = [...result];
    return members.flatMap(({ base }) => {
      const list = (base.item || base.kind === "tuple") && base.kind !== "map" && listIn(base, input, run.form);
      const specs = (list && itemSpecs(base, list.items.length)) || [];
      if (specs.length === kept.length) return specs.flatMap((part, at) => inside(part, list.items[at], kept[at], at));
      // Repeats collapse in a Set.
      return members.length === 1 && !(result instanceof Set && kept.length > 0) ? [path] : [];
    });
  }
  return meansTheSame(input, result) ? [] : [path];
}

/** Functions and symbols have no JSON form, and getters show only to a type that names them. */
function isData(value: unknown): boolean {
  return !/=>|Symbol\.|behindGetters/.test(valueSource(value));
}

function meansTheSame(input: unknown, result: unknown): boolean {
  if (input === result || valueSource(input) === valueSource(result)) return true;
  if (typeof input === "function" || typeof input === "symbol") return result == null;
  if (result instanceof Date) return FROM_LOOSE.Date(input)?.getTime() === result.getTime();
  if (result instanceof Int16Array) return listIn({ kind: "array" }, input, LOOSE).items.length === result.length;
  if (result instanceof Uint8Array) return Buffer.from(input, "base64").equals(result);
  if (result instanceof RegExp) return true;
  if (result === undefined || (isObject(input) && !isBuiltIn(input) && !(input instanceof Digits))) return false;
  const text = String(input instanceof Digits ? input.text : jsonForm(input)).trim();
  if (typeof result === "boolean") return FROM_LOOSE.boolean(text) === result;
  if (typeof result === "number" || typeof result === "bigint") return Number(text) === Number(result);
  return text.toLowerCase() === String(result).toLowerCase();
}
