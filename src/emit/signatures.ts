/** The TypeScript signatures of a type's exports, generic or not. */

import type { TypeParameter } from "../../templates/graph/nodes.js";
import { capitalize } from "../../templates/shapes/names.js";
import { block, type Code, join, js, type Local, lines, local, raw, type Statements } from "../compile/code/code.js";
import { definition } from "../compile/expressions/calls.js";

export interface ExportSignature {
  name: string;
  comment: Code;
  /** The parameters before the type arguments. */
  parameters: (type: Code) => Code[];
  /** The parameter that stands for a type parameter: its name from `T`, and its type. */
  argument: { name: (parameter: string) => string; type: (parameter: Code) => Code };
  /** The body does not read them, as where the type parameters are only in signatures. */
  ignoresArguments?: boolean;
  returns: (type: Code) => Code;
  /** The body, given the array of type arguments. */
  body: (typeArguments: Code, type: Code) => Statements;
}

/** Declares a function for a type with these type parameters. */
export type Declarer = (signature: ExportSignature) => Code;

export function createDeclarer(type: Code, stem: string, parameters: TypeParameter[]): Declarer {
  const variables = parameters.map(({ name }) => local(name));
  const firstOptional = parameters.findIndex((parameter) => parameter.default);
  const required = firstOptional < 0 ? parameters.length : firstOptional;
  const arities = Array.from({ length: parameters.length - required + 1 }, (_, extra) => required + extra);
  const instances = arities.map((arity) => {
    const isConstrained = parameters.slice(0, arity).some((parameter) => parameter.constraint);
    const used = variables.slice(0, arity);
    return js`${isConstrained ? constrainedInstance(type, stem, used) : type}${angled(used)}`;
  });

  return ({ name, comment, parameters: leading, argument, ignoresArguments, returns, body }) => {
    const names = parameters.map((parameter) => local(argument.name(capitalize(parameter.name))));
    const head = (typeParameters: Code[], rest: Code[], instance: Code, result: Code): Code =>
      js`export function ${raw(name)}${angled(typeParameters)}(${join([...leading(instance), ...rest], ", ")}): ${result}`;
    const heads = arities.map((arity, index) => {
      const used = variables.slice(0, arity);
      const rest = used.map((variable, at) => js`${names[at]}: ${argument.type(variable)}`);
      return lines(comment, head(used, rest, instances[index] as Code, returns(instances[index] as Code)));
    });
    const typeArguments = js`[${join(names, ", ")}]`;
    if (heads.length === 1) return block(heads[0] as Code, body(typeArguments, instances[0] as Code));
    // The defaults of type parameters cannot be named from here, so each count of arguments is an overload.
    const optional = (ignoresArguments ? [] : names).map((variable) => js`${variable}?: ${argument.type(js`unknown`)}`);
    const implementation = block(head([], optional, js`unknown`, js`unknown`), body(typeArguments, js`unknown`));
    return lines(
      heads.map((overload) => js`${overload};`),
      implementation,
    );
  };
}

function angled(items: Code[]): Code {
  return items.length > 0 ? js`<${join(items, ", ")}>` : js``;
}

/** A constraint may name types that are not exported; `infer` takes it on without naming it. */
function constrainedInstance(type: Code, stem: string, variables: Local[]): Code {
  const inferred = variables.map(({ hint }) => local(`Fit${hint}`));
  const infers = inferred.map((variable) => js`infer ${variable}`);
  const pattern = js`[${join(infers, ", ")}, ${type}${angled(infers)}]`;
  const test = js`[${join(variables, ", ")}, never] extends ${pattern}`;
  return definition(`${stem}Of`, {
    write: (self) => js`type ${self}${angled(variables)} = ${test} ? ${type}${angled(inferred)} : never;`,
  });
}
