/** One checked function: picks the overload, unboxes the arguments, and validates the result. */

import type { Graph, Parameter, Signature, Type } from "../../templates/graph/nodes.js";
import { forEachType } from "../../templates/graph/traverse.js";
import { MAX_ISSUES } from "../../templates/issues/fault.js";
import type { Issue, Result } from "../../templates/issues/result.js";
import { kindOf } from "../../templates/values/kinds.js";
import { variantsOf } from "./navigate.js";
import { remembered, schemaOf } from "./schemas.js";
import { type ArgumentSlot, arityOf, slotsOf } from "./signatures.js";
import type { Values } from "./values.js";

export interface CallContext {
  graph: Graph;
  values: Values;
  reject(path: string[], part: "arguments" | "result", issues: Issue[]): Error;
}

export function checkedCall(
  context: CallContext,
  signatures: Signature[],
  path: string[],
  call: (args: unknown[]) => unknown,
): (...args: unknown[]) => unknown {
  const overloads = signatures.map((signature) => ({ signature, ...outcomesOf(context.graph, signature.returnType) }));
  const refusal = (part: "arguments" | "result", issues: Issue[]): Error =>
    context.reject(path, part, under(part === "result" ? [...path, "return"] : path, issues));

  const verified = (type: Type, value: unknown): unknown => {
    // The compiler lets any function stand for one that returns void. What it returns is not for the caller.
    if (type.typeName === "Void") return undefined;
    const result = schemaOf(context.graph, type, context.values).validate(value);
    if (!result.success) throw refusal("result", result.issues);
    return value;
  };

  const run = (args: unknown[]): unknown => {
    const exact = overloads.length > 1 && overloads.find(({ signature }) => takesUnchanged(context, signature, args));
    let closest: { issues: Issue[]; distance: number } | undefined;
    for (const { signature, direct, awaited } of exact ? [exact] : overloads) {
      const unboxed = unboxArguments(context, signature, args);
      if (unboxed.success) {
        if (!direct) return (async () => verified(awaited as Type, await call(unboxed.value)))();
        const value = call(unboxed.value);
        if (!awaited || !isThenable(value)) return verified(direct, value);
        return Promise.resolve(value).then((settled) => verified(awaited, settled));
      }
      const distance = unboxed.issues.length + (fitsCount(signature, args.length) ? 0 : MAX_ISSUES);
      if (!closest || distance < closest.distance) closest = { issues: unboxed.issues, distance };
    }
    throw refusal("arguments", closest?.issues ?? []);
  };

  // A function that always returns a promise never throws.
  const checked = overloads.some(({ direct }) => direct)
    ? (...args: unknown[]) => run(args)
    : async (...args: unknown[]) => run(args);
  return Object.defineProperty(checked, "name", { value: path.at(-1) });
}

/** The type of what is returned at once, and of what a returned promise gives. */
function outcomesOf(graph: Graph, returnType: Type): { direct: Type | undefined; awaited: Type | undefined } {
  const variants = variantsOf(graph, returnType);
  const union = (items: Type[]): Type | undefined => (items.length > 1 ? { typeName: "Union", items } : items[0]);
  const awaited = union(variants.flatMap((node) => (node.typeName === "Promise" ? [node.item] : [])));
  // The whole type, since a union or a reference may carry constraints of its own.
  const isAlwaysPromise = variants.length > 0 && variants.every(({ typeName }) => typeName === "Promise");
  return { direct: isAlwaysPromise ? undefined : returnType, awaited };
}

function isThenable(value: unknown): boolean {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

function fitsCount(signature: Signature, count: number): boolean {
  const { least, most } = arityOf(signature);
  return count >= least && count <= most;
}

function takesUnchanged({ graph, values }: CallContext, signature: Signature, args: unknown[]): boolean {
  const takes = ({ parameter, optional }: ArgumentSlot, position: number): boolean =>
    (optional && args[position] === undefined) || schemaOf(graph, parameter, values).is(args[position]);
  return fitsCount(signature, args.length) && slotsOf(signature, args.length).every(takes);
}

function unboxArguments(context: CallContext, signature: Signature, args: unknown[]): Result<unknown[]> {
  const issues: Issue[] = [];
  const unboxed: unknown[] = [];
  const slots = slotsOf(signature, args.length);
  for (const [position, slot] of slots.entries()) {
    const result = unboxArgument(context, slot, args[position]);
    if (result.success) unboxed.push(result.value);
    else if (issues.push(...under(slot.path, result.issues)) >= MAX_ISSUES) break;
  }
  if (args.length > slots.length) {
    const expected = `at most ${slots.length} argument${slots.length === 1 ? "" : "s"}`;
    const message = `expected ${expected}, received ${args.length}`;
    issues.push({ code: "unknown_key", path: [slots.length], expected, received: kindOf(args[slots.length]), message });
  }
  if (issues.length > 0) return { success: false, issues: issues.slice(0, MAX_ISSUES) };
  // What was left out stays out, for a function that counts its arguments.
  while (unboxed.length > args.length && unboxed.at(-1) === undefined) unboxed.pop();
  return { success: true, value: unboxed };
}

const holders = new WeakMap<Parameter, { holder: Type; isGeneric: boolean }>();

/** An argument is unboxed as the one key of an object, so that a missing or empty one means what it means there. */
function unboxArgument({ graph, values }: CallContext, slot: ArgumentSlot, value: unknown): Result<unknown> {
  const { parameter, optional } = slot;
  const { holder, isGeneric } = remembered(holders, parameter, () => ({
    holder: { typeName: "Object", properties: { value: parameter } } satisfies Type,
    isGeneric: mentionsTypeParameter(parameter),
  }));
  // Of `T extends { id: string }` only the constraint is known, and unboxing would drop the other keys.
  if (isGeneric && schemaOf(graph, parameter, values).is(value)) return { success: true, value };
  const result = schemaOf(graph, holder, values, "convert").safeUnbox(value === undefined ? {} : { value });
  if (result.success) return { success: true, value: (result.value as { value?: unknown }).value };
  if (optional && value === undefined) return { success: true, value };
  const issues = result.issues.map(({ path, message, ...issue }) => ({
    ...issue,
    path: path.slice(1),
    message: path.length === 1 ? message.replace("the key is missing", "the argument is missing") : message,
  }));
  return { success: false, issues };
}

function mentionsTypeParameter(type: Type): boolean {
  let found = false;
  forEachType(type, (node) => {
    found ||= node.uniqueId !== undefined;
  });
  return found;
}

function under(prefix: Issue["path"], issues: Issue[]): Issue[] {
  return issues.map((issue) => ({ ...issue, path: [...prefix, ...issue.path] }));
}
