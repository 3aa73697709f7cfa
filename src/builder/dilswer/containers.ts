import type { Type as Node } from "../../../templates/graph/nodes.js";
import { type AnySchema, expectSchema, expectSchemas, type Infer } from "../core/any-schema.js";
import type { NodeWriter } from "../core/describe.js";
import { type BuiltField, type Fields, type InferFields, objectNode, readFields } from "../core/fields.js";
import { dictionaryOf, unionOf } from "../core/nodes.js";
import { BaseType, labelOf } from "./base-type.js";

export type Schemas = readonly AnySchema[];

export type Intersect<Values> = Values extends readonly [infer First, ...infer Rest]
  ? First & Intersect<Rest>
  : unknown;

type InferEach<Items extends Schemas> = { -readonly [K in keyof Items]: Infer<Items[K]> };

/** What an object type from TypeScript may have beside its fields. */
export interface OtherKeys {
  strict?: boolean;
  indexSignatures?: { keys: AnySchema; items: AnySchema }[];
}

export class RecordType<F = Fields> extends BaseType<InferFields<F>> {
  readonly kind = "record";
  readonly recordOf: F;
  readonly "~fields": Map<string, BuiltField>;
  readonly "~otherKeys": OtherKeys;

  constructor(fields: F & Fields, otherKeys: OtherKeys = {}) {
    super();
    this["~fields"] = readFields("Type.Record", fields);
    this["~otherKeys"] = otherKeys;
    this.recordOf = { ...fields };
  }

  protected node(writer: NodeWriter): Node {
    const { strict, indexSignatures: pairs = [] } = this["~otherKeys"];
    const node = objectNode(writer, this["~fields"]);
    const constraints = strict && { constraints: { strict } };
    if (pairs.length === 0) return { ...node, ...constraints };
    const indexSignatures = pairs.map((pair) => ({ keys: writer.node(pair.keys), items: writer.node(pair.items) }));
    const properties = node.typeName === "Object" ? node.properties : {};
    return { typeName: "Object", properties, indexSignatures, ...constraints };
  }

  protected label(): string {
    const fields = [...this["~fields"]].map(
      ([key, field]) => `${key}${field.required ? "" : "?"}=${labelOf(field.type)}`,
    );
    return `RecordSchema[ ${fields.join("; ")} ]`;
  }
}

export class ArrayType<Items extends Schemas = Schemas> extends BaseType<Infer<Items[number]>[]> {
  readonly kind = "array";
  readonly arrayOf: Items;

  constructor(items: Items) {
    super();
    this.arrayOf = expectSchemas("Type.Array", items);
  }

  protected node(writer: NodeWriter): Node {
    return { typeName: "Array", items: unionNode(writer, this.arrayOf) };
  }

  protected label(): string {
    return `ArraySchema[ ${unionLabel(this.arrayOf)} ]`;
  }
}

export class SetType<Items extends Schemas = Schemas> extends BaseType<Set<Infer<Items[number]>>> {
  readonly kind = "set";
  readonly setOf: Items;

  constructor(items: Items) {
    super();
    this.setOf = expectSchemas("Type.Set", items);
  }

  protected node(writer: NodeWriter): Node {
    return { typeName: "Set", items: unionNode(writer, this.setOf) };
  }

  protected label(): string {
    return `SetSchema[ ${unionLabel(this.setOf)} ]`;
  }
}

export class DictType<Items extends Schemas = Schemas> extends BaseType<Record<string | number, Infer<Items[number]>>> {
  readonly kind = "dictionary";
  readonly dict: Items;

  constructor(items: Items) {
    super();
    this.dict = expectSchemas("Type.Dict", items);
  }

  protected node(writer: NodeWriter): Node {
    return dictionaryOf(unionNode(writer, this.dict));
  }

  protected label(): string {
    return `DictSchema[ ${unionLabel(this.dict)} ]`;
  }
}

export class MapType<Key extends AnySchema = AnySchema, Value extends AnySchema = AnySchema> extends BaseType<
  Map<Infer<Key>, Infer<Value>>
> {
  readonly kind = "map";
  readonly mapOf: readonly [Key, Value];

  constructor(key: Key, value: Value) {
    super();
    this.mapOf = [expectSchema("Type.Map, the key", key), expectSchema("Type.Map, the value", value)];
  }

  protected node(writer: NodeWriter): Node {
    return { typeName: "Map", keys: writer.node(this.mapOf[0]), items: writer.node(this.mapOf[1]) };
  }

  protected label(): string {
    return `MapSchema[ ${this.mapOf.map(labelOf).join(", ")} ]`;
  }
}

export class TupleType<Items extends Schemas = Schemas> extends BaseType<InferEach<Items>> {
  readonly kind = "tuple";
  readonly tuple: Items;

  constructor(items: Items) {
    super();
    this.tuple = expectSchemas("Type.Tuple", items);
  }

  protected node(writer: NodeWriter): Node {
    return { typeName: "Tuple", items: this.tuple.map((item) => writer.node(item)) };
  }

  protected label(): string {
    return `TupleSchema[ ${this.tuple.map(labelOf).join(", ")} ]`;
  }
}

export class UnionType<Items extends Schemas = Schemas> extends BaseType<Infer<Items[number]>> {
  readonly kind = "union";
  readonly oneOf: Items;

  constructor(items: Items) {
    super();
    this.oneOf = expectSchemas("Type.OneOf", items);
  }

  protected node(writer: NodeWriter): Node {
    // A union of one keeps its member's metadata apart from its own.
    const items = this.oneOf.map((item) => writer.node(item));
    return items.length > 0 ? { typeName: "Union", items } : { typeName: "Never" };
  }

  protected label(): string {
    return unionLabel(this.oneOf);
  }
}

export class IntersectionType<Items extends Schemas = Schemas> extends BaseType<Intersect<InferEach<Items>>> {
  readonly kind = "intersection";
  readonly allOf: Items;

  constructor(items: Items) {
    super();
    this.allOf = expectSchemas("Type.AllOf", items);
  }

  protected node(writer: NodeWriter): Node {
    const items = this.allOf.map((item) => writer.node(item));
    return items.length > 0 ? { typeName: "Intersection", items } : { typeName: "Unknown" };
  }

  protected label(): string {
    return `IntersectionSchema[ ${this.allOf.map(labelOf).join(" & ")} ]`;
  }
}

function unionNode(writer: NodeWriter, items: Schemas): Node {
  return unionOf(items.map((item) => writer.node(item)));
}

function unionLabel(items: Schemas): string {
  const listed = items.map(labelOf).join(" | ");
  return items.length === 1 ? listed : `UnionSchema[ ${listed} ]`;
}
