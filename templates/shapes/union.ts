import { pascalCase } from "./names.js";
import type { Literal } from "./shape.js";
import { isLeaf, type Literals, leaf, type Shape } from "./shape.js";

/** Up to this many members, a union is named after them and not after its place. */
const SMALL = 3;

export function literals(values: Literal[], hint = ""): Literals {
  const unique = [...new Set(values)];
  const spelled = unique.map((value) => pascalCase(String(value))).join("Or");
  return { kind: "literals", hint: unique.length <= SMALL && spelled ? spelled : hint, values: unique };
}

/** The plainest shape that takes the values of all these. It never looks behind a name, which may be unfinished. */
export function unionOf(given: Shape[], hint: string): Shape {
  const flat = [...new Set(given.flatMap((shape) => (shape.kind === "union" ? shape.members : [shape])))];
  if (flat.some((shape) => isLeaf(shape, "unknown"))) return leaf("unknown");

  let values = flat.flatMap((shape) => (shape.kind === "literals" ? shape.values : []));
  const others = new Set(flat.filter((shape) => shape.kind !== "literals" && !isLeaf(shape, "never")));
  if (values.includes(true) && values.includes(false)) others.add(leaf("boolean"));
  const covered = new Set<string>([...others].map((shape) => (shape.kind === "leaf" ? shape.leaf : "")));
  values = values.filter((value) => !covered.has(typeof value));

  const members = values.length > 0 ? [...others, literals(values, hint)] : [...others];
  if (members.length < 2) return members[0] ?? leaf("never");
  const spelled = members.map((shape) => shape.hint).join("Or");
  return { kind: "union", hint: members.length <= SMALL && spelled.length < 40 ? spelled : hint, members };
}
