import { memoized } from "../objects/memo.js";
import { isInherited, rewritesInput } from "./fields.js";
import type { Literal } from "./shape.js";
import {
  core,
  cores,
  type Field,
  isLeaf,
  membersOf,
  type ObjectShape,
  type Shape,
  serialOf,
  type Union,
} from "./shape.js";

/** How to narrow down the object members of a union by their literal keys. */
export type Dispatch = { members: Shape[] } | Switch;

export interface Switch {
  key: string;
  cases: { values: Literal[]; next: Dispatch }[];
  /** Members that the key says nothing about: they stay candidates in every case. */
  open: Shape[];
  members: Shape[];
}

export function objectOf(member: Shape): ObjectShape {
  return core(member) as ObjectShape;
}

export function isObjectMember(member: Shape): boolean {
  const base = core(member);
  // The JSON form of a type with `toJSON` may be no object, and `instanceof` is a quicker test than any key.
  const isSelfWritten = base.kind === "object" && base.class && (base.class.instanceOf || !base.class.data);
  return base.kind === "object" && !isSelfWritten && !rewritesInput(member);
}

/** Every value of a key that takes only literals. */
export function literalsOf({ shape, isFromClass }: Field): Literal[] | undefined {
  if (isFromClass || rewritesInput(shape) || rewritesInput(shape, "transform")) return undefined;
  const values: Literal[] = [];
  for (const member of cores(shape)) {
    if (member.kind === "literals") values.push(...member.values);
    else if (isLeaf(member, "boolean")) values.push(true, false);
    else if (!isLeaf(member, "never")) return undefined;
  }
  return [...new Set(values)];
}

/** Every value that a switch on the key may meet in the input, when those are few and known. */
function tagValues(field: Field): Literal[] | undefined {
  const values = field.symbol || isInherited(field.key) ? undefined : literalsOf(field);
  // A bigint arrives in several forms, and a switch knows one.
  if (!values || values.some((value) => typeof value === "bigint")) return undefined;
  return field.optional || field.orUndefined || field.default !== undefined
    ? [...new Set([undefined, ...values])]
    : values;
}

const tagsOf = /* @__PURE__ */ memoized((object: ObjectShape) =>
  object.fields.flatMap((field) => {
    const values = tagValues(field);
    return values ? [{ key: field.key, values }] : [];
  }),
);

/** A member that takes several values of a key is repeated in their cases. Over all levels it may be so this often. */
const MOST_REPEATS = 8;

/** `room` is how many members its cases may list in all. The outermost switch has no such limit. */
export function dispatchOf(members: Shape[], room?: number): Dispatch {
  const splits = new Map<string, { tagged: Set<Shape>; byValue: Map<Literal, Shape[]> }>();
  for (const member of members) {
    for (const { key, values } of tagsOf(objectOf(member))) {
      const split = splits.get(key) ?? { tagged: new Set(), byValue: new Map() };
      splits.set(key, split);
      split.tagged.add(member);
      for (const value of values) split.byValue.set(value, [...(split.byValue.get(value) ?? []), member]);
    }
  }

  // The best key leaves the fewest candidates in its worst case.
  let best: string | undefined;
  let fewest = members.length;
  for (const [key, { tagged, byValue }] of splits) {
    // A required key is absent only where its default is to be filled in, which is not the case to plan for.
    const isAlwaysSent = [...tagged].every((it) =>
      objectOf(it).fields.some((field) => field.key === key && !field.optional && field.default !== undefined),
    );
    const groups = [...byValue].flatMap(([value, group]) => (value === undefined && isAlwaysSent ? [] : [group]));
    const largest = groups.reduce((most, group) => Math.max(most, group.length), 0);
    const worst = largest + members.length - tagged.size;
    if (tagged.size > 1 && byValue.size > 1 && worst < fewest) [best, fewest] = [key, worst];
  }
  // But a key that only some members have waits for one that sorts those, and more, into groups.
  for (const [key, { tagged, byValue }] of splits) {
    const inner = (best !== undefined && splits.get(best)?.tagged) || tagged;
    const groups = [...byValue].flatMap(([value, group]) => (value === undefined ? [] : [group]));
    const isWider = tagged.size > inner.size && [...inner].every((member) => tagged.has(member));
    if (isWider && isPartition(groups)) best = key;
  }
  const split = best === undefined ? undefined : splits.get(best);
  if (best === undefined || !split) return { members };

  const groups = new Map<string, { values: Literal[]; group: Shape[] }>();
  for (const [value, group] of split.byValue) {
    const same = group.map(serialOf).join();
    groups.set(same, { values: [...(groups.get(same)?.values ?? []), value], group });
  }
  const listed = [...groups.values()].reduce((sum, { group }) => sum + group.length, 0);
  if (room !== undefined && listed > Math.max(room, members.length)) return { members };
  const roomForEach = (room ?? members.length * MOST_REPEATS) / listed;
  const cases = [...groups.values()].map(({ values, group }) => ({
    values,
    next: group.length < members.length ? dispatchOf(group, group.length * roomForEach) : { members },
  }));
  return { key: best, cases, open: members.filter((it) => !split.tagged.has(it)), members };
}

/** Whether there are several groups, and any two have either the same members or none in common. */
function isPartition(groups: Shape[][]): boolean {
  const distinct = [...new Map(groups.map((group) => [group.map(serialOf).join(), group])).values()];
  return distinct.length > 1 && new Set(distinct.flat()).size === distinct.flat().length;
}

/** The plan of a union whose members are all objects. */
export const planOf: (union: Union) => Dispatch = /* @__PURE__ */ memoized((union) => dispatchOf(membersOf(union)));
