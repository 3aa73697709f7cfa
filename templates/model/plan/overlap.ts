/**
 * A value of `{ meow: string } | { bark: string }` may have both keys, and then neither closed object has room for it.
 * Such a union gets JSON text as its last member. One with a discriminant needs none.
 */

import { type AnswerForm, answerKind, type FieldsForm, type LeafForm, leavesOf } from "../answers/forms.js";
import { isNewPair, type LeafPairs, mayShareLiteral, somePair, unionsIn } from "./pairs.js";

/** Changes the unions in place. */
export function makeRoomForOverlaps(root: AnswerForm): void {
  const outgrowsBoth = (a: LeafForm, b: LeafForm): boolean => addsKeys(a, b, new Map()) && addsKeys(b, a, new Map());
  const overlapping = unionsIn(root).filter((members) =>
    members.some((member, index) => members.slice(0, index).some((other) => somePair(member, other, outgrowsBoth))),
  );
  for (const members of overlapping) {
    members.push({ kind: "text", notes: ["JSON text, only for a value with the keys of several of these at once."] });
  }
}

/** Whether a value of both forms may have, at any depth, a key that the guest declares and the host has no room for. */
function addsKeys(guest: LeafForm, host: LeafForm, seen: LeafPairs): boolean {
  if (guest === host || host.kind === "text" || !/^(object|array)$/.test(writtenKind(host))) return false;
  if (guest.kind === "text") return true;
  if (!mayShareValue(guest, host) || !isNewPair(seen, guest, host)) return false;
  const adds = (inner: AnswerForm, room: AnswerForm): boolean => somePair(inner, room, (a, b) => addsKeys(a, b, seen));
  const [guests, hosts] = [partsOf(guest), partsOf(host)];
  return [...guests].some(([key, part]) => {
    const named = key === ANY_KEY ? undefined : hosts.get(key);
    if (named) return adds(part, named);
    // Lists have room for any index that a value of theirs has, and only some objects for any key.
    if (host.kind === "object" && !hosts.has(ANY_KEY)) return !host.refusedKeys?.includes(key as string);
    return [...hosts].some(([other, room]) => (key === ANY_KEY || other === ANY_KEY) && adds(part, room));
  });
}

const ANY_KEY = -1;

/** The forms of what the JSON form holds, by key or index. */
function partsOf(form: LeafForm): Map<string | number, AnswerForm> {
  if (form.kind === "list") return new Map([[ANY_KEY, form.item]]);
  if (form.kind === "entries") return new Map([[ANY_KEY, form.item.fields[1].form]]);
  const { fields = [] } = form as Partial<FieldsForm>;
  const restAt = fields.findIndex(({ rest }) => rest);
  const parts = new Map<string | number, AnswerForm>();
  const others: AnswerForm[] = [];
  for (const [index, { name, key = name, form: part, rest }] of fields.entries()) {
    if (rest) others.push(...leavesOf(part).flatMap((list) => [...partsOf(list).values()]));
    else if (form.kind === "tuple" && restAt >= 0 && index > restAt) others.push(part);
    else parts.set(form.kind === "tuple" ? index : key, part);
  }
  return restAt < 0 ? parts : parts.set(ANY_KEY, { kind: "union", members: others });
}

/** The kind of its JSON form, which is not always that of its answer. */
function writtenKind(form: LeafForm): string {
  return form.kind === "entries" ? "object" : form.kind === "tuple" ? "array" : answerKind(form);
}

/** Goes by kinds, by the lengths of tuples, and by the keys that an object must have. */
function mayShareValue(a: LeafForm, b: LeafForm): boolean {
  if (writtenKind(a) !== writtenKind(b)) return false;
  const hasFixedLength = (form: LeafForm): boolean => form.kind === "tuple" && !partsOf(form).has(ANY_KEY);
  if (hasFixedLength(a) && hasFixedLength(b) && partsOf(a).size !== partsOf(b).size) return false;
  return takesRequiredKeys(a, b) && takesRequiredKeys(b, a);
}

function takesRequiredKeys(host: LeafForm, guest: LeafForm): boolean {
  if ((host.kind !== "object" && host.kind !== "tuple") || guest.kind !== host.kind) return true;
  const hosts = partsOf(host);
  const optionalKeys = guest.fields.flatMap(({ name, key = name, optional }) => (optional ? [key] : []));
  const isAlike = (a: LeafForm, b: LeafForm): boolean =>
    a.kind === "text" || b.kind === "text" || (writtenKind(a) === writtenKind(b) && mayShareLiteral(a, b));
  return [...partsOf(guest)].every(([key, part]) => {
    const mayLack = optionalKeys.includes(key as string) || leavesOf(part).some(({ kind }) => kind === "absent");
    if (key === ANY_KEY || mayLack) return true;
    const room = hosts.get(key);
    return room ? somePair(part, room, isAlike) : !host.refusedKeys?.includes(key as string);
  });
}
