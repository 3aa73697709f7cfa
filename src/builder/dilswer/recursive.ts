import type { Type as Node } from "../../../templates/graph/nodes.js";
import { type AnySchema, expectFunction, expectSchema, type Infer } from "../core/any-schema.js";
import type { NodeWriter } from "../core/describe.js";
import type { SchemaOf, Shaped } from "../core/fields.js";
import { BaseType, labelOf } from "./base-type.js";
import { type Intersect, IntersectionType, type Schemas, UnionType } from "./containers.js";

/**
 * The values of `S`, where a reference stands for `Body`. Containers are spelled out, so that they resolve lazily.
 * `Nested` is false until one is entered: a reference that comes sooner would never end.
 */
type Unfold<S, Body, Nested = true> = S extends { kind: "circularRef" }
  ? Nested extends true
    ? Unfold<Body, Body, false>
    : never
  : S extends { recordOf: infer F }
    ? Shaped<F, { [K in keyof F]: Unfold<SchemaOf<F[K]>, Body> }>
    : S extends { arrayOf: readonly (infer Item)[] }
      ? Unfold<Item, Body>[]
      : S extends { setOf: readonly (infer Item)[] }
        ? Set<Unfold<Item, Body>>
        : S extends { dict: readonly (infer Item)[] }
          ? { [key: string | number]: Unfold<Item, Body> }
          : S extends { mapOf: readonly [infer Key, infer Value] }
            ? Map<Unfold<Key, Body>, Unfold<Value, Body>>
            : S extends { oneOf: readonly (infer Item)[] }
              ? Unfold<Item, Body, Nested>
              : S extends { tuple: infer Items }
                ? UnfoldTuple<Items, Body>
                : S extends { allOf: infer Items }
                  ? Intersect<{ [K in keyof Items]: Unfold<Items[K], Body, Nested> }>
                  : S extends AnySchema
                    ? Infer<S>
                    : never;

/** A mapped tuple resolves at once, so in a long one the recursion ends at `unknown`. */
type UnfoldTuple<Items, Body> = Items extends readonly [infer A]
  ? [Unfold<A, Body>]
  : Items extends readonly [infer A, infer B]
    ? [Unfold<A, Body>, Unfold<B, Body>]
    : Items extends readonly [infer A, infer B, infer C]
      ? [Unfold<A, Body>, Unfold<B, Body>, Unfold<C, Body>]
      : { -readonly [K in keyof Items]: Unfold<Items[K], AnySchema> };

export class RecursiveType<Body extends AnySchema = AnySchema> extends BaseType<Unfold<Body, Body, false>> {
  readonly kind = "circular";
  readonly type: Body;

  constructor(define: (self: RecursiveTypeReference) => Body) {
    super();
    const self = new RecursiveTypeReference(this);
    this.type = expectSchema("Type.Recursive, the result", expectFunction("Type.Recursive", define)(self));
    if (reachesAtOnce(this.type, self)) {
      throw new TypeError("Type.Recursive: the type is its own member; put the reference inside a record or an array");
    }
  }

  protected node(writer: NodeWriter): Node {
    return writer.node(this.type);
  }

  protected label(): string {
    return `RecursiveSchema[ ${labelOf(this.type)} ]`;
  }
}

export class RecursiveTypeReference extends BaseType {
  readonly kind = "circularRef";
  readonly #parent: AnySchema & { type: AnySchema | undefined };

  constructor(parent: AnySchema & { type: AnySchema | undefined }) {
    super();
    this.#parent = parent;
  }

  /** The type that this refers to. */
  get type(): AnySchema {
    const { type } = this.#parent;
    if (!type) throw new TypeError("Type.Recursive: the reference cannot be read before the function has returned");
    return type;
  }

  protected node(writer: NodeWriter): Node {
    void this.type;
    return writer.node(this.#parent);
  }

  protected label(): string {
    return "RecursiveRefSchema[]";
  }
}

/** Whether checking a value against the schema would check that same value against the target. */
function reachesAtOnce(schema: AnySchema, target: AnySchema): boolean {
  const found = new Set([schema]);
  for (const type of found) for (const member of membersOf(type)) found.add(member);
  return found.has(target);
}

function membersOf(type: AnySchema): Schemas {
  if (type instanceof UnionType) return type.oneOf;
  if (type instanceof IntersectionType) return type.allOf;
  return type instanceof RecursiveType ? [type.type] : [];
}
