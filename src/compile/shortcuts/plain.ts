/** Which types have shortcuts. That is a matter of speed and bytes alone, as the interpreter takes whatever they leave. */
import { memoized } from "../../../templates/objects/memo.js";
import { type Dispatch, isObjectMember, planOf } from "../../../templates/shapes/discriminants.js";
import { hasRuleOnKeys, isInherited, rewritesInput } from "../../../templates/shapes/fields.js";
import { childrenOf, isRecursive, throughout } from "../../../templates/shapes/recursion.js";
import {
  type Field,
  isLeaf,
  membersOf,
  type ObjectShape,
  type Shape,
  type Slot,
  slotsOf,
} from "../../../templates/shapes/shape.js";

/** A type that reaches more keys and members than this has no shortcuts. */
const MOST_PARTS = 600;

export function isSmall(root: Shape): boolean {
  const reached = new Set([root]);
  let parts = 0;
  for (const shape of reached) {
    const children = childrenOf(shape);
    if (shape.kind !== "named") parts += children.length;
    if (parts > MOST_PARTS) return false;
    for (const child of children) reached.add(child);
  }
  return true;
}

/** An object of data with ordinary keys, and at most one index signature, which covers all the others. */
export function hasPlainKeys({ fields, indexes, class: rules, opaque, attached }: ObjectShape): boolean {
  const [index, other] = indexes;
  const isOrdinary = ({ key, symbol, unwritten }: Field): boolean => !symbol && !unwritten && !isInherited(key);
  const hasPlainIndex = !index || (!other && index.covers === "text" && !hasRuleOnKeys(index));
  return !rules && !opaque && !attached && hasPlainIndex && fields.every(isOrdinary);
}

/** Whether the shortcut of the shape could give a result for ordinary input. If not, it gives up without being called. */
export const mayPass: (shape: Shape) => boolean = memoized((shape) => {
  // A recursive part is taken to pass, as what follows from that must not depend on where the search began.
  const passes = (part: Slot): boolean => isRecursive(part.shape) || mayPass(part.shape);
  switch (shape.kind) {
    case "named":
      return mayPass(shape.target);
    case "leaf":
      return shape.json !== undefined || isLeaf(shape, "string", "number", "boolean", "unknown");
    case "literals":
    case "template":
      return true;
    case "object": {
      const fits = (it: Field): boolean =>
        !rewritesInput(it.shape) && ((it.optional && it.default === undefined) || passes(it));
      return hasPlainKeys(shape) && shape.fields.every(fits) && shape.indexes.every(passes);
    }
    case "array":
    case "set":
      return !shape.iterable && passes(shape.item);
    case "tuple":
      return slotsOf(shape).every(passes);
    case "union":
      return membersOf(shape).every(isObjectMember) ? decidesSome(planOf(shape)) : shape.members.some(mayPass);
    case "refined":
      return !["transform", "preprocess", "separator"].some((name) => name in shape.constraints) && mayPass(shape.base);
    default:
      return false;
  }
});

function decidesSome(plan: Dispatch): boolean {
  if ("key" in plan) return plan.open.length === 0 && plan.cases.some(({ next }) => decidesSome(next));
  return plan.members.length === 1 && mayPass(plan.members[0] as Shape);
}

/** Whether its values are their own JSON form, and converting one exactly only checks and copies it. That then serves `encode`. */
export const isOwnJson: (shape: Shape) => boolean = throughout((shape) => {
  const isOrdinary = (slot: Slot): boolean => slot.default === undefined && !slot.listsUndefined;
  switch (shape.kind) {
    case "leaf":
      return isLeaf(shape, "string", "number", "boolean", "never");
    case "literals":
      return shape.values.every((value) => value !== undefined && typeof value !== "bigint");
    case "object":
      // Converting is laxer than checking where a key may hold undefined but not be absent, or the other way round.
      return (
        shape.fields.every((it) => it.default === undefined && it.optional === it.orUndefined) &&
        shape.indexes.every(isOrdinary)
      );
    case "array":
      return isOrdinary(shape.item);
    case "tuple":
      return slotsOf(shape).every(isOrdinary);
    case "refined":
      // These would judge the copy.
      return !Object.keys(shape.constraints).some((name) => /^(check|uniqueItems|m..Properties)$/.test(name));
    default:
      return shape.kind === "template" || shape.kind === "union" || shape.kind === "named";
  }
});
