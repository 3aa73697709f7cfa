import { beforeAll, describe, expect, test } from "vitest";
import { generated } from "../support/generate.js";

const SOURCE = `
/**
 * Someone with an account.
 * @title Account holder
 */
export interface User {
  /** @format email */
  email: string;
  /**
   * @integer
   * @exclusiveMinimum 17
   * @example 30
   */
  age?: number;
  /** @default "member" */
  role: "admin" | "member";
  nick: string | null;
  /** @deprecated Use nick. */
  alias: string | undefined;
  joined: Date;
}
export interface Address { city: string }
export interface Order {
  /** Where it goes. */
  to: Address;
  from: Address | null;
  pair: [string, number];
}
export interface Tree { children: Tree[] }
export type Shape = { kind: "dot" } | { kind: "line"; next?: Shape };
export type Renamed = Address;
export enum Level { /** Quiet. */ Low = "low", High = "high" }
export type Mixed = "a" | 1 | null;
export type Answer = "yes" | "no" | null;
export interface Page<T> { items: T[] }
export interface Größe { n: number }
export interface 用户 { n: number }
export interface Page_Address { other: true }
export namespace Shop { export interface Address { shelf: number } }
export interface Names { a: Page<Address>; b: Page<Address[]>; c: Größe; d: 用户; e: Page_Address; f: Shop.Address }
export interface Button { label: string; style: { onClick: () => void; id?: symbol }[]; done: Promise<void> | null }
export interface Scores { name: string; byRound: Record<string, number> }
`;

let types;
beforeAll(async () => {
  types = await generated(SOURCE);
});

function schemaOf(name, options = {}) {
  const { $schema: _, ...schema } = types[`${name}Schema`].jsonSchema(options);
  return schema;
}

const address = { type: "object", properties: { city: { type: "string" } }, required: ["city"] };

describe("draft 2020-12", () => {
  test("an object reads as a person would write it", () => {
    expect(types.UserSchema.jsonSchema()).toEqual({
      $schema: "https://json-schema.org/draft/2020-12/schema",
      title: "Account holder",
      description: "Someone with an account.",
      type: "object",
      properties: {
        email: { type: "string", format: "email" },
        age: { type: "integer", exclusiveMinimum: 17, maximum: Number.MAX_SAFE_INTEGER, examples: [30] },
        role: { type: "string", enum: ["admin", "member"], default: "member" },
        nick: { type: ["string", "null"] },
        alias: { type: "string", deprecated: true },
        joined: { type: "string", format: "date-time" },
      },
      required: ["email", "nick", "joined"],
    });
  });

  test("named types are definitions", () => {
    const { properties, $defs } = schemaOf("Order");
    expect($defs).toEqual({ Address: address });
    expect(properties).toEqual({
      to: { $ref: "#/$defs/Address", description: "Where it goes." },
      from: { anyOf: expect.arrayContaining([{ $ref: "#/$defs/Address" }, { type: "null" }]) },
      pair: { type: "array", prefixItems: [{ type: "string" }, { type: "number" }], minItems: 2, maxItems: 2 },
    });
  });

  test("literals of one kind are one enum", () => {
    expect(schemaOf("Level")).toEqual({ type: "string", enum: ["low", "high"] });
    expect(schemaOf("Answer")).toEqual({ type: ["string", "null"], enum: ["yes", "no", null] });
    expect(schemaOf("Mixed")).toEqual({
      anyOf: [{ type: "string", const: "a" }, { type: "number", const: 1 }, { type: "null" }],
    });
  });

  test("the root of an object type is an object", () => {
    const children = { type: "array", items: { $ref: "#/$defs/Tree" } };
    const Tree = { type: "object", properties: { children }, required: ["children"] };
    expect(schemaOf("Tree")).toEqual({ ...Tree, $defs: { Tree } });
    expect(schemaOf("Shape")).toMatchObject({ type: "object", anyOf: [{ type: "object" }, { type: "object" }] });
    expect(schemaOf("Renamed")).toEqual(address);
  });

  test("names are unique, and in the characters that OpenAPI allows", () => {
    const references = Object.values(schemaOf("Names").properties).map(({ $ref }) => $ref.replace("#/$defs/", ""));
    expect(references).toEqual([
      "Page_Address_2",
      "Page_AddressArray",
      "Groudfe",
      "u7528u6237",
      "Page_Address",
      "Shop.Address",
    ]);
  });

  test("a generic takes the schema of its argument", () => {
    const { properties, $defs } = types.PageSchema(types.AddressSchema).jsonSchema();
    expect(properties.items).toEqual({ type: "array", items: { $ref: "#/$defs/Address" } });
    expect($defs).toEqual({ Address: address });
  });
});

