/** The law, apart from the model's way to a result: each leaf of the input under a declared key is in the result. */
import { isInstance, isPlain, jsonForm, valueSource } from "../support/random-values.js";
import type { Path, Run } from "./convert.js";
import { entriesIn, isBlank, LOOSE, listIn, objectIn } from "./parts.js";
import { Digits, FROM_LOOSE } from "./scalars.js";
import { itemSpecs, type Member, membersOf, objectSpec, type Spec, tagValues, unionSpec } from "./spec.js";
import { isMeantFor, isOutranked } from "./unions.js";
import { has, isBuiltIn, isObject, slotsOf } from "./valid.js";

/** The paths of the leaves that the result has lost or changed. It may be a value, or the JSON form of one. */
export function lostLeaves(spec: Spec, input: unknown, result: unknown, run: Run, path: Path = []): Path[] {
  if (input === result) return [];
  const members = membersOf(spec).flatMap(spelledOut);
  const changes = ["transform", "round"].some((tag) => members.some((it) => tagValues(it.comments, tag).length > 0));
  if (
    changes ||
    members.some(({ base }) => base.kind === "codec") ||
    input === undefined ||
    (result == null && input === null) ||
    (run.form === LOOSE && isBlank(input))
  )
    return [];
  const inside = (part, item, kept, key) => lostLeaves(part, item, kept, run, [...path, key]);

  if (
    (isPlain(result) || isInstance(result)) &&
    !(input instanceof Map && members.some(({ base }) => base.indexes?.length > 0))
  ) {
    const { object } = objectIn(input, run.form) ?? {};
    if (!object) return [path];
    const isShared = (key) => members.filter(({ base }) => base.fields?.some((it) => it.key === key)).length > 1;
    const isMeant = (member) =>
      member.base.kind === "object type" &&
      (members.length === 1 ||
        (isMeantFor(slotsOf(member.base, object), object, (key) => has(result, key) || isShared(key), run) &&
          !isOutranked(member, members, input, run)));
    const slots = members.filter(isMeant).flatMap(({ base }) => slotsOf(base, object));
    return [...new Set(slots.map(({ key }) => key))]
      .filter((key) => has(object, key) && typeof object[key] !== "function" && typeof object[key] !== "symbol")
      .flatMap((key) => {
        const declared = unionSpec(slots.filter((slot) => slot.key === key).map(({ specs }) => specs[0]));
        return inside(declared, object[key], has(result, key) ? result[key] : undefined, key);
      });
  }
  // In loose form a Map may be the lone item of a list.
  const isLoneMap = run.form === LOOSE && (Array.isArray(result) || result instanceof Set);
  if (result instanceof Map || (input instanceof Map && !isLoneMap)) {
    const kept = result instanceof Map || Array.isArray(result) ? [...result] : Object.entries(result ?? {});
    const { entries = [] } = entriesIn(input, run.form) ?? {};
    if (kept.length < new Set(entries.map(([key]) => key)).size) return [path];
    if (kept.length !== entries.length) return [];
    const item = unionSpec(members.flatMap(({ base }) => (base.kind === "map" ? [base.item] : [])));
    return entries.flatMap(([, given], at) => inside(item, given, kept[at][1], at));
  }
  if (Array.isArray(result) || result instanceof Set) {
    const kept = [...result];
    if (ArrayBuffer.isView(input)) return kept.length === input.length || kept.length === 1 ? [] : [path];
    const readings = members.flatMap(({ base }) => {
      const list = (base.item || base.kind === "tuple") && base.kind !== "map" && listIn(base, input, run.form);
      const specs = list && itemSpecs(base, list.items.length);
      return specs?.length === kept.length ? [{ items: list.items, specs, isLone: list.isLone }] : [];
    });
    // Repeats collapse in a Set.
    if (readings.length === 0)
      return members.length === 1 && members[0].base.item && !(result instanceof Set && kept.length > 0) ? [path] : [];
    const alike = readings.filter(({ isLone }) => isLone === readings[0].isLone);
    return kept.flatMap((item, at) =>
      inside(unionSpec(alike.map(({ specs }) => specs[at])), alike[0].items[at], item, at),
    );
  }
  return meansTheSame(input, result) ? [] : [path];
}

/** A class is its data. Under `unknown`, every key and item counts. */
function spelledOut(member: Member): Member[] {
  if (member.base.kind === "class") return [{ ...member, base: member.base.data }];
  if (!["unknown", "{}", "object"].includes(member.base.kind)) return [member];
  const item: Spec = { kind: "unknown" };
  const bases = [
    objectSpec([], [{ key: { kind: "string" }, item }]),
    { kind: "iterable", item },
    { kind: "map", key: item, item },
  ];
  return bases.map((base) => ({ base, comments: member.comments }));
}

function meansTheSame(input: unknown, result: unknown): boolean {
  if (valueSource(input) === valueSource(result)) return true;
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
