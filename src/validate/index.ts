/** Checks values against a stored declaration graph. It needs neither the compiler nor Node. */

import type { Graph, Signature, Type } from "../../templates/graph/nodes.js";
import { MAX_ISSUES } from "../../templates/issues/fault.js";
import { sentenceOf, show } from "./messages.js";
import { findType, type Path } from "./navigate.js";
import { remembered, schemaOf } from "./schemas.js";
import { arityOf, signaturesOf, slotsOf } from "./signatures.js";
import type { Values } from "./values.js";

export type { Declaration, Graph, Signature, Type } from "../../templates/graph/nodes.js";
export type { Path, Values };

export interface SignatureResult {
  errors: string[];
  /** That of the first overload that takes the arguments. It is absent when none does. */
  returnType?: Type;
}

/** What is wrong with the value: nothing, when it is of the type. */
export function validateType(schema: Graph, type: string | Path | Type, value: unknown, values: Values = {}): string[] {
  return errorsOf(schema, typeOf(schema, type), value, values);
}

/** What is wrong with calling the function with these arguments, over all its overloads. */
export function validateSignature(
  schema: Graph,
  type: string | Path | Type,
  args: readonly unknown[],
  values: Values = {},
): SignatureResult {
  if (!Array.isArray(args)) throw new TypeError(`The arguments must be in an array, and not ${show(args)}`);
  const node = typeOf(schema, type);
  const signatures = signaturesOf(schema, node);
  if (signatures.length === 0) {
    return { errors: [`Type '${isType(type) ? node.typeName : [type].flat().join(".")}' is not a function`] };
  }
  const all = new Set<string>();
  for (const signature of signatures) {
    const errors = callErrors(schema, signature, args, values);
    if (errors.length === 0) return { errors, returnType: signature.returnType };
    for (const error of errors) all.add(error);
  }
  return { errors: [...all] };
}

/** The graphs met so far, each with its types by path. */
const graphs = new WeakMap<Graph, Map<string, Type>>();

function typeOf(graph: Graph, type: string | Path | Type): Type {
  const types = remembered(graphs, graph, () => {
    if (Object(graph) === graph && Object.values(graph).every(isType)) return new Map<string, Type>();
    throw new TypeError("The schema must be a record of declarations, such as findManyDeclarations returns");
  });
  if (isType(type)) return type;
  const path = typeof type === "string" ? [type] : type;
  if (!Array.isArray(path)) throw new TypeError(`The type must be a name, a path or a node, and not ${show(type)}`);
  return remembered(types, JSON.stringify(path), () => findType(graph, path));
}

function isType(value: unknown): value is Type {
  return typeof (value as Partial<Type> | undefined)?.typeName === "string";
}

function errorsOf(graph: Graph, type: Type, value: unknown, values: Values, origin?: string[]): string[] {
  const result = schemaOf(graph, type, values).validate(value);
  return result.success ? [] : result.issues.map((issue) => sentenceOf(issue, value, origin));
}

function callErrors(graph: Graph, signature: Signature, args: readonly unknown[], values: Values): string[] {
  const { least, most } = arityOf(signature);
  const received = `parameters but received ${args.length} parameters`;
  if (args.length < least) return [`Expected minimum ${least} ${received}`];
  if (args.length > most) return [`Expected maximum ${most} ${received}`];

  const errors: string[] = [];
  // The compiler takes a type parameter from its first argument: `same<T>(a: T, b: T)` refuses `(1, "a")`.
  const inferred = new Map<number | undefined, string | undefined>(
    signature.typeParameters?.map(({ uniqueId }) => [uniqueId, undefined]),
  );
  for (const [position, { parameter, path, optional }] of slotsOf(signature, args.length).entries()) {
    const value = args[position];
    if (optional && value === undefined) continue;
    const origin = path.map(String);
    const own = errorsOf(graph, parameter, value, values, origin);
    if (own.length === 0 && inferred.has(parameter.uniqueId) && value != null && Object(value) !== value) {
      const kind = inferred.get(parameter.uniqueId) ?? typeof value;
      inferred.set(parameter.uniqueId, kind);
      if (kind !== typeof value) own.push(`Expected a ${kind} but received ${show(value)} at '${origin.join(".")}'`);
    }
    if (errors.push(...own) >= MAX_ISSUES) break;
  }
  return errors.slice(0, MAX_ISSUES);
}
