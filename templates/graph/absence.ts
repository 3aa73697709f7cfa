/** When a value may be missing. */

import type { Property, Type } from "./nodes.js";
import { defaultOf, eachMember, type GraphView } from "./queries.js";

/** Whether the type takes null, or undefined, as far as the graph says. */
function takes(view: GraphView, type: Type, names: RegExp): boolean {
  return [...eachMember(view, type)].some((member) => {
    if (view.isOpen?.(member)) return false;
    if (member.typeName === "Intersection") return member.items.every((part) => takes(view, part, names));
    return names.test(member.typeName);
  });
}

const ANYTHING = /^(Unknown|Any|Unresolved)$/;
const UNDEFINED = /^(Undefined|Void|Unknown|Any|Unresolved)$/;
const NULL = /^(Null|Unknown|Any|Unresolved)$/;

/** Whether the type names undefined. `unknown` takes it too, but as it takes any value. */
export function listsUndefined(view: GraphView, type: Type): boolean {
  return takes(view, type, UNDEFINED) && !takes(view, type, ANYTHING);
}

/** Whether null is the JSON form of undefined, where there is no key to leave out. */
export function writesUndefinedAsNull(view: GraphView, type: Type): boolean {
  return takes(view, type, UNDEFINED) && !takes(view, type, NULL);
}

/** Whether the JSON form of an object may lack this key. */
export function mayBeAbsent(view: GraphView, type: Property): boolean {
  return type.optional || takes(view, type, UNDEFINED) || defaultOf(view.graph, type) !== undefined;
}

/**
 * The node with undefined taken out of its union, or the very node if there is none.
 * `open` gives what is to be looked at in place of a node, such as the target of a reference.
 */
export function withoutUndefined(type: Type, open: (type: Type) => Type | undefined = (it) => it): Type {
  const node = open(type);
  if (node?.typeName === "Undefined") return { typeName: "Never" };
  if (node?.typeName !== "Union") return type;
  const items = node.items.map((item) => withoutUndefined(item, open));
  if (items.every((item, index) => item === node.items[index])) return type;
  return { ...node, items: items.filter(({ typeName }) => typeName !== "Never") };
}
