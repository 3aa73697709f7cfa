import { inspect } from "node:util";
import { initTRPC } from "@trpc/server";
import { describe, expect, expectTypeOf, test } from "vitest";
import {
  AggregateValidationError,
  type AnySchema,
  assertDataType,
  assertType,
  compile,
  compileFastValidator,
  createTypeGuardedFunction,
  createValidatedFunction,
  createValidator,
  DataType,
  ensureDataType,
  type GetDataType,
  OptionalField,
  Type,
  ValidationError,
  validateWith,
  validator,
} from "../../../src/builder/index.js";

function errorOf(type: AnySchema, value: unknown): ValidationError {
  const result = validateWith(type, value);
  if (result.success) throw new Error("the value is valid");
  return result.error;
}

const Cart = Type.Record({ owner: Type.String, lines: Type.Array(Type.Record({ "unit price": Type.Number })) });

describe("details", () => {
  test("a valid value comes back as it is", () => {
    const cart = { owner: "Ada", lines: [], coupon: "x" };
    const result = validator(Cart, { details: true })(cart);
    expect(result.success && result.value).toBe(cart);
    if (result.success) expectTypeOf(result.value.owner).toEqualTypeOf<string>();
  });

  test("an error tells the place, the type and the value", () => {
    const error = errorOf(Cart, { owner: "Ada", lines: [{ "unit price": "secret" }] });
    const path = '$.lines[0]["unit price"]';
    const expected = "PrimitiveSchema[ number ]";
    expect(error).toBeInstanceOf(TypeError);
    expect(ValidationError.isValidationError(error)).toBe(true);
    expect([error.message, error.fieldPath, error.receivedValue]).toEqual(["not a number", path, "secret"]);
    expect(error.expectedValueType).toBe(Cart.recordOf.lines.arrayOf[0].recordOf["unit price"]);
    expect(error.details()).toBe(`ValidationError: not a number\nPath: ${path}\nExpected: ${expected}\nGot: string`);
    const json = { err: "ValidationError", message: "not a number", path, expected };
    expect(error.detailsJson()).toEqual({ ...json, gotType: "string", gotValue: "secret" });
    expect(inspect(error) + JSON.stringify(error)).not.toContain("secret");
  });

  test("it also has every issue", () => {
    const error = errorOf(Cart, { lines: 1 });
    expect([error.message, error.fieldPath]).toEqual(["missing required field", "$.owner"]);
    expect(error.issues.map(({ path }) => path)).toEqual([["owner"], ["lines"]]);
  });

  test("a union explains each member", () => {
    const Shape = Type.OneOf(Type.Record({ kind: Type.Literal("dot") }), Type.Array(Type.Int));
    const error = errorOf(Type.Record({ shape: Shape }), { shape: { kind: "box" } });
    expect(error).toBeInstanceOf(AggregateValidationError);
    expect(
      error
        .details()
        .split("\n")
        .map((line) => line.trimEnd()),
    ).toEqual([
      "AggregateValidationError: does not match any of the types in the union",
      "Path: $.shape",
      "Errors:",
      "  By: RecordSchema[ kind=LiteralSchema[ dot ] ]",
      "  ValidationError: not equal to the expected literal value",
      "  Path: $.shape.kind",
      "  Expected: LiteralSchema[ dot ]",
      "  Got: string",
      "",
      "  ValidationError: not an array",
      "  Path: $.shape",
      "  Expected: ArraySchema[ PrimitiveSchema[ int ] ]",
      "  Got: object",
    ]);
    expect(error.detailsJson()).toMatchObject({ errors: [{ gotValue: "box" }, { path: "$.shape" }] });
  });

  test("unions inside unions do not multiply", () => {
    const Chain = Type.Recursive((self) =>
      Type.OneOf(Type.Record({ next: self, a: Type.Option(Type.Int) }), Type.Record({ next: self }), Type.Null),
    );
    let chain: unknown = 1;
    for (let level = 0; level < 60; level++) chain = { next: chain };
    expect(
      errorOf(Chain, chain)
        .details()
        .match(/ValidationError/g),
    ).toHaveLength(101);
  });

  test("a place inside a Set or a Map", () => {
    expect(errorOf(Type.Set(Type.Int), new Set([1, "b"]))).toMatchObject({ fieldPath: "$[1]", receivedValue: "b" });
    const error = errorOf(Type.Map(Type.String, Type.Int), new Map([["k", "b"]]));
    expect(error).toMatchObject({ fieldPath: "$.k", receivedValue: "b" });
  });
});

test("assertType narrows or throws", () => {
  const value: unknown = "tea";
  assertType(Type.String, value);
  expectTypeOf(value).toEqualTypeOf<string>();
  expect(() => assertType(Type.Int, value)).toThrow(ValidationError);
});

test("asString gives a guard that stands alone", () => {
  const source = compile(Type.Record({ code: Type.String.Int, cart: Cart })).asString("fits");
  const fits = new Function(`${source}; return fits;`)();
  const value = { code: "12", cart: { owner: "", lines: [] } };
  expect([fits(value), fits({ ...value, code: "abc" })]).toEqual([true, false]);
  expect(() => compile(Type.InstanceOf(class Local {})).asString()).toThrow("class of yours");
  expect(() => compile(Type.Date).asString()).toThrow("helpers");
});

test("tRPC takes a type as its input, compiled or not", async () => {
  const { router, procedure } = initTRPC.create();
  const Guest = Type.Record({ name: Type.String });
  const caller = router({
    plain: procedure.input(Guest).query(({ input }) => input.name),
    compiled: procedure.input(Type.Record({ name: Type.String }).compile()).query(({ input }) => input.name),
  }).createCaller({});
  expectTypeOf(caller.plain).parameter(0).toEqualTypeOf<{ name: string }>();
  expect([await caller.plain({ name: "Ada" }), await caller.compiled({ name: "Bo" })]).toEqual(["Ada", "Bo"]);
  await expect(caller.compiled({ name: 1 } as never)).rejects.toMatchObject({ code: "BAD_REQUEST" });
  expect(Guest["~standard"].validate({})).toMatchObject({ issues: [{ path: ["name"] }] });
});

describe("the names of Dilswer 1 and 2", () => {
  const Post = DataType.RecordOf({
    id: DataType.StringInt,
    price: OptionalField(DataType.StringNumeral),
    slug: DataType.StringMatching(/^\w+$/),
    tags: DataType.SetOf(DataType.String),
    thread: DataType.Circular((self) => DataType.ArrayOf(self)),
  });
  const post = { id: "1", price: "1.5", slug: "a", tags: new Set(), thread: [[]] };

  test("validators and assertions", () => {
    for (const guard of [createValidator(Post), compileFastValidator(Post)]) {
      expect([guard(post), guard({ ...post, id: "1.5" })]).toEqual([true, false]);
    }
    expect(() => assertDataType(Post, {})).toThrow(ValidationError);
    expect(() => ensureDataType(Post, post)).not.toThrow();
    expectTypeOf<GetDataType<typeof Post>["tags"]>().toEqualTypeOf<Set<string>>();
  });

  test("functions with a checked input", () => {
    const handle = createValidatedFunction(
      Post,
      ({ slug }) => slug.length,
      (error, value) => `${error.fieldPath} ${error.receivedValue} ${typeof value}`,
    );
    expect([handle(post), handle({ ...post, slug: "?" })]).toEqual([1, "$.slug ? object"]);
    expect(createTypeGuardedFunction(Post, () => 1)(null)).toBeUndefined();
    expectTypeOf(handle).returns.toEqualTypeOf<number | string>();
  });
});
