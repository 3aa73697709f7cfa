import type { Description } from "../../../templates/graph/description.js";
import type { Declaration, Graph, JsonValue, Type as Node } from "../../../templates/graph/nodes.js";
import { declarationOf } from "../../../templates/graph/traverse.js";
import { type Guard, type Issue, type Schema, ValidationError as SchemaError } from "../../../templates/index.js";
import { type CompiledSchema, compiledFor } from "./compiled.js";
import { describeBuilt, type NodeWriter } from "./describe.js";
import { ValidationError } from "./validation-error.js";

/** Goes up when the metadata of a described schema changes, so that each schema around it describes itself again. */
let revision = 0;

export function outdateDescriptions(): void {
  revision++;
}

/**
 * A schema made at run time. A subclass says what its node of the graph is, and the rest follows from that.
 * The members are getters, so that making one costs next to nothing, and each works detached.
 */
export abstract class BuiltSchema<T> implements Schema<T> {
  #described: { revision: number; description: Description; compiled?: CompiledSchema } | undefined;

  abstract "~node"(writer: NodeWriter): Node;

  get "~describe"(): () => Description {
    return () => this.#current().description;
  }

  get name(): string {
    const { graph, id } = this.#current().description;
    return declarationOf(graph, id).name;
  }

  get declaration(): Declaration {
    return this.#schema().declaration;
  }

  get declarations(): Graph {
    return this.#schema().declarations;
  }

  get is(): Guard<T> {
    return this.keep("is", this.#compiled().guard() as Guard<T>);
  }

  get validate(): Schema<T>["validate"] {
    return this.keep("validate", this.#schema().validate);
  }

  get assert(): Schema<T>["assert"] {
    return this.keep("assert", rethrowing(this.#schema().assert));
  }

  get parse(): (value: unknown) => T {
    return this.keep("parse", rethrowing(this.#schema().parse));
  }

  get unbox(): (input: unknown) => T {
    return this.keep("unbox", rethrowing(this.#schema().unbox));
  }

  get safeParse(): Schema<T>["safeParse"] {
    return this.keep("safeParse", this.#schema().safeParse);
  }

  get safeUnbox(): Schema<T>["safeUnbox"] {
    return this.keep("safeUnbox", this.#schema().safeUnbox);
  }

  get parseJson(): (text: string) => T {
    return this.keep("parseJson", rethrowing(this.#schema().parseJson));
  }

  get encode(): Methods<T>["encode"] {
    return this.keep("encode", rethrowing(this.#schema().encode));
  }

  get stringify(): Methods<T>["stringify"] {
    return this.keep("stringify", rethrowing(this.#schema().stringify));
  }

  get jsonSchema(): Schema<T>["jsonSchema"] {
    return (options) => this.#schema().jsonSchema(options);
  }

  get "~standard"(): Schema<T>["~standard"] {
    return this.#schema()["~standard"];
  }

  get encoder(): Schema<T>["encoder"] {
    return this.#schema().encoder;
  }

  get loose(): Schema<T> {
    return this.keep("loose", new Loose(this));
  }

  /** Puts a plain property in place of a getter, so that a hot call pays nothing for the laziness. */
  protected keep<Member>(name: keyof Schema<T>, value: Member): Member {
    Reflect.defineProperty(this, name, { value, configurable: true, writable: true });
    return value;
  }

  #current(): { description: Description; compiled?: CompiledSchema } {
    if (this.#described?.revision !== revision) this.#described = { revision, description: describeBuilt(this) };
    return this.#described;
  }

  #compiled(): CompiledSchema {
    const current = this.#current();
    current.compiled ??= compiledFor(current.description);
    return current.compiled;
  }

  #schema(): Schema<T> {
    return this.#compiled().schema as Schema<T>;
  }
}

/** As methods, these leave a schema of a narrow type usable as one of a wider type. */
interface Methods<T> {
  encode(value: T): JsonValue;
  stringify(value: T): string;
}

class Loose<T> extends BuiltSchema<T> {
  readonly #strict: BuiltSchema<T>;
  #standard: Schema<T>["~standard"] | undefined;

  constructor(strict: BuiltSchema<T>) {
    super();
    this.#strict = strict;
  }

  "~node"(writer: NodeWriter): Node {
    return writer.node(this.#strict);
  }

  override get unbox(): (input: unknown) => T {
    return this.#strict.unbox;
  }

  override get parse(): (value: unknown) => T {
    return this.#strict.unbox;
  }

  override get safeParse(): Schema<T>["safeParse"] {
    return this.#strict.safeUnbox;
  }

  override get "~standard"(): Schema<T>["~standard"] {
    this.#standard ??= (compiledFor(this["~describe"]()).schema as Schema<T>).loose["~standard"];
    return this.#standard;
  }

  override get loose(): Schema<T> {
    return this;
  }
}

/** The operation, throwing one of the builder's errors in place of the plain one. */
export function rethrowing<In, Out>(
  operation: (input: In) => Out,
  explain: (issues: Issue[], input: In) => unknown = (issues, input) => new ValidationError(issues, input),
): (input: In) => Out {
  return (input) => {
    try {
      return operation(input);
    } catch (error) {
      throw error instanceof SchemaError ? explain(error.issues, input) : error;
    }
  };
}
