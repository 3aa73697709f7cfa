/** Which members of a union one value may fit together. */
import { memoized } from "../objects/memo.js";
import { type Dispatch, dispatchOf } from "./discriminants.js";
import { cores, type ObjectShape, type Shape, slotsOf, type Union } from "./shape.js";

export interface Overlap {
  /** Several members may go through the same part of a value. */
  retries: boolean;
  /** The same, when an object may be the lone item of a list. */
  retriesLoosely: boolean;
}

/** Whether the shape has parts, or may have. */
function isContainer(shape: Shape): boolean {
  return cores(shape).some(({ kind }) => !["leaf", "literals", "template", "instance"].includes(kind));
}

/** Whether the shape is a union in which one member may be blamed for a key that another would drop. */
export function mayBlame(shape: Shape): boolean {
  return shape.kind === "union" && new Set(cores(shape).filter(isContainer)).size > 1;
}

/** The shapes of what a list or a map holds. */
function itemShapesOf(shape: Shape): Shape[] {
  if (shape.kind === "tuple") return slotsOf(shape).map((slot) => slot.shape);
  return "item" in shape ? [shape.item.shape] : [];
}

export const overlapOf: (union: Union) => Overlap = /* @__PURE__ */ memoized((union) => {
  const containers = [...new Set(cores(union).filter(isContainer))];
  const objects = containers.filter((member) => member.kind === "object");
  const others = containers.filter((member) => member.kind !== "object");
  const groups = groupsOf(dispatchOf(objects), []) as ObjectShape[][];
  const deep = others.filter((member) => itemShapesOf(member).some(isContainer));
  const retries = deep.length > 1 || groups.some(shareContainer);
  return {
    retries,
    retriesLoosely: retries || (deep.length > 0 && objects.length > 0),
  };
});

/** The sets of members that the discriminants leave together. */
function groupsOf(plan: Dispatch, inherited: Shape[]): Shape[][] {
  if (!("key" in plan)) return [[...plan.members, ...inherited]];
  return plan.cases.flatMap(({ next }) => groupsOf(next, [...plan.open, ...inherited]));
}

function shareContainer(group: ObjectShape[]): boolean {
  if (group.length < 2) return false;
  const keys = group.flatMap(({ fields }) => fields.filter(({ shape }) => isContainer(shape)).map(({ key }) => key));
  return (
    new Set(keys).size < keys.length || group.some(({ indexes }) => indexes.some(({ shape }) => isContainer(shape)))
  );
}
