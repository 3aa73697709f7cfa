/** Which keys of an object are handled by a function of their own: those that other objects have too, and very many. */

import { memoized } from "../../../templates/objects/memo.js";
import { childrenOf } from "../../../templates/shapes/recursion.js";
import { cores, type Field, type ObjectShape, type Shape } from "../../../templates/shapes/shape.js";
import { groupedBy, type Run, type RunCosts, repeatedRuns, withRuns } from "../../common/repeated-runs.js";
import { chunks } from "../code/code.js";
import { rangeName } from "../code/names.js";

/** A key, or a part: an attached object that holds several keys in a row. */
export type Segment = Field | ObjectShape;

export type Layout = (object: ObjectShape) => Segment[];

/** Past this many keys an object is compiled in parts: both V8 and tsc give up on a huge function. */
const FIELDS_PER_FUNCTION = 120;

/** Counted in keys. A call costs time too, so a use counts for more than its line. */
const COSTS: RunCosts = { ofItem: () => 1, ofRun: 2, ofUse: 2 };

const MANY_USES = 6;

export const PLAIN_LAYOUT: Layout = memoized(({ fields }) =>
  fields.length > FIELDS_PER_FUNCTION ? inParts(fields) : fields,
);

/** For a file that holds these shapes and what they reach. A type that extends or narrows another shares the keys that are alike. */
export function sharingLayout(roots: Shape[], isElsewhere: (id: string) => boolean): Layout {
  const reached = new Set(roots);
  for (const shape of reached) {
    if (shape.kind !== "named" || shape.id === undefined || !isElsewhere(shape.id))
      for (const child of childrenOf(shape)) reached.add(child);
  }
  const objects = seldomUsed([...reached].filter((shape) => shape.kind === "object"));
  const likenessOf = createLikeness();
  const lists = objects.map(({ fields }) => fields.map((it) => `${it.key} ${it.optional} ${likenessOf(it.shape)}`));
  // Objects that are alike throughout are printed once as they are.
  const distinct = new Map(lists.map((list) => [list.join(), list]));
  const found = repeatedRuns([...distinct.values()], COSTS, FIELDS_PER_FUNCTION);
  const byList = new Map([...distinct.keys()].map((list, index) => [list, found[index]]));
  const runs = new Map(objects.map(({ fields }, index) => [fields, byList.get(String(lists[index]))]));
  return memoized((object) => segments(object, runs.get(object.fields) ?? []));
}

/** V8 reads keys fastest in a function that meets few kinds of object, so the types that are met most stay whole. */
function seldomUsed(objects: ObjectShape[]): ObjectShape[] {
  const uses = new Map<Shape, number>();
  for (const { shape } of objects.flatMap(({ fields }) => fields)) {
    const [only, ...others] = cores(shape).filter(({ kind }) => kind === "object");
    if (only && others.length === 0) uses.set(only, (uses.get(only) ?? 0) + 1);
  }
  return objects.filter((it) => (uses.get(it) ?? 0) < MANY_USES || it.fields.length > FIELDS_PER_FUNCTION);
}

export function isPart(segment: Segment): segment is ObjectShape {
  return "isPart" in segment;
}

export function isField(segment: Segment): segment is Field {
  return !isPart(segment);
}

/** The keys between parts, as lists. */
export function groupsOf(segments: Segment[]): (Field[] | ObjectShape)[] {
  return groupedBy<Field, ObjectShape>(segments, isField);
}

function segments({ fields }: ObjectShape, runs: Run[]): Segment[] {
  const shared = withRuns(fields, runs, partOf);
  if (shared.length <= FIELDS_PER_FUNCTION) return shared;
  return groupsOf(shared).flatMap((it) => (Array.isArray(it) ? inParts(it) : it));
}

function inParts(fields: Field[]): ObjectShape[] {
  return chunks(fields, FIELDS_PER_FUNCTION).map(partOf);
}

function partOf(fields: Field[]): ObjectShape {
  return {
    kind: "object",
    hint: rangeName(fields.map(({ key }) => key)),
    fields,
    indexes: [],
    strict: false,
    attached: true,
    isPart: true,
  };
}

/** A number that shapes share when their code is likely to be equal. A wrong guess costs a call, and no more. */
function createLikeness(): (shape: Shape) => number {
  const numbers = new Map<string, number>();
  const known = new Map<Shape, number>();
  const spell = (shape: Shape): string => {
    if (shape.kind === "named" && shape.id !== undefined) return shape.id;
    if (shape.kind === "leaf" || shape.kind === "instance") return shape.hint;
    if (shape.kind === "literals") return shape.values.map(String).join("|");
    const keys = shape.kind === "object" ? shape.fields.map(({ key }) => key) : [];
    return `${shape.kind} ${keys} ${childrenOf(shape).map(likenessOf)}`;
  };
  const likenessOf = (shape: Shape): number => {
    if (known.has(shape)) return known.get(shape) as number;
    known.set(shape, -1);
    const text = spell(shape);
    if (!numbers.has(text)) numbers.set(text, numbers.size);
    return known.set(shape, numbers.get(text) as number).get(shape) as number;
  };
  return likenessOf;
}
