/** Lines the arguments of a call up with the parameters of a signature. */
import type { Constructor, Graph, Parameter, Signature, Type } from "../../templates/graph/nodes.js";
import { isNullish, variantsOf } from "./navigate.js";

export interface ArgumentSlot {
  parameter: Parameter;
  /** The parameter's name, else its position; for a rest argument, also its index in the rest. */
  path: (string | number)[];
  /** It may be left out, or be undefined. */
  optional: boolean;
}

/** The signature of `Function`, which declares none. */
const ANY_CALL: Signature = {
  minimumParameters: 0,
  parameters: [],
  restParameters: { typeName: "Any" },
  returnType: { typeName: "Any" },
};

const LEFT_OUT: Type = { typeName: "Unsupported", reason: "its signature is too large for metadata" };

/** A call cannot be checked against signatures that were left out, and must not pass as if it had been. */
const UNKNOWN_CALL: Signature = { ...ANY_CALL, restParameters: LEFT_OUT, returnType: LEFT_OUT };

/** The overloads of a function, of an optional one, or of an intersection with one. */
export function signaturesOf(graph: Graph, type: Type): Signature[] {
  const [node, ...others] = variantsOf(graph, type).filter((variant) => !isNullish(variant));
  if (others.length > 0) return [];
  if (node?.typeName === "Intersection") return node.items.flatMap((item) => signaturesOf(graph, item));
  if (node?.typeName !== "Function") return [];
  if (node.abridged) return [UNKNOWN_CALL];
  return node.signatures.length > 0 || node.constructors?.length ? node.signatures : [ANY_CALL];
}

export function arityOf(signature: Constructor): { least: number; most: number } {
  const { minimumParameters, parameters, restParameters, trailingParameters = [] } = signature;
  return {
    least: trailingParameters.length > 0 ? parameters.length + trailingParameters.length : minimumParameters,
    most: restParameters ? Number.POSITIVE_INFINITY : parameters.length,
  };
}

/** A slot for every fixed parameter, given or not, and for each of the `count` arguments that the rest takes. */
export function slotsOf(signature: Constructor, count: number): ArgumentSlot[] {
  const { parameters, restParameters, trailingParameters = [] } = signature;
  const { least } = arityOf(signature);
  const restCount = Math.max(0, count - parameters.length - trailingParameters.length);
  const rest = restParameters ? Array<Parameter>(restCount).fill(restParameters) : [];
  return [...parameters, ...rest, ...trailingParameters].map((parameter, position) => {
    const { parameterName: name } = parameter;
    const isFixed = position < parameters.length;
    const inRest = !isFixed && position < parameters.length + rest.length;
    const path = name === undefined ? [position] : inRest ? [name, position - parameters.length] : [name];
    return { parameter, path, optional: isFixed && (position >= least || parameter.optional === true) };
  });
}
