import type { Type as Node } from "../../../templates/graph/nodes.js";
import { mapValues } from "../../../templates/graph/traverse.js";
import type { AnySchema } from "../core/any-schema.js";
import { expectFunction, expectSchema, isObject, misuse } from "../core/any-schema.js";
import type { NodeWriter } from "../core/describe.js";
import { isLiteralValue, type LiteralValue, literalNode } from "../core/nodes.js";
import { BaseType } from "./base-type.js";

export type EnumValue = string | number;

export class LiteralType<Value extends LiteralValue = LiteralValue> extends BaseType<Value> {
  readonly kind = "literal";
  readonly literal: Value;

  constructor(literal: Value) {
    super();
    if (!isLiteralValue(literal))
      throw misuse("Type.Literal", "a string, a finite number, a bigint or a boolean", literal);
    this.literal = literal;
  }

  protected node(): Node {
    return literalNode(this.literal);
  }

  protected label(): string {
    return `LiteralSchema[ ${this.literal} ]`;
  }
}

export class EnumType<Value extends EnumValue = EnumValue> extends BaseType<Value> {
  readonly kind = "enumUnion";
  readonly enumInstance: Record<string, EnumValue>;
  readonly memberNames: string[];

  constructor(enumInstance: Record<string, EnumValue>) {
    super();
    if (!isObject(enumInstance)) throw misuse("Type.Enum", "an enum", enumInstance);
    this.enumInstance = enumInstance;
    this.memberNames = Object.keys(enumInstance).filter((name) => !isReverseMapping(enumInstance, name));
    for (const name of this.memberNames) expectEnumValue(`Type.Enum, member "${name}"`, enumInstance[name]);
  }

  get "~members"(): Record<string, EnumValue> {
    return Object.fromEntries(this.memberNames.map((name) => [name, this.enumInstance[name] as EnumValue]));
  }

  setEnumName(name: string): this {
    return this.meta.enumName(name);
  }

  protected node(): Node {
    return { typeName: "Enumeration", items: mapValues(this["~members"], literalNode) };
  }

  protected label(): string {
    return `EnumSchema[ ${this.memberNames.join(" | ")} ]`;
  }
}

export class EnumMemberType<Value extends EnumValue = EnumValue> extends BaseType<Value> {
  readonly kind = "enumMember";
  readonly enumMember: Value;

  constructor(member: Value) {
    super();
    expectEnumValue("Type.EnumMember", member);
    this.enumMember = member;
  }

  setEnumName(name: string): this {
    return this.meta.enumName(name);
  }

  setMemberName(name: string): this {
    return this.meta.memberName(name);
  }

  protected node(): Node {
    return literalNode(this.enumMember);
  }

  protected label(): string {
    return `EnumMemberSchema[ ${this.enumMember} ]`;
  }
}

export type Class<Instance = unknown> = abstract new (...args: never) => Instance;

export class InstanceOfType<Instance = unknown> extends BaseType<Instance> {
  readonly kind = "instanceOf";
  readonly instanceOf: Class<Instance>;

  constructor(instanceOf: Class<Instance>) {
    super();
    if (typeof instanceOf !== "function" || !instanceOf.prototype)
      throw misuse("Type.InstanceOf", "a class", instanceOf);
    this.instanceOf = instanceOf;
  }

  protected node(writer: NodeWriter): Node {
    // A bare path means a global, and a user's own `URL` is not the one that has a JSON form.
    const { name } = this.instanceOf;
    const isNamesake = name in globalThis && Reflect.get(globalThis, name) !== this.instanceOf;
    const instanceOf = { ...writer.value(this.instanceOf, [name]), ...(isNamesake && { fileName: "(built)" }) };
    return { typeName: "Instance", instanceOf };
  }

  protected label(): string {
    return `InstanceofSchema[ ${this.instanceOf.name}() ]`;
  }
}

// biome-ignore lint/suspicious/noExplicitAny: a guard may declare any type for its parameter
export type CustomGuard<T = any> = (value: any) => value is T;

type Guarded<G> = G extends CustomGuard<infer T> ? T : unknown;

const checks = new WeakMap<CustomGuard, (value: unknown) => boolean>();

export class CustomType<G extends CustomGuard = CustomGuard> extends BaseType<Guarded<G>> {
  readonly kind = "custom";
  readonly custom: G;

  constructor(custom: G) {
    super();
    this.custom = expectFunction("Type.Custom", custom);
    if (Object.prototype.toString.call(custom) === "[object AsyncFunction]") {
      throw new TypeError("Type.Custom: the function is async, and its promise would pass every value");
    }
  }

  protected node(writer: NodeWriter): Node {
    // To a check, a string is a message of refusal. To Dilswer, it is truthy.
    const { custom } = this;
    const check = checks.get(custom) ?? ((value: unknown) => Boolean(custom(value)));
    checks.set(custom, check);
    return { typeName: "Unknown", constraints: { check: [writer.value(check, [custom.name || "custom"])] } };
  }

  protected label(): string {
    return `CustomSchema[ ${this.custom.name} ]`;
  }
}

export interface Codec<Json, T> {
  decode(json: Json): T;
  encode(value: T): Json;
}

/** A custom type with a JSON form. */
export class CodecType<Json = unknown, T = unknown> extends CustomType<CustomGuard<T>> {
  readonly json: AnySchema<Json>;
  readonly codec: Codec<Json, T>;

  constructor(json: AnySchema<Json>, guard: CustomGuard<T>, codec: Codec<Json, T>) {
    super(expectFunction("Type.Codec, its guard", guard));
    expectSchema("Type.Codec", json);
    expectFunction("Type.Codec, decode", codec?.decode);
    expectFunction("Type.Codec, encode", codec.encode);
    this.json = json;
    this.codec = codec;
  }

  protected override node(writer: NodeWriter): Node {
    const codec = writer.value(this.codec, ["the codec"]);
    return { typeName: "Codec", item: super.node(writer), wire: writer.node(this.json), codec };
  }
}

/** TypeScript also files each numeric member under its value. */
function isReverseMapping(enumInstance: Record<string, EnumValue>, key: string): boolean {
  const name = enumInstance[key];
  const value = typeof name === "string" ? enumInstance[name] : undefined;
  return typeof value === "number" && String(value) === key;
}

function expectEnumValue(place: string, value: unknown): void {
  if (typeof value !== "string" && !Number.isFinite(value)) throw misuse(place, "a string or a finite number", value);
}
