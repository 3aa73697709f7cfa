import type { Type as Node } from "../../../templates/graph/nodes.js";
import { alternatives, defaultOf } from "../../../templates/graph/queries.js";
import { declarationOf } from "../../../templates/graph/traverse.js";
import type { Schema } from "../../../templates/types.js";
import { type AnySchema, expectSchema, isObject, isSchema } from "../core/any-schema.js";
import { BuiltSchema } from "../core/built.js";
import type { NodeWriter } from "../core/describe.js";
import { type BuiltField, type Fields, readFields } from "../core/fields.js";
import { widen } from "../core/nodes.js";
import { type AnyType, isNullish, literalsOf, Type } from "../dilswer/type.js";
import { viewOf } from "../dilswer/view.js";

export interface TypedMetadata {
  /** `int`, `float`, `bigint`, `string`, `date`, `bool`, `object`, `array`, `dictionary`, `literal(a|b)` and others. */
  dataType: string;
  notNull: boolean;
  optional: boolean;
  hasDefaultRule?: boolean;
}

export interface ObjectMetadata extends TypedMetadata {
  dataType: "object";
  fields: FieldsMap;
}

export interface ArrayMetadata extends TypedMetadata {
  dataType: "array";
  elements: Described;
}

export interface DictionaryMetadata extends TypedMetadata {
  dataType: "dictionary";
  values: Described;
}

export interface FieldsMap {
  readonly size: number;
  get(name: string): Described | undefined;
  forEach(visit: (name: string, schema: Described) => void): void;
  map<T>(convert: (name: string, schema: Described) => T): T[];
  filter(keep: (name: string, schema: Described) => boolean): { key: string; schema: Described }[];
}

/** A schema with Typizator's `metadata`. */
export interface Described<T = unknown, M = TypedMetadata> extends Schema<T> {
  readonly metadata: M;
}

export function withMetadata(schema: AnySchema, isOptional = false): Described {
  const own = "metadata" in schema ? (schema as Described) : undefined;
  return own && (!isOptional || own.metadata.optional) ? own : new ForeignSchema(schema, isOptional);
}

export function fieldsMap(fields: Map<string, BuiltField>): FieldsMap {
  const entries = [...fields].map(([key, { type, required }]) => ({ key, schema: withMetadata(type, !required) }));
  const byName = new Map(entries.map(({ key, schema }) => [key, schema]));
  return {
    size: entries.length,
    get: (name) => byName.get(name),
    forEach: (visit) => {
      for (const { key, schema } of entries) visit(key, schema);
    },
    map: (convert) => entries.map(({ key, schema }) => convert(key, schema)),
    filter: (keep) => entries.filter(({ key, schema }) => keep(key, schema)),
  };
}

/** A generated schema, or one in Dilswer's vocabulary, where Typizator's `metadata` is looked for. */
class ForeignSchema extends BuiltSchema<unknown> {
  readonly #schema: AnySchema;
  readonly #isOptional: boolean;
  #metadata: TypedMetadata | undefined;

  constructor(schema: AnySchema, isOptional: boolean) {
    super();
    this.#schema = schema;
    this.#isOptional = isOptional;
  }

