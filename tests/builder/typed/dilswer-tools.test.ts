import { Ajv } from "ajv";
import { describe, expect, expectTypeOf, test } from "vitest";
import {
  And,
  type AnySchema,
  type AnyType,
  Exclude,
  getMetadata,
  type Infer,
  Omit,
  Partial,
  Pick,
  parseWith,
  type RecordOfVisitChild,
  Required,
  Type,
  toJsonSchema,
} from "../../../src/builder/index.js";

const taken = (type: AnySchema, ...values: unknown[]) => values.filter((value) => type.is(value));

describe("utility types", () => {
  const Lamp = Type.Record({ name: Type.String, watts: Type.Number, lit: Type.Option(Type.Boolean) });

  test("And lets the second win", () => {
    const both = And(Lamp, Type.Record({ watts: Type.String, room: Type.Int }));
    const lamp = { name: "", watts: "9", room: 1 };
    expect(taken(both, lamp, { ...lamp, watts: 9 })).toEqual([lamp]);
    expectTypeOf<Infer<typeof both>>().toEqualTypeOf<{
      name: string;
      watts: string;
      room: number;
      lit?: boolean | undefined;
    }>();
  });

  test("Pick and Omit", () => {
    const picked = Pick(Lamp, "name", "lit");
    const omitted = Omit(Lamp, "name", "lit");
    expect(taken(picked, { name: "" }, { watts: 1 }, { name: "", lit: 1 })).toEqual([{ name: "" }]);
    expect(taken(omitted, { name: "" }, { watts: 1, lit: 1 })).toEqual([{ watts: 1, lit: 1 }]);
    expectTypeOf<Infer<typeof picked>>().toEqualTypeOf<{ name: string; lit?: boolean | undefined }>();
    expectTypeOf<Infer<typeof omitted>>().toEqualTypeOf<{ watts: number }>();
  });

  test("Partial and Required", () => {
    const partial = Partial(Omit(Lamp, "watts"));
    const required = Required(partial);
    const full = { name: "", lit: true };
    expect(taken(partial, {}, { name: 1 })).toEqual([{}]);
    expect(taken(required, full, { name: "" }, { name: "", lit: undefined })).toEqual([full]);
    expectTypeOf<Infer<typeof partial>>().toEqualTypeOf<{ name?: string | undefined; lit?: boolean | undefined }>();
    expectTypeOf<Infer<typeof required>>().toEqualTypeOf<{ name: string; lit: boolean }>();
  });

  test("they see through AllOf and Recursive", () => {
    const both = Pick(Type.AllOf(Lamp, Type.Record({ watts: Type.Int })), "watts");
    const Tree = Type.Recursive((self) => Type.Record({ id: Type.Int, parts: Type.Array(self) }));
    expect(taken(both, { watts: 1 }, { watts: 1.5 })).toEqual([{ watts: 1 }]);
    expect(taken(Omit(Tree, "id"), { parts: [] }, { parts: [{ parts: [] }] })).toEqual([{ parts: [] }]);
  });

  test("Exclude removes what TypeScript would", () => {
    const simple = Exclude(Type.OneOf(Type.String, Type.Number, Type.Int, Type.Boolean), Type.Number);
    const literals = Exclude(Type.OneOf(Type.Literal("a", "b"), Type.Boolean), Type.Literal("a", false));
    const notInt = Exclude(Type.OneOf(Type.Int, Type.Number), Type.Int);
    const dot = Type.Record({ kind: Type.Literal("dot"), x: Type.Int });
    const box = Type.Record({ kind: Type.Literal("box") });
    const shapes = Exclude(Type.OneOf(dot, box), Type.Record({ kind: Type.Literal("dot") }));
    expect(taken(simple, "a", 1, true)).toEqual(["a", true]);
    expect(taken(literals, "a", "b", true, false)).toEqual(["b", true]);
    expect(taken(notInt, 1.5)).toEqual([1.5]);
    expect(taken(shapes, { kind: "dot", x: 1 }, { kind: "box" })).toEqual([{ kind: "box" }]);
    expectTypeOf<Infer<typeof simple>>().toEqualTypeOf<string | boolean>();
    expectTypeOf<Infer<typeof literals>>().toEqualTypeOf<"b" | true>();
    expectTypeOf<Infer<typeof notInt>>().toEqualTypeOf<number>();
    expectTypeOf<Infer<typeof shapes>>().toEqualTypeOf<{ kind: "box" }>();
  });
});

describe("metadata", () => {
  test("is set in either style, read back, and never checked", () => {
    const mail = Type.String.meta.title("Mail").meta.format("email").meta.extra({ column: 3 });
    expect(getMetadata(mail)).toEqual({ title: "Mail", format: "email", extra: { column: 3 } });
    expect(Type.Int.setTitle("N").setDescription("Count").min(0).meta.get()).toEqual({
      title: "N",
      description: "Count",
    });
    expect(getMetadata(Type.String)).toEqual({});
    expect([mail.is("no mail"), mail.parse("no mail")]).toEqual([true, "no mail"]);
  });

  test("a late change shows in the types that hold it", () => {
    const name = Type.String;
    const person = Type.Record({ name });
    expect(person.jsonSchema().properties).toEqual({ name: { type: "string" } });
    name.meta.title("Name");
    expect(person.jsonSchema().properties).toEqual({ name: { type: "string", title: "Name" } });
  });
});

