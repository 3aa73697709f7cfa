/** The members of a union, as the interpreter and compiled code both go through them. */
import { memoized } from "../objects/memo.js";
import { isObjectMember } from "./discriminants.js";
import { rewritesInput } from "./fields.js";
import { isLevel } from "./recursion.js";
import {
  core,
  cores,
  type Intersection,
  isLeaf,
  type Literals,
  membersOf,
  type Shape,
  type Tuple,
  type Union,
  unnamed,
} from "./shape.js";
import { literals } from "./union.js";

/** When several members can read loose input, the earlier in this list wins. */
const PRECEDENCE = ["literals", "number", "bigint", "boolean", "Date", "template", "string"];

export function isNothing(value: unknown): boolean {
  return value === null || value === undefined;
}

function rank(member: Shape): number {
  const base = core(member);
  const position = PRECEDENCE.indexOf(base.kind === "leaf" ? base.leaf : base.kind);
  if (position >= 0) return position;
  if (base.kind === "union") {
    // Null and undefined read no value, so they do not bring their union forward.
    const readers = base.members.filter((it) => it.kind !== "literals" || !it.values.every(isNothing));
    return readers.reduce((first, it) => Math.min(first, rank(it)), PRECEDENCE.length + 1);
  }
  // These may read a value that a list would take only as its lone item.
  if (base.kind === "parameter" || base.kind === "coded") return PRECEDENCE.length - 0.5;
  // An object with no required key takes a Date too, and `{}` takes anything: they come last.
  const isWide = base.kind === "object" || isLeaf(base, "nonNull", "nonPrimitive");
  return PRECEDENCE.length + Number(isWide);
}

/** Literals that add nothing to `string`, as in `"a" | (string & {})`: no number, boolean or Date is read as one. */
function isOnlyWords(member: Shape): boolean {
  const shape = unnamed(member);
  const isWord = (value: unknown): boolean => typeof value === "string" && !/^([-+\d]|(true|false)$)/.test(value);
  return shape.kind === "literals" && shape.values.every(isWord);
}

/** The compiler spells out each choice of a template's literals, which may give hundreds that differ only in their text. */
function withJoinedTemplates(members: Shape[]): Shape[] {
  const groups = new Map<unknown, Shape>();
  for (const member of members) {
    const key =
      member.kind === "template" && member.holes.length > 0 ? JSON.stringify([member.holes, member.casings]) : member;
    const first = groups.get(key);
    const isAlike = first?.kind === "template" && member.kind === "template";
    groups.set(key, isAlike ? { ...first, variants: [...(first.variants ?? [first.texts]), member.texts] } : member);
  }
  return [...groups.values()];
}

/** The members in the order that they are tried. The objects among them are one member, a union of their own. */
export const alternativesOf: (shape: Union | Literals) => Shape[] = /* @__PURE__ */ memoized(
  (shape: Union | Literals): Shape[] => {
    // A named union of objects stays whole, so that its own functions serve.
    const isGroup = (member: Shape): boolean => membersOf(member).every(isObjectMember);
    const direct = shape.kind === "union" ? shape.members : [shape];
    const listed = [...new Set(direct.flatMap((member) => (isGroup(member) ? [member] : membersOf(member))))];
    const hasString = listed.some((member) => isLeaf(unnamed(member), "string"));
    const members = withJoinedTemplates(hasString ? listed.filter((it) => !isOnlyWords(it)) : listed);
    const objects = members.filter(isGroup);
    const group: Shape[] =
      objects.length > 1 ? [{ kind: "union", hint: `${shape.hint}Object`, members: objects }] : objects;
    return [...members.filter((member) => !isGroup(member)), ...group].sort((a, b) => rank(a) - rank(b));
  },
);

/** The members that have something to convert: null and undefined are dealt with apart. */
export const convertiblesOf: (shape: Union | Literals) => Shape[] = /* @__PURE__ */ memoized(
  (shape: Union | Literals): Shape[] =>
    alternativesOf(shape).flatMap((member) => {
      const base = member.kind === "named" && member.target.kind === "literals" ? member.target : member;
      if (base.kind !== "literals") return [member];
      const values = base.values.filter((value) => !isNothing(value));
      if (values.length === base.values.length) return [member];
      return values.length > 0 ? [literals(values, base.hint)] : [];
    }),
);

/** Whether a valid value of the shape comes out of a conversion as it went in. */
export function isPrimitive(shape: Shape): boolean {
  const primitives = cores(shape).every(
    (it) => it.kind === "literals" || it.kind === "template" || isLeaf(it, "string", "number", "boolean", "bigint"),
  );
  return primitives && !rewritesInput(shape) && !rewritesInput(shape, "transform");
}

/** `[string, ...string[]]` is the usual way to say that an array is not empty. One that holds itself would wrap without end. */
export function takesLoneItem(list: Shape): boolean {
  const mayHaveOne = ({ rest, required, tail }: Tuple): boolean => rest !== undefined && required + tail.length <= 1;
  return (list.kind !== "tuple" || mayHaveOne(list)) && !isLevel(list);
}

/** The only member that could take an array, and the only one that could take a plain object with no key 0. */
export function soleTakers(members: Shape[]): { ofArray?: Shape | undefined; ofObject?: Shape | undefined } {
  const others = members.filter((member) => !isPrimitive(member) && !isLeaf(core(member), "Date"));
  const lists = others.filter((it) => ["array", "tuple"].includes(core(it).kind) && !("iterable" in core(it)));
  const objects = others.filter((member) => membersOf(member).every(isObjectMember));
  if (lists.length + objects.length < others.length) return {};
  return {
    ofArray: lists.length === 1 ? lists[0] : undefined,
    ofObject: objects.length === 1 && !lists.map(core).some(takesLoneItem) ? objects[0] : undefined,
  };
}

/** For a type argument in an intersection, which may be strict: the keys that the objects beside it declare, or true for all. */
export function keysBeside({ parts }: Intersection, part: Shape): string[] | true | undefined {
  const objects = parts.map(core).flatMap((it) => (it.kind === "object" ? [it] : []));
  if (core(part).kind !== "parameter" || objects.length === 0) return undefined;
  return (
    objects.some(({ indexes }) => indexes.length > 0) || objects.flatMap(({ fields }) => fields.map(({ key }) => key))
  );
}