  "~node"(writer: NodeWriter): Node {
    const node = writer.node(this.#schema);
    return this.#isOptional ? widen(node, "Undefined") : node;
  }

  get metadata(): TypedMetadata {
    this.#metadata ??= metadataOf(viewOf(this.#schema), this.#isOptional);
    return this.#metadata;
  }
}

function metadataOf(type: AnyType, isOptional: boolean): TypedMetadata {
  const { graph, id } = type["~position"]?.description ?? type["~describe"]();
  const node = type["~position"]?.node ?? declarationOf(graph, id);
  const names = alternatives(graph, node).map(({ typeName }) => typeName);
  const takes = (...wanted: Node["typeName"][]): boolean => wanted.some((name) => names.includes(name));
  const optional = isOptional || takes("Undefined", "Void");
  const hasDefaultRule = defaultOf(graph, node) !== undefined || node.constraints?.preprocess !== undefined;
  const notNull = !optional && !takes("Null", "Unknown", "Any");
  return { ...structureOf(type), notNull, optional, ...(hasDefaultRule && { hasDefaultRule }) };
}

type Structure = Pick<TypedMetadata, "dataType"> & {
  members?: Described[];
  fields?: FieldsMap;
  elements?: Described;
  values?: Described;
};

const DATA_TYPES: Record<string, string> = {
  integer: "int",
  number: "float",
  boolean: "bool",
  stringinteger: "string",
  stringnumeral: "string",
};

const structures = new WeakMap<AnyType, Structure>();

function structureOf(type: AnyType): Structure {
  const structure = structures.get(type) ?? newStructure(type);
  structures.set(type, structure);
  return structure;
}

function newStructure(type: AnyType): Structure {
  const either = (items: readonly AnySchema[]): Described =>
    withMetadata(items.length === 1 ? (items[0] as AnySchema) : Type.OneOf(...items));
  const listed = (dataType: string, items: readonly AnySchema[]): Structure => ({
    dataType,
    members: items.map((item) => withMetadata(item)),
  });
  switch (type.kind) {
    case "simple":
      return { dataType: DATA_TYPES[type.simpleType] ?? type.simpleType };
    case "stringMatching":
      return { dataType: "string" };
    case "record":
      return { dataType: "object", fields: fieldsMap(type["~fields"]) };
    case "array":
      return { dataType: "array", elements: either(type.arrayOf) };
    case "dictionary":
      return { dataType: "dictionary", values: either(type.dict) };
    case "set":
      return listed("set", [either(type.setOf)]);
    case "map":
      return listed("map", type.mapOf);
    case "tuple":
      return listed("tuple", type.tuple);
    case "intersection":
      return listed("intersection", type.allOf);
    case "circular":
      return structureOf(viewOf(type.type));
    case "circularRef":
      return { dataType: "recursive" };
    case "instanceOf":
      return { dataType: `instance(${type.instanceOf.name})` };
    case "custom":
      return { dataType: "custom" };
    default: {
      const members = membersOf(type);
      const literals = members.flatMap(literalsOf);
      if (members.length === 2 && literals.includes(true) && literals.includes(false)) return { dataType: "bool" };
      if (members.length > 0 && members.every((member) => literalsOf(member).length > 0)) {
        return { dataType: literalDataType(literals) };
      }
      return members.length === 1 ? structureOf(members[0] as AnyType) : listed("union", members);
    }
  }
}

/** The members of a union but null and undefined, which the flags tell of. */
function membersOf(type: AnyType): AnyType[] {
  if (type.kind === "union") return type.oneOf.flatMap((member) => membersOf(viewOf(member)));
  return isNullish(type) ? [] : [type];
}

export function literalDataType(values: readonly unknown[]): string {
  return `literal(${values.map(String).join("|")})`;
}

/** The structure of a schema, or of a bare map of fields, as one line: `{id:bigint.NN,tags:string[].OPT}`. */
export function getSchemaSignature(schema: AnySchema | Fields | { metadata: { dataType: "api" } }): string {
  if (isSchema(schema)) return signatureOf(withMetadata(schema));
  if (!isObject(schema)) expectSchema("getSchemaSignature", schema);
  const { metadata } = schema as { metadata?: unknown };
  if (isObject(metadata) && metadata["dataType"] === "api") return "api";
  return fieldsSignature(fieldsMap(readFields("getSchemaSignature", schema as Fields)));
}

/** A signature repeats each shared part, so one for a web of types would have no end. */
const SIGNATURE_LIMIT = 1_000_000;

const signatures = new WeakMap<Described, string>();

function signatureOf(schema: Described): string {
  const { metadata } = schema;
  const presence = metadata.notNull ? ".NN" : metadata.optional ? ".OPT" : "";
  const signature = signatures.get(schema) ?? bodyOf(metadata) + presence + (metadata.hasDefaultRule ? ".DEF" : "");
  if (signature.length > SIGNATURE_LIMIT) {
    throw new RangeError(`getSchemaSignature: the signature is longer than ${SIGNATURE_LIMIT} characters`);
  }
  signatures.set(schema, signature);
  return signature;
}

function bodyOf({ dataType, fields, elements, values, members }: Structure): string {
  if (members) return `${dataType}(${members.map(signatureOf).join(",")})`;
  if (fields) return fieldsSignature(fields);
  if (elements) return `${signatureOf(elements)}[]`;
  return values ? `{[string]:${signatureOf(values)}}` : dataType;
}

function fieldsSignature(fields: FieldsMap): string {
  return `{${fields.map((name, schema) => `${name}:${signatureOf(schema)}`).join(",")}}`;
}
