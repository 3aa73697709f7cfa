import { describe, expect, expectTypeOf, test } from "vitest";
import {
  type ApiImplementation,
  type ApiImplementationWithVisibility,
  type ArrayMetadata,
  always,
  apiS,
  arrayS,
  bigintS,
  boolS,
  dateS,
  dictionaryS,
  FieldMissingError,
  floatS,
  getSchemaSignature,
  type InferSourceFromSchema,
  type InferTargetFromSchema,
  IntOutOfBoundsError,
  InvalidBooleanError,
  InvalidDateError,
  InvalidNumberError,
  intS,
  JSONArrayNotFoundError,
  literalS,
  NOT_IMPLEMENTED,
  NotImplementedError,
  NullNotAllowedError,
  objectS,
  recursiveS,
  type Schema,
  SourceNotObjectError,
  stringS,
  Type,
  ValidationError,
} from "../../../src/builder/index.js";

const BIG = 98765432109876543210n;
const accountS = objectS({ id: bigintS.notNull, owner: stringS, note: stringS.optional });

describe("primitives", () => {
  test("convert loose input", () => {
    expect([intS.unbox("7"), intS.unbox(7n), intS.unbox(3.9), intS.unbox("6.1")]).toEqual([7, 7, 4, 6]);
    expect([floatS.unbox("2.5"), bigintS.unbox(`${BIG}`), stringS.unbox(BIG)]).toEqual([2.5, BIG, `${BIG}`]);
    expect([boolS.unbox("true"), boolS.unbox(0)]).toEqual([true, false]);
    expect(dateS.unbox("2024-03-04 05:06Z")).toEqual(new Date("2024-03-04T05:06Z"));
  });

  test("are nullable unless they say otherwise", () => {
    expect([intS.unbox(null), intS.unbox("null"), intS.optional.unbox(undefined)]).toEqual([null, null, undefined]);
    expectTypeOf(intS.unbox("1")).toEqualTypeOf<number | null>();
    expectTypeOf(intS.notNull.unbox("1")).toEqualTypeOf<number>();
    expectTypeOf(dateS.optional.unbox(null)).toEqualTypeOf<Date | null | undefined>();
    expectTypeOf(accountS.notNull).toExtend<Schema<{ id: bigint }>>();
    expect(["1", "2"].map(intS.notNull.unbox as Schema<number>["unbox"])).toEqual([1, 2]);
  });

  test.each([
    // @ts-expect-error
    [() => intS.notNull.unbox(null), NullNotAllowedError, "Null not allowed"],
    [() => intS.notNull.unbox("null"), NullNotAllowedError, "Null not allowed"],
    [() => intS.unbox(undefined), FieldMissingError, "Field missing"],
    [() => intS.unbox("many"), InvalidNumberError, "Invalid number"],
    [() => intS.unbox(BIG), IntOutOfBoundsError, "Integer out of bounds"],
    [() => dateS.unbox("soon"), InvalidDateError, "Invalid date"],
    [() => boolS.unbox(2), InvalidBooleanError, "Invalid boolean"],
    [() => arrayS(intS).notNull.unbox(new Set()), JSONArrayNotFoundError, "JSON Array not found"],
    [() => dictionaryS(intS).unbox("[1]"), SourceNotObjectError, "The source is not an object"],
  ])("refusal %#", (unbox, errorClass, message) => {
    expect(unbox).toThrow(errorClass);
    expect(unbox).toThrow(ValidationError);
    expect(unbox).toThrow(new RegExp(`^${message}$`));
  });

  test("an error class can be thrown by hand", () => {
    expect(new NotImplementedError().message).toBe(NOT_IMPLEMENTED);
  });

  test("what Typizator would corrupt is refused, with the cause", () => {
    const refused: [Schema, unknown[]][] = [
      [intS.notNull, ["", " ", [], [7], true, new Date(), "0x10"]],
      [floatS, [Infinity, "9007199254740993"]],
      [bigintS, ["1,000", 1.5, "-1.5", [1, 2], 2 ** 53]],
      [stringS, [{}, NaN, [1]]],
      [dateS.notNull, ["", "42", "2024-02-30", "01/02/2024", 42, {}, new Date(NaN)]],
      [boolS, [{}, [], 10n]],
      [objectS({ a: intS.optional }), [5, [1]]],
      [dictionaryS(intS), [new Map([["a", 1]])]],
    ];
    for (const [schema, inputs] of refused) {
      for (const input of inputs) expect(() => schema.unbox(input), String(input)).toThrow(ValidationError);
    }
    expect(() => dateS.unbox("01/02/2024")).toThrow(/^Invalid date \(.*(day|month)/);
    expect(Object.keys(dictionaryS(intS).notNull.unbox('{"__proto__": 1}'))).toEqual(["__proto__"]);
  });

  test('the texts "null" and "undefined" are strings, unless asked otherwise', () => {
    const pairS = objectS({ a: stringS, b: stringS.optional }).notNull;
    const pair = { a: "null", b: "undefined" };
    expect([pairS.unbox(pair), pairS.unbox(pair, { keepNullString: true })]).toEqual([pair, pair]);
    expect(pairS.unbox(pair, { keepNullString: false, keepUndefinedString: false })).toEqual({ a: null });
  });
});

describe("objectS", () => {
  test("takes an object or JSON text, and loses no digit", () => {
    expect(accountS.unbox({ id: `${BIG}`, owner: null, other: 1 })).toStrictEqual({ id: BIG, owner: null });
    expect(accountS.unbox(`{ "id": ${BIG}, "owner": ${BIG} }`)).toEqual({ id: BIG, owner: `${BIG}` });
    expect([accountS.unbox(null), accountS.unbox("null")]).toEqual([null, null]);
  });

  test("infers its target and its source", () => {
    type Account = { id: bigint; owner: string | null; note?: string | null | undefined };
    type Text = string | bigint | number;
    expectTypeOf<InferTargetFromSchema<typeof accountS>>().toEqualTypeOf<Account | null>();
    expectTypeOf<InferTargetFromSchema<typeof accountS.notNull>>().toEqualTypeOf<Account>();
    expectTypeOf<InferSourceFromSchema<typeof accountS.notNull>>().toEqualTypeOf<
      { id: Text; owner: Text | null; note?: Text | null | undefined } | string
    >();
  });

  test("an error names each step down to the fault", () => {
    // @ts-expect-error
    expect(() => accountS.unbox({ id: null, owner: "" })).toThrow("Unboxing id, value: null: Null not allowed");
    expect(() => accountS.unbox('{"id": 1}')).toThrow("Unboxing owner, value: undefined: Field missing");
    expect(() => arrayS(dictionaryS(intS)).unbox(`[{}, {"a": "x", "b": ${BIG}}]`)).toThrow(
      `Unboxing array element 1, value: {"a":"x","b":${BIG}}: Unboxing dictionary element a, value: "x": Invalid number`,
    );
    expect(() => accountS.unbox("{")).toThrow("not well-formed JSON");
  });

  test("a message stays short for a huge, deep or cyclic value", () => {
    const linkS = objectS({ id: intS, next: recursiveS });
    const loop: Record<string, unknown> = { id: 1, padding: "x".repeat(100_000) };
    loop["next"] = loop;
    expect(() => linkS.unbox(loop)).toThrow(/^.{100,3000}$/s);
  });

  test("extend", () => {
    const savingsS = accountS.extend({ owner: intS.notNull, rate: floatS.optional });
    expect(savingsS.unbox({ id: 1, owner: "2", rate: "0.5" })).toEqual({ id: 1n, owner: 2, rate: 0.5 });
    expect(accountS.metadata.fields.size).toBe(3);
    expectTypeOf(savingsS.notNull.unbox({ id: 1, owner: 2 }).owner).toEqualTypeOf<number>();
  });

  test("extend keeps notNull and optional", () => {
    const taskS = objectS({ title: stringS.notNull });
    const more = { done: boolS.notNull };
    const [sure, maybe] = [taskS.notNull.extend(more), taskS.optional.extend(more)];
    expect(sure.unbox({ title: "sweep", done: "true" })).toEqual({ title: "sweep", done: true });
    expect([sure.is(null), objectS({ maybe }).is({})]).toEqual([false, true]);
    expectTypeOf<InferTargetFromSchema<typeof sure>>().toEqualTypeOf<{ title: string; done: boolean }>();
    expectTypeOf<InferTargetFromSchema<typeof maybe>>().toEqualTypeOf<
      ReturnType<typeof sure.parse> | null | undefined
    >();
  });
});

test("nullable objects intersect", () => {
  const both = Type.AllOf(accountS, Type.Record({ open: Type.Boolean }));
  expect([null, undefined, { id: 1n, owner: null, open: true }].map((value) => both.is(value))).toEqual([
    false,
    false,
    true,
  ]);
});

test("literalS", () => {
  const sizeS = literalS("small", "large");
  expect(sizeS.unbox("large")).toBe("large");
  expect(() => sizeS.unbox("huge")).toThrow("Invalid value for literal type: huge, must be one of small|large");
  expectTypeOf(sizeS.notNull.unbox("small")).toEqualTypeOf<"small" | "large">();
});

test("arrayS and dictionaryS", () => {
  const list = arrayS(stringS).notNull.unbox(["a", null, 3]);
  const table = dictionaryS(intS.notNull).unbox('{"a": "1"}');
  expect([list, table, arrayS(intS).unbox("[1, 2]")]).toEqual([["a", null, "3"], { a: 1 }, [1, 2]]);
  expectTypeOf(list).toEqualTypeOf<(string | null)[]>();
  expectTypeOf(table).toEqualTypeOf<{ [key: string]: number } | null>();
});

describe("recursiveS", () => {
  const ruleS = objectS({ word: stringS.notNull, and: recursiveS, or: recursiveS });

  test("is the object around it", () => {
    const rule = ruleS.notNull.unbox({ word: 1, and: { word: 2, or: { word: 3 } }, or: null });
    expect(rule).toStrictEqual({ word: "1", and: { word: "2", or: { word: "3" } } });
    expectTypeOf(rule.and?.or?.and?.word).toEqualTypeOf<string | undefined>();
    expect(() => ruleS.unbox({ word: "", and: {} })).toThrow("Unboxing and, value: {}: Unboxing word");
  });

  test("follows extend, and works in a container", () => {
    const treeS = ruleS.extend({ parts: arrayS(recursiveS).byDefault([]) }).notNull;
    const tree = treeS.unbox({ word: "a", and: { word: "b", parts: [{ word: 3 }] } });
    expect(tree).toEqual({ word: "a", parts: [], and: { word: "b", parts: [{ word: "3", parts: [] }] } });
    expectTypeOf(tree.parts?.[0]?.word).toEqualTypeOf<string | undefined>();
  });

  test("means nothing alone", () => {
    expect(() => recursiveS.unbox({})).toThrow("Recursive schema cannot be unboxed directly");
  });
});

describe("byDefault", () => {
  const negative = new RangeError("below zero");
  const formS = objectS({
    count: bigintS.byDefault(0n).optional,
    needed: bigintS.byDefault(Error("fill me in")).optional,
    stock: bigintS.byDefault(negative, (source) => BigInt(source) < 0).optional,
    label: stringS.byDefault((source) => `#${source}`, always).optional,
  }).notNull;

  test("replaces, refuses or transforms; an optional key may stay out", () => {
    expect(formS.unbox({ count: null })).toStrictEqual({ count: 0n });
    expect(formS.unbox({ stock: "4", label: 7 })).toStrictEqual({ stock: 4n, label: "#7" });
    expect(() => formS.unbox({ needed: null })).toThrow("Unboxing needed, value: null: fill me in");
    expect(() => formS.unbox({ stock: -1 })).toThrow(expect.objectContaining({ cause: negative }));
    expect(() => intS.byDefault(negative).unbox(null)).toThrow(RangeError);
    expect(formS.safeUnbox({ stock: -1 })).toMatchObject({ issues: [{ path: ["stock"] }] });
  });

  test("fills a missing or empty required key with a fresh value", () => {
    const pageS = objectS({ size: intS.byDefault(20), tags: arrayS(stringS).byDefault([]) }).notNull;
    expect(pageS.unbox({ size: "" })).toEqual({ size: 20, tags: [] });
    expect(pageS.unbox({}).tags).not.toBe(pageS.unbox({}).tags);
    expect(pageS.jsonSchema()).not.toHaveProperty("required");
  });

  test("a function sees a big JSON number whole", () => {
    const idS = objectS({ id: stringS.byDefault((source) => `#${source}`, always) });
    expect(idS.unbox(`{"id": ${BIG}}`)).toEqual({ id: `#${BIG}` });
  });
});

describe("metadata", () => {
  const rowS = objectS({ id: intS.notNull, at: dateS.byDefault(new Date(0)), ok: boolS.optional, sum: floatS });

  test("tells the fields and their flags", () => {
    const { dataType, fields } = rowS.metadata;
    expect([dataType, fields.size, fields.get("toString")]).toEqual(["object", 4, undefined]);
    expect(fields.get("id")?.metadata).toEqual({ dataType: "int", notNull: true, optional: false });
    expect(fields.map((_, schema) => schema.metadata.dataType)).toEqual(["int", "date", "bool", "float"]);
    expect(fields.filter((_, schema) => schema.metadata.optional)).toEqual([{ key: "ok", schema: boolS.optional }]);
    expect((arrayS(rowS).metadata as ArrayMetadata).elements).toBe(rowS);
    expect(dictionaryS(rowS).notNull.metadata.values).toBe(rowS);
  });

  test("getSchemaSignature", () => {
    expect(getSchemaSignature(rowS)).toBe("{id:int.NN,at:date.DEF,ok:bool.OPT,sum:float}");
    const fields = { a: arrayS(stringS.byDefault("").optional).notNull, b: dictionaryS(literalS("x", 1)) };
    expect(getSchemaSignature(objectS({ ...fields, c: recursiveS }))).toBe(
      "{a:string.OPT.DEF[].NN,b:{[string]:literal(x|1)},c:recursive.OPT}",
    );
    expect(getSchemaSignature({ metadata: intS })).toBe("{metadata:int}");
  });
});

describe("apiS", () => {
  const doors = { open: { args: [stringS.notNull], retVal: boolS.notNull } };
  const houseS = apiS({
    ring: { args: [] },
    greet: { args: [stringS.notNull, bigintS], retVal: stringS.notNull },
    doors,
    cellar: { hidden: true, name: { args: [] }, light: { args: [], hidden: false } },
  });

  test("types an implementation", async () => {
    const house: ApiImplementation<typeof houseS> = {
      ring: async () => {},
      greet: async (name, id) => `${name} ${id}`,
      doors: { open: async (door) => door === "front" },
      cellar: { name: async () => {}, light: async () => {} },
    };
    expectTypeOf(house.greet).toEqualTypeOf<(name: string, id: bigint | null) => Promise<string>>();
    expectTypeOf(house.ring).toEqualTypeOf<() => Promise<void>>();
    expectTypeOf<keyof ApiImplementationWithVisibility<typeof houseS>>().toEqualTypeOf<"ring" | "greet" | "doors">();
    expect(await house.doors.open("front")).toBe(true);
  });

  test("describes functions and folders", () => {
    const { greet, ring, doors, cellar } = houseS.metadata.implementation;
    expect(houseS.metadata).toMatchObject({ dataType: "api", name: "", path: "" });
    expect(greet.metadata).toMatchObject({ dataType: "function", name: "greet", path: "/greet" });
    expect([greet.args[1].unbox("42"), greet.retVal.metadata.dataType, ring.retVal]).toEqual([
      42n,
      "string",
      undefined,
    ]);
    expect([doors.metadata.dataType, doors.path, doors.open.path]).toEqual(["api", "/doors", "/doors/open"]);
    expect([cellar.name.metadata.hidden, cellar.light.metadata.hidden]).toEqual([true, false]);
    expect(apiS({ a: { b: { args: [] } } }, { hidden: true }).metadata.implementation.a.b.hidden).toBe(true);
    expect(getSchemaSignature(houseS)).toBe("api");
  });
});
