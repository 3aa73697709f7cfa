/** A union of objects: its discriminants narrow the members down, and those that are left compete. */
import { toObject } from "../convert/containers.js";
import { LOOSE } from "../convert/form.js";
import { isPosted } from "../convert/posted.js";
import { toTag } from "../convert/scalars.js";
import { spellAll } from "../engine/leaves.js";
import {
  type Call,
  converts,
  type DeclaredKey,
  fieldsOf,
  JUDGE,
  type Mode,
  pathKeysIn,
  type Read,
  type Reader,
  readerOf,
  type Table,
} from "../engine/reader.js";
import { followPaths } from "../forms/paths.js";
import { atField, Fault, issuesOf, mismatch } from "../issues/fault.js";
import { withMessage } from "../issues/messages.js";
import { once } from "../objects/memo.js";
import { holdsKeys } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import { choose } from "./choose.js";
import { closest, likeness, namedBy } from "./closest.js";

/** The members that are left, or a key that tells them apart. */
export type Narrowing = Table[] | TagSwitch;

export interface TagSwitch {
  key: string;
  cases: [tags: unknown[], next: Narrowing][];
  /** Members that the key says nothing about: they stay candidates in every case. */
  open?: Table[] | undefined;
  /** What the issue of an unknown tag expects, where the tags are too long to list, and what it says. */
  expected?: string | undefined;
  message?: string | undefined;
}

/** `hasParts` says whether a key of some member has parts, which a path may lead into. */
export function objectUnion(narrowing: Narrowing, hasParts?: boolean): Reader {
  const read = once(() => narrowed(narrowing, [], !!hasParts));
  return {
    opens: "{",
    fields: once(() => membersIn(narrowing).map(readerOf).flatMap(fieldsOf)),
    follow: hasParts ? followPaths : undefined,
    read(input, mode, call, draft) {
      const object = converts(mode) ? toObject(input, mode) : holdsKeys(input) ? input : mismatch(input, "object");
      return object instanceof Fault ? object : read()(object, mode, call, draft);
    },
  };
}

function membersIn(narrowing: Narrowing): Table[] {
  if (Array.isArray(narrowing)) return narrowing;
  return [...narrowing.cases.flatMap(([, next]) => membersIn(next)), ...(narrowing.open ?? [])];
}

function narrowed(narrowing: Narrowing, inherited: Table[], hasParts: boolean): Read {
  if (Array.isArray(narrowing)) {
    const members = [...narrowing, ...inherited].map(readerOf);
    return members.length === 1 ? (members[0] as Reader).read : contest(members, hasParts);
  }
  const { key, cases, open = [] } = narrowing;
  const undecided = [...open, ...inherited];
  const byTag = new Map<unknown, () => Read>();
  for (const [tags, next] of cases) {
    const read = once(() => narrowed(next, undecided, hasParts));
    for (const tag of tags) byTag.set(tag, read);
  }
  const tags = [...byTag.keys()];
  const isBox = byTag.has(false) && !byTag.has(undefined);
  const otherwise = once(() => contest(undecided.map(readerOf), hasParts, unknownTag(narrowing, tags)));
  return (object, mode, call, draft) => {
    // A box that is not ticked posts nothing.
    const given = isBox && converts(mode) && isPosted(object) ? object[key] || false : object[key];
    const read = byTag.get(given) ?? (converts(mode) && byTag.get(toTag(given, mode, tags)));
    return (read || otherwise)()(object, mode, call, draft);
  };
}

/** An unknown discriminant competes with the members that have none, for being what the user got wrong. */
interface Rival {
  key: string;
  /** The keys that all the members with a discriminant have. */
  common: () => readonly DeclaredKey[];
  fault: (object: Unchecked) => Fault;
}

function unknownTag({ key, cases, expected, message }: TagSwitch, tags: unknown[]): Rival {
  const allowed = expected ?? spellAll(tags.filter((tag) => tag !== undefined));
  const tagged = (): (readonly DeclaredKey[])[] => membersIn({ key, cases }).map(readerOf).map(fieldsOf);
  return {
    key,
    common: once(() => tagged().reduce((all, own) => all.filter((it) => own.some(({ key }) => key === it.key)))),
    fault(object) {
      const fault = mismatch(object[key], allowed);
      return atField(undefined, object, key, message ? withMessage(fault, message) : fault) as Fault;
    },
  };
}

function contest(members: Reader[], hasParts: boolean, rival?: Rival): Read {
  if (rival && members.length === 0) return rival.fault;
  const required = members.map((member) => fieldsOf(member).flatMap(({ key, isRequired }) => (isRequired ? key : [])));
  const keys = once(() => [...new Set(pathKeysIn(members.flatMap(fieldsOf)))]);

  /** The fault of the member that the object is most like. */
  const refuse = (object: Unchecked, mode: Mode, call: Call, known: Map<Reader, Fault>): Fault => {
    const scores = members.map(
      (it) => likeness(object, fieldsOf(it)) + (rival ? namedBy(object, fieldsOf(it), call) : 0),
    );
    const top = scores.reduce((most, score) => Math.max(most, score));
    const faults = members
      .filter((_, at) => scores[at] === top)
      .map((it) => known.get(it) ?? it.read(object, mode, call));
    if (!rival) return closest(object, "object", faults);
    const common = rival.common();
    const lead =
      top - 2 * common.filter(({ key }) => Object.hasOwn(object, key)).length - namedBy(object, common, call);
    // A key that other members declare is not unknown: its value is what is wrong.
    const telling = faults.filter(
      (fault) => !issuesOf(fault).some(({ code, path }) => code === "unknown_key" && path.join() === rival.key),
    );
    if (lead < 0 || telling.length === 0) return rival.fault(object);
    return closest(object, "object", lead > 0 ? telling : [...telling, rival.fault(object)]);
  };

  return (given, mode, call, draft) => {
    const object = hasParts && mode === LOOSE ? followPaths(given, keys()) : given;
    if (object instanceof Fault) return object;
    // A form leaves out its empty boxes, so only the member can tell whether it lacks a key.
    const isForm = converts(mode) && isPosted(object);
    const candidates = members.filter((_, at) => isForm || required[at]?.every((key) => object[key] !== undefined));
    if (mode !== JUDGE)
      return choose(candidates, "object", (faults) => refuse(object, mode, call, faults), object, mode, call, draft);
    const faults = new Map<Reader, Fault>();
    for (const member of candidates) {
      const result = member.read(object, mode, call);
      if (!(result instanceof Fault)) return result;
      faults.set(member, result);
    }
    return refuse(object, mode, call, faults);
  };
}
