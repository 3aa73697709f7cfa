/** The exports that a user calls. */
import type { Declaration } from "../../templates/graph/nodes.js";
import { DEFAULT_MAX_DEPTH } from "../../templates/recursion/walk.js";
import { needsOf } from "../../templates/shapes/recursion.js";
import type { Slot } from "../../templates/shapes/shape.js";
import {
  type Code,
  call,
  helper,
  helperType,
  js,
  list,
  local,
  property,
  raw,
  type Statements,
} from "../compile/code/code.js";
import { guardCall, hasCompiledGuard, type Shortcuts } from "../compile/entries.js";
import { returned, VALUE } from "../compile/expressions/calls.js";
import { rootTableCode } from "../compile/tables.js";
import { docComment } from "./doc-comments.js";
import type { Operation, PublicType } from "./public-names.js";
import { createDeclarer, type ExportSignature } from "./signatures.js";

export interface ExportParts {
  exported: PublicType;
  /** The user's type, as code. */
  type: Code;
  declaration: Declaration;
  root: Slot;
  shortcuts: Shortcuts;
  /** Absent where the interpreter finds the issues. */
  explain: Code | undefined;
  /** Undefined for the default. */
  maxDepth: number | undefined;
  /** Another file holds its functions. That one may import this, and so not have run yet when this one does. */
  isBorrowed: boolean;
  /** The function that gives its metadata. */
  metadata: Code;
}

const INPUT = local("input");

const GUARD: ExportSignature["argument"] = {
  name: (name) => `is${name}`,
  type: (it) => js`${helperType("Guard")}<${it}>`,
};
const SCHEMA: ExportSignature["argument"] = {
  name: (name) => `schemaOf${name}`,
  type: (it) => js`${helperType("Schema")}<${it}>`,
};
const EITHER: ExportSignature["argument"] = { ...SCHEMA, type: (it) => js`${helperType("TypeArgument")}<${it}>` };

const resultOf = (type: Code): Code => js`${helperType("Result")}<${type}>`;
const schemaOf = (type: Code): Code => js`${helperType("Schema")}<${type}>`;

const RETURN_TYPES: Record<Operation, (type: Code) => Code> = {
  is: (type) => js`${VALUE} is ${type}`,
  validate: resultOf,
  assert: (type) => js`asserts ${VALUE} is ${type}`,
  parse: (type) => type,
  unbox: (type) => type,
  safeParse: resultOf,
  safeUnbox: resultOf,
  encode: () => helperType("JsonValue"),
};

function inputOf(operation: Operation): Code {
  return operation === "unbox" || operation === "safeUnbox" ? INPUT : VALUE;
}

export function publicApi(parts: ExportParts, operations: readonly Operation[], withSchema: boolean): Code[] {
  const { exported, type, declaration } = parts;
  const { typeParameters = [], description } = declaration;
  const declare = createDeclarer(type, exported.stem, typeParameters);
  const isGeneric = typeParameters.length > 0;
  const table = rootTableCode(parts.root, parts.maxDepth);
  const functions = operations.map((operation) =>
    declare({
      name: exported.names[operation],
      comment: docComment(operation, exported.name, description),
      parameters: (it) => [js`${inputOf(operation)}: ${operation === "encode" ? it : js`unknown`}`],
      argument: operation === "is" ? GUARD : EITHER,
      ignoresArguments: operation === "is" && !needsOf(parts.root.shape).typeArguments,
      returns: RETURN_TYPES[operation],
      body: (typeArguments, it) =>
        isGeneric ? genericBody(operation, parts, typeArguments, it) : body(operation, parts, table, it),
    }),
  );
  if (!withSchema) return functions;
  const [name, comment] = [exported.names.schema, docComment("schema", exported.name, description)];
  if (!isGeneric)
    return [
      ...functions,
      js`${comment}\nexport const ${raw(name)}: ${schemaOf(type)} = /* @__PURE__ */ ${schemaCode(parts, table)};`,
    ];
  const instance = (typeArguments: Code, it: Code): Code =>
    returned(instanceCode("genericSchema", parts, typeArguments, it));
  return [
    ...functions,
    declare({ name, comment, parameters: () => [], argument: SCHEMA, returns: schemaOf, body: instance }),
  ];
}

function body(
  operation: Operation,
  { root: { shape }, shortcuts, explain, maxDepth }: ExportParts,
  table: Code,
  type: Code,
): Statements {
  const isValid = hasCompiledGuard(shape) ? guardCall(shape, VALUE, maxDepth, js`[]`) : call("isValid", VALUE, table);
  const fault = explain ? call(explain, VALUE) : call("explain", VALUE, table);
  switch (operation) {
    case "is":
      return returned(isValid);
    case "validate":
      return js`return ${isValid} ? { success: true, value: ${VALUE} as ${type} } : ${explain ? call("refusal", VALUE, explain) : call("failure", fault)};`;
    case "assert":
      return js`if (!${isValid}) throw ${call("rejection", fault)};`;
    default: {
      const shortcut = operation === "encode" ? shortcuts.write : shortcuts.convert;
      const walk = needsOf(shape).walk ? [call("startWalk", ...(maxDepth === undefined ? [] : [maxDepth]))] : [];
      return returned(call(operation, inputOf(operation), table, ...(shortcut ? [shortcut, ...walk] : [])));
    }
  }
}

/** Only the guard of a generic type is compiled. The rest depends on its arguments, and is put together at run time. */
function genericBody(operation: Operation, parts: ExportParts, typeArguments: Code, type: Code): Statements {
  if (operation === "is") return returned(guardCall(parts.root.shape, VALUE, parts.maxDepth, typeArguments));
  const schema = instanceCode("instanceOf", parts, typeArguments, type);
  return returned(js`${schema}.${raw(operation)}(${inputOf(operation)})`);
}

function instanceCode(
  make: "instanceOf" | "genericSchema",
  { metadata, exported, maxDepth }: ExportParts,
  typeArguments: Code,
  type: Code,
): Code {
  return call(
    js`${helper(make)}<${type}>`,
    metadata,
    exported.name,
    typeArguments,
    ...(maxDepth === undefined ? [] : [maxDepth]),
  );
}

function schemaCode({ exported, root, shortcuts, maxDepth, isBorrowed, metadata }: ExportParts, table: Code): Code {
  const rest = local("rest");
  const late = (code: Code): Code => (isBorrowed ? js`() => ${code}` : code);
  const lateCall = (code: Code | undefined): Code | undefined =>
    code && isBorrowed ? js`(...${rest}) => ${code}(...${rest})` : code;
  const limit = maxDepth ?? (needsOf(root.shape).walk && shortcuts.convert ? DEFAULT_MAX_DEPTH : undefined);
  const members = Object.entries({
    name: js`${exported.name}`,
    is: raw(exported.names.is),
    validate: raw(exported.names.validate),
    table: late(table),
    convert: lateCall(shortcuts.convert),
    write: lateCall(shortcuts.write),
    maxDepth: limit === undefined ? undefined : js`${limit}`,
    metadata: isBorrowed ? js`() => ${metadata}()` : metadata,
  });
  return call(
    "createSchema",
    list(
      "{}",
      members.flatMap(([key, code]) => (code ? property(key, code) : [])),
      4,
    ),
  );
}
