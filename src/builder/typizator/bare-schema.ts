import type { Type as Node } from "../../../templates/graph/nodes.js";
import type { AnySchema } from "../core/any-schema.js";
import { BuiltSchema } from "../core/built.js";
import type { NodeWriter } from "../core/describe.js";
import { type BuiltField, type Fields, objectNode } from "../core/fields.js";
import { dictionaryOf, type LiteralValue, literalNode, unionOf } from "../core/nodes.js";

export type Primitive = "int" | "float" | "bigint" | "string" | "date" | "bool";

/** What a Typizator schema is, apart from null, undefined and defaults. */
export type TypeSpec =
  | { kind: Primitive }
  | { kind: "literal"; values: LiteralValue[] }
  | { kind: "array" | "dictionary"; item: AnySchema }
  /** In `definition`, `recursiveS` is still open; in `fields` it points here. */
  | { kind: "object"; definition: Fields; fields: Map<string, BuiltField> }
  | { kind: "recursive"; target?: BareSchema };

const PRIMITIVE_NODES: Record<Primitive, Node> = {
  int: { typeName: "Number", constraints: { integer: true, round: true } },
  float: { typeName: "Number" },
  bigint: { typeName: "BigInteger" },
  string: { typeName: "String" },
  date: { typeName: "Date" },
  bool: { typeName: "Boolean" },
};

/** A schema with no null, undefined or default. Its nullable, optional and not-null forms share it. */
export class BareSchema extends BuiltSchema<unknown> {
  readonly spec: TypeSpec;

  constructor(spec: TypeSpec) {
    super();
    this.spec = spec;
  }

  "~node"(writer: NodeWriter): Node {
    const { spec } = this;
    switch (spec.kind) {
      case "literal":
        return unionOf(spec.values.map(literalNode));
      case "array":
        return { typeName: "Array", items: writer.node(spec.item) };
      case "dictionary":
        return dictionaryOf(writer.node(spec.item));
      case "object":
        return objectNode(writer, spec.fields);
      case "recursive":
        if (spec.target) return writer.node(spec.target);
        throw new TypeError(
          "Recursive schema cannot be unboxed directly: put it in objectS, alone or in arrayS or dictionaryS",
        );
      default:
        return PRIMITIVE_NODES[spec.kind];
    }
  }
}