describe("toJsonSchema", () => {
  test("writes fields and metadata in place", () => {
    const Member = Type.Record({
      id: Type.String.setTitle("Id").setFormat("uuid"),
      age: Type.Option(Type.Number.setDescription("In years")),
      clubs: Type.Array(Type.String),
    }).setTitle("Member");
    expect(toJsonSchema(Member, {}, false)).toEqual({
      type: "object",
      title: "Member",
      properties: {
        id: { type: "string", title: "Id", format: "uuid" },
        age: { type: "number", description: "In years" },
        clubs: { type: "array", items: { type: "string" } },
      },
      required: ["id", "clubs"],
    });
    expect(toJsonSchema(Member, { additionalProperties: false })).toMatchObject({
      $schema: "http://json-schema.org/draft-07/schema#",
      additionalProperties: false,
    });
    expect(toJsonSchema(Member, { target: "draft-2020-12" })?.$schema).toContain("2020-12");
  });

  test("Ajv agrees on recursion, tuples and closed intersections", () => {
    const Tree = Type.Recursive((self) => Type.Record({ parts: Type.Array(self, Type.Tuple(Type.Int)) }));
    const type = Type.AllOf(Type.Record({ tree: Tree }), Type.Record({ id: Type.String.Int.positive() }));
    const fits = new Ajv({ strict: false }).compile(toJsonSchema(type, { additionalProperties: false }) ?? {});
    const good = { id: "1", tree: { parts: [[1], { parts: [] }] } };
    const bad = [
      { ...good, id: "0" },
      { ...good, more: 1 },
      { ...good, tree: { parts: [[1], [1, 2]] } },
    ];
    expect([good, ...bad].map((value) => fits(value))).toEqual([true, false, false, false]);
  });

  const isOdd = (value: number): value is number => value % 2 === 1;
  const odd = {
    set: Type.Set(Type.String, Type.Null),
    nothing: Type.Undefined,
    symbol: Type.Symbol,
    call: Type.Function,
    custom: Type.Custom(isOdd),
  };

  test("incompatibleTypes", () => {
    const record = Type.Record({ ...odd, id: Type.String });
    for (const type of Object.values(odd)) {
      expect(() => toJsonSchema(Type.Record({ type }))).toThrow(/^Cannot parse type ".+" to JSON Schema/);
      expect(toJsonSchema(type, { incompatibleTypes: "omit" })).toBeUndefined();
    }
    expect(toJsonSchema(record, { incompatibleTypes: "omit" }, false)).toEqual({
      type: "object",
      properties: { id: { type: "string" } },
      required: ["id"],
    });
    expect(toJsonSchema(record, { incompatibleTypes: "set-as-any" })?.properties).toEqual({
      set: { title: "Set" },
      nothing: { title: "undefined" },
      symbol: { title: "Symbol" },
      call: { title: "Function" },
      custom: { title: "Custom Validator (isOdd)" },
      id: { type: "string" },
    });
    expect(toJsonSchema(Type.InstanceOf(Error), {}, false)).toEqual({ type: "object", title: "Error" });
  });

  test("custom parsers get the very types", () => {
    const schema = toJsonSchema(Type.Record({ ...odd, error: Type.InstanceOf(Error) }), {
      customParser: {
        Set: (items, type) => ({ type: "array", items: { anyOf: items }, same: type === odd.set }),
        Custom: (guard, type) => ({ same: guard === isOdd && type === odd.custom }),
        InstanceOf: (type) => ({ title: type.instanceOf.name }),
        Undefined: (type) => ({ same: type === odd.nothing }),
        Symbol: (type, options) => ({ title: type.simpleType, same: "customParser" in options }),
        Function: () => undefined,
      },
    });
    expect(schema?.properties).toEqual({
      set: { type: "array", items: { anyOf: [{ type: "string" }, { type: "null" }] }, same: true },
      nothing: { same: true },
      symbol: { title: "symbol", same: true },
      custom: { same: true },
      error: { title: "Error" },
    });
  });
});

test("parseWith folds from the leaves up", () => {
  const visitor = {
    visit(type: AnyType, children?: string[] | RecordOfVisitChild<string>[]): string {
      if (type.kind === "simple") return type.simpleType;
      const parts = children?.map((part) =>
        typeof part === "string" ? part : `${part.propertyName}${part.required ? "" : "?"}:${part.child}`,
      );
      return parts ? `${type.kind}(${parts})` : type.kind;
    },
  };
  const type = Type.Recursive((self) =>
    Type.Record({ id: Type.OneOf(Type.String, Type.Int), next: Type.Option(Type.Array(self)), on: Type.Literal(1) }),
  );
  const text = parseWith(visitor, type);
  expect(text).toBe("circular(record(id:union(string,integer),next?:array(circularRef),on:literal))");
  expectTypeOf(text).toEqualTypeOf<string>();
});
