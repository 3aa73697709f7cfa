import type { Type as Node } from "../../../templates/graph/nodes.js";
import type { AnySchema } from "../core/any-schema.js";
import { Built } from "../core/built.js";
import type { Scope } from "../core/describe.js";
import { type Field, type Fields, objectNode } from "../core/fields.js";
import { dictionaryOf, type LiteralValue, literalNode, unionOf } from "../core/nodes.js";

export type Primitive = "int" | "float" | "bigint" | "string" | "date" | "bool";

/** What a Typizator schema is, apart from null, undefined and defaults. */
export type Shape =
  | { kind: Primitive }
  | { kind: "literal"; values: LiteralValue[] }
  | { kind: "array" | "dictionary"; item: AnySchema }
  /** In `definition`, `recursiveS` is still open; in `fields` it points here. */
  | { kind: "object"; definition: Fields; fields: Map<string, Field> }
  | { kind: "recursive"; target?: Core };

const PRIMITIVE_NODES: Record<Primitive, Node> = {
  int: { typeName: "Number", constraints: { integer: true, round: true } },
  float: { typeName: "Number" },
  bigint: { typeName: "BigInteger" },
  string: { typeName: "String" },
  date: { typeName: "Date" },
  bool: { typeName: "Boolean" },
};

/** A shape as a schema, which its nullable, optional and not-null forms share. */
export class Core extends Built<unknown> {
  readonly shape: Shape;

  constructor(shape: Shape) {
    super();
    this.shape = shape;
  }

  "~node"(scope: Scope): Node {
    const { shape } = this;
    switch (shape.kind) {
      case "literal":
        return unionOf(shape.values.map(literalNode));
      case "array":
        return { typeName: "Array", items: scope.node(shape.item) };
      case "dictionary":
        return dictionaryOf(scope.node(shape.item));
      case "object":
        return objectNode(scope, shape.fields);
      case "recursive":
        if (shape.target) return scope.node(shape.target);
        throw new TypeError(
          "Recursive schema cannot be unboxed directly: put it in objectS, alone or in arrayS or dictionaryS",
        );
      default:
        return PRIMITIVE_NODES[shape.kind];
    }
  }
}
