import type { Description } from "../../../templates/graph/description.js";
import type { Type as Node } from "../../../templates/graph/nodes.js";
import type { Guard } from "../../../templates/index.js";
import { clip } from "../../../templates/text/clip.js";
import { type AnySchema, isObject, misuse } from "../core/any-schema.js";
import { BuiltSchema, outdateDescriptions } from "../core/built.js";
import type { NodeWriter } from "../core/describe.js";

export interface Metadata<Extra = Record<PropertyKey, unknown>> {
  title?: string;
  description?: string;
  /** Goes into `toJsonSchema`, and is never checked. */
  format?: string;
  extra?: Extra;
  /** For `toTsType`: the name of the enum of a `Type.Enum` or a `Type.EnumMember`. */
  enumName?: string;
  /** For `toTsType`: the name of a `Type.EnumMember`. */
  memberName?: string;
  /** For `toTsType`: the text of a template literal type for a `Type.String.matching`. */
  tsPattern?: string;
}

/** Each setter changes the type and returns it. */
export type TypeMetadata<Self> = {
  get<Extra = Record<PropertyKey, unknown>>(): Metadata<Extra>;
  extra(extra: object): Self;
} & Record<Exclude<keyof Metadata, "extra">, (text: string) => Self>;

/** A place in the graph of another schema. */
export interface GraphPosition {
  description: Description;
  node: Node;
}

/** `toTsType` and `toJsonSchema` hand types of these kinds to the user's callbacks, so their nodes point back at them. */
const KINDS_SEEN_BY_CALLBACKS = ["enumUnion", "enumMember", "instanceOf", "custom", "set"];

const LABEL_LIMIT = 2000;

/** The guards of the primitives that have no options, by label: `assertType(Type.String, value)` describes nothing. */
const plainGuards = new Map<string, Guard<unknown>>();

/** A type in Dilswer's vocabulary. */
export abstract class BaseType<T = unknown> extends BuiltSchema<T> {
  abstract readonly kind: string;
  readonly #metadata: Metadata = {};
  #position: GraphPosition | undefined;
  #isDescribed = false;
  #label: string | undefined;

  protected abstract node(writer: NodeWriter): Node;

  protected abstract label(): string;

  "~node"(writer: NodeWriter): Node {
    this.#isDescribed = true;
    const { title, description, ...others } = this.#metadata;
    const position = this.#position;
    const pointsBack = Object.keys(others).length > 0 || (!position && KINDS_SEEN_BY_CALLBACKS.includes(this.kind));
    return {
      ...(position ? writer.borrow(position.description, position.node) : this.node(writer)),
      ...(title !== undefined && { title }),
      ...(description !== undefined && { description }),
      ...(pointsBack && { builtBy: writer.value(this).id }),
    };
  }

  override get is(): Guard<T> {
    if (this.kind !== "simple" || this.#position || this.toString().includes("{")) return super.is;
    const guard = plainGuards.get(this.toString()) ?? super.is;
    plainGuards.set(this.toString(), guard);
    return this.keep("is", guard as Guard<T>);
  }

  /** The place that this type is a view of. The node there decides what is valid, not the type's own members. */
  get "~position"(): GraphPosition | undefined {
    return this.#position;
  }

  "~standFor"(position: GraphPosition): this {
    this.#position = position;
    return this;
  }

  "~annotate"(metadata: Metadata): this {
    Object.assign(this.#metadata, metadata);
    if (this.#isDescribed) outdateDescriptions();
    return this;
  }

  get meta(): TypeMetadata<this> {
    const setter = (key: keyof Metadata) => (text: string) => {
      if (typeof text !== "string") throw misuse(`meta.${key}`, "a string", text);
      return this["~annotate"]({ [key]: text });
    };
    return {
      get: <Extra>() => {
        const { extra } = this.#metadata;
        return { ...this.#metadata, ...(extra && { extra: { ...extra } }) } as Metadata<Extra>;
      },
      extra: (extra) => {
        if (!isObject(extra)) throw misuse("meta.extra", "an object", extra);
        return this["~annotate"]({ extra });
      },
      title: setter("title"),
      description: setter("description"),
      format: setter("format"),
      enumName: setter("enumName"),
      memberName: setter("memberName"),
      tsPattern: setter("tsPattern"),
    };
  }

  setTitle(title: string): this {
    return this.meta.title(title);
  }

  setDescription(description: string): this {
    return this.meta.description(description);
  }

  setFormat(format: string): this {
    return this.meta.format(format);
  }

  setExtra(extra: object): this {
    return this.meta.extra(extra);
  }

  /** Compiles the guard now, not at its first use. */
  compile(): this {
    void this.is;
    return this;
  }

  override toString(): string {
    this.#label ??= clip(this.label(), LABEL_LIMIT);
    return this.#label;
  }
}

export function labelOf(schema: AnySchema): string {
  return schema instanceof BaseType ? schema.toString() : schema.name;
}