test("draft-07 keeps a reference apart from its siblings, and lists a tuple in items", () => {
  const schema = types.OrderSchema.jsonSchema({ target: "draft-07" });
  expect(schema.$schema).toBe("http://json-schema.org/draft-07/schema#");
  expect(schema.definitions).toEqual({ Address: address });
  expect(schema.properties.to).toEqual({ allOf: [{ $ref: "#/definitions/Address" }], description: "Where it goes." });
  expect(schema.properties.pair.items).toEqual([{ type: "string" }, { type: "number" }]);
});

describe("OpenAPI 3.0", () => {
  const options = { target: "openapi-3.0" };

  test("has its own words for null, open bounds and examples", () => {
    const schema = types.UserSchema.jsonSchema(options);
    expect(schema).not.toHaveProperty("$schema");
    expect(schema.properties.nick).toEqual({ type: "string", nullable: true });
    expect(schema.properties.age).toMatchObject({ minimum: 17, exclusiveMinimum: true, example: 30 });
    expect(schemaOf("Answer", options)).toEqual({ type: "string", nullable: true, enum: ["yes", "no", null] });
  });

  test("a recursive root is among the components", () => {
    const { components, ...root } = schemaOf("Tree", options);
    expect(root.properties.children.items).toEqual({ $ref: "#/components/schemas/Tree" });
    expect(components).toEqual({ schemas: { Tree: root } });
  });
});

describe("options", () => {
  test("types with no JSON form are omitted, take anything, or throw with their path", () => {
    const omitted = schemaOf("Button").properties;
    expect(omitted.style.items).toEqual({ type: "object" });
    expect(omitted.done).toEqual({ type: "null" });
    const open = schemaOf("Button", { incompatibleTypes: "set-as-any" }).properties;
    expect(open.style.items).toEqual({ type: "object", properties: { onClick: {}, id: {} }, required: ["onClick"] });
    expect(() => schemaOf("Button", { incompatibleTypes: "throw" })).toThrow(
      "Button.style[].onClick has no JSON form: its type is Function.",
    );
  });

  test("additionalProperties reaches every object but a record", () => {
    for (const additionalProperties of [true, false]) {
      expect(schemaOf("Order", { additionalProperties }).$defs.Address).toEqual({ ...address, additionalProperties });
      const { byRound } = schemaOf("Scores", { additionalProperties }).properties;
      expect(byRound).toEqual({ type: "object", additionalProperties: { type: "number" } });
    }
  });

  test("an unknown choice is an error that names the type and what is allowed", () => {
    expect(() => schemaOf("User", { target: "draft-04" })).toThrow(/"draft-04".* User: .*"draft-07", "openapi-3.0"/);
    expect(() => schemaOf("User", { incompatibleTypes: "skip" })).toThrow(/"skip".*"omit", "throw", "set-as-any"/);
  });

  test("override replaces a node, and may build on its children or on its usual schema", () => {
    const override = (type, convert) => {
      if (type.typeName === "Function") return { description: "a callback" };
      if (type.typeName === "Array") return { type: "array", items: convert(type.items), minItems: 1 };
      return type.typeName === "String" ? { ...convert(type), "x-text": true } : undefined;
    };
    const { label, style } = schemaOf("Button", { override }).properties;
    expect(label).toEqual({ type: "string", "x-text": true });
    expect(style).toMatchObject({ minItems: 1, items: { properties: { onClick: { description: "a callback" } } } });
  });
});

test("each call gives a copy that is the caller's to change", () => {
  const before = schemaOf("User");
  const changed = schemaOf("User");
  changed.properties.age.examples.push(1);
  changed.required.pop();
  expect(changed).not.toEqual(before);
  expect(schemaOf("User")).toEqual(before);
  expect(before.properties.age.examples).toEqual([30]);
});
