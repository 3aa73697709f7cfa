/** The exports that a user calls. */

import type { TypeParameter } from "../../templates/graph/nodes.js";
import { type Code, call, helper, helperType, js, list, local, raw } from "../compile/code/code.js";
import type { Entry } from "../compile/entries.js";
import { type Family, FORM, VALUE } from "../compile/expressions/calls.js";
import { docComment } from "./doc-comments.js";
import type { Operation, PublicType } from "./public-names.js";
import { createDeclarer, type ExportSignature } from "./signatures.js";

export interface ExportParts {
  exported: PublicType;
  /** The user's type, as code. */
  type: Code;
  typeParameters: TypeParameter[];
  description: string | undefined;
  entries: Record<Family, Entry>;
  /** Another file holds its functions. That one may import this, and so not have run yet when this one does. */
  isBorrowed: boolean;
  /** The function that gives its metadata. */
  metadata: Code;
}

const INPUT = local("input");
const TYPE_ARGUMENTS = local("typeArguments");

const GUARD: ExportSignature["argument"] = {
  name: (name) => `is${name}`,
  type: (it) => js`${helperType("Guard")}<${it}>`,
};
const SCHEMA: ExportSignature["argument"] = {
  name: (name) => `schemaOf${name}`,
  type: (it) => js`${helperType("Schema")}<${it}>`,
};
const EITHER: ExportSignature["argument"] = { ...SCHEMA, type: (it) => js`${helperType("TypeArgument")}<${it}>` };

export function publicApi(subject: ExportParts, operations: readonly Operation[], withSchema: boolean): Code[] {
  const { exported, type, typeParameters, description, entries } = subject;
  const { names } = exported;
  const declare = createDeclarer(type, exported.stem, typeParameters);

  const run = (family: Family, args: Code[], typeArguments: Code): Code => {
    const { callee, isGeneric } = entries[family];
    return call(callee, ...args, ...(isGeneric ? [typeArguments] : []));
  };
  /** The family's function with its type arguments filled in. */
  const bound = (family: Family, typeArguments: Code): Code => {
    if (!entries[family].isGeneric && !subject.isBorrowed) return entries[family].callee;
    const [value, form] = [local("value"), FORM];
    if (family !== "convert") return js`(${value}) => ${run(family, [value], typeArguments)}`;
    return js`(${value}, ${form}) => ${run(family, [value, form], typeArguments)}`;
  };
  const validation = (typeArguments: Code, valid: Code): Code => {
    const failed = call("failure", run("explain", [VALUE], typeArguments));
    return js`${run("check", [VALUE], typeArguments)} ? { success: true, value: ${VALUE} as ${valid} } : ${failed}`;
  };

  const signatures: Record<Operation, Pick<ExportSignature, "returns" | "body">> = {
    is: { returns: (it) => js`${VALUE} is ${it}`, body: (args) => js`return ${run("check", [VALUE], args)};` },
    validate: {
      returns: (it) => js`${helperType("Result")}<${it}>`,
      body: (args, it) => js`return ${validation(args, it)};`,
    },
    assert: {
      returns: (it) => js`asserts ${VALUE} is ${it}`,
      body: (args) =>
        js`if (!${run("check", [VALUE], args)}) throw ${call("rejection", run("explain", [VALUE], args))};`,
    },
    parse: {
      returns: (it) => it,
      body: (args) => js`return ${call("unwrap", run("convert", [VALUE, helper("JSON_FORM")], args))};`,
    },
    unbox: {
      returns: (it) => it,
      body: (args) => js`return ${call("unwrap", call("unboxed", bound("convert", args), INPUT))};`,
    },
  };
  const functions = operations.map((operation) => {
    const signature = signatures[operation];
    // An overload's implementation returns `unknown`, and must then return something.
    const body: ExportSignature["body"] =
      operation === "assert" && typeParameters.some((parameter) => parameter.default)
        ? (args, it) => [signature.body(args, it), js`return undefined;`]
        : signature.body;
    const parameters = [js`${operation === "unbox" ? INPUT : VALUE}: unknown`];
    return declare({
      ...signature,
      body,
      name: names[operation],
      comment: docComment(operation, exported.name, description),
      parameters,
      argument: operation === "is" ? GUARD : EITHER,
    });
  });
  if (!withSchema) return functions;

  const members = (is: Code, validate: Code, typeArguments: Code): Code =>
    list("{}", [
      js`name: ${exported.name}`,
      js`is: ${is}`,
      js`validate: ${validate}`,
      js`convert: ${bound("convert", typeArguments)}`,
      js`encode: ${bound("encode", typeArguments)}`,
      ...(entries.encode.isPlain ? [js`isPlain: () => true`] : []),
      js`describe: () => ${call("describe", subject.metadata)}`,
    ]);
  const schemaType = (it: Code): Code => js`${helperType("Schema")}<${it}>`;
  const comment = docComment("schema", exported.name, description);
  if (typeParameters.length === 0) {
    const schema = call("createSchema", members(raw(names.is), raw(names.validate), js`[]`));
    return [
      ...functions,
      js`${comment}\nexport const ${raw(names.schema)}: ${schemaType(type)} = /* @__PURE__ */ ${schema};`,
    ];
  }
  const body: ExportSignature["body"] = (args, it) => {
    const is = js`(${VALUE}): ${VALUE} is ${it} => ${run("check", [VALUE], TYPE_ARGUMENTS)}`;
    const compiled = members(is, js`(${VALUE}) => (${validation(TYPE_ARGUMENTS, it)})`, TYPE_ARGUMENTS);
    return [
      js`const ${TYPE_ARGUMENTS} = ${args};`,
      js`return ${helper("createInstance")}<${it}>(${TYPE_ARGUMENTS}, ${compiled});`,
    ];
  };
  return [
    ...functions,
    declare({ name: names.schema, comment, parameters: [], argument: SCHEMA, returns: schemaType, body }),
  ];
}
