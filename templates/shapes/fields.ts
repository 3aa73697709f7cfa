/** What the keys of an object ask of a value. */
import {
  core,
  cores,
  type Field,
  type Index,
  isLeaf,
  membersOf,
  type ObjectShape,
  type Shape,
  unnamed,
} from "./shape.js";

/** Whether user code changes the value while it is converted, so that the input says nothing of the result. */
export function rewritesInput(shape: Shape, hook: "preprocess" | "transform" = "preprocess"): boolean {
  const target = unnamed(shape);
  if (target.kind === "union") return target.members.some((member) => rewritesInput(member, hook));
  return target.kind === "refined" && (hook in target.constraints || rewritesInput(target.base, hook));
}

/** Reading these from a function throws. */
export function isPoisoned(key: string): boolean {
  return key === "arguments" || key === "caller";
}

/** Whether every object, or every function, seems to have the key. */
export function isInherited(key: string): boolean {
  return key in Object.prototype || isPoisoned(key);
}

/** Whether no operation takes an object in which this key holds nothing. */
export function isRequired(field: Field): boolean {
  const isFilledIn = field.default !== undefined || field.isFromClass || rewritesInput(field.shape);
  return !field.optional && !field.symbol && !isFilledIn && !mayBeUndefined(field);
}

/** The same, for a key that can simply be read. */
export function isAlwaysDefined(field: Field): boolean {
  return isRequired(field) && !isInherited(field.key);
}

/** Whether undefined could pass the field's check, so that only the key itself tells that it is there. */
export function mayBeUndefined({ shape, orUndefined }: Field): boolean {
  const takes = (it: Shape): boolean =>
    cores(it).some((member) => {
      if (member.kind === "intersection") return member.parts.every(takes);
      if (member.kind === "coded") return takes(member.memory);
      if (member.kind === "literals") return member.values.includes(undefined);
      return member.kind === "parameter" || isLeaf(member, "unknown");
    });
  return orUndefined || takes(shape);
}

export function requiresKeys({ fields }: ObjectShape): boolean {
  return fields.some((field) => !field.optional);
}

/** `Record<string, any>`, to which the compiler assigns every object. */
export function takesAnyObject({ fields, indexes }: ObjectShape): boolean {
  return fields.length === 0 && indexes.length > 0 && indexes.every((index) => index.takesAnyObject);
}

export function hasMethods({ fields }: ObjectShape): boolean {
  return fields.some((field) => !field.optional && isLeaf(core(field.shape), "function"));
}

/** A key that every object inherits counts only as an own key, unless the type asks for that very method. */
export function isOwnOnly({ key, symbol, shape }: Field): boolean {
  if (symbol || !(key in Object.prototype)) return false;
  return key === "__proto__" || !cores(shape).some((it) => isLeaf(it, "function"));
}

/** The first signature that covers a key converts its value. */
export function mostSpecificFirst(indexes: Index[]): Index[] {
  return [...indexes].sort((a, b) => Number(a.covers === "text") - Number(b.covers === "text"));
}

export function hasRuleOnKeys({ keys }: Index): boolean {
  return membersOf(keys).every((member) => unnamed(member).kind === "refined");
}
