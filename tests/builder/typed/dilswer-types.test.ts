import { describe, expect, expectTypeOf, test } from "vitest";
import { type AnySchema, compile, type Infer, type Schema, Type, validator } from "../../../src/builder/index.js";

function verdicts(type: AnySchema, valid: unknown[], invalid: unknown[]) {
  for (const guard of [compile(type), validator(type), type.is]) {
    expect(valid.filter((value) => guard(value) !== true)).toEqual([]);
    expect(invalid.filter((value) => guard(value) !== false)).toEqual([]);
  }
}

enum Suit {
  Hearts = "H",
  Spades = "S",
}

enum Floor {
  Cellar = -1,
  Ground,
  Loft,
}

class Kettle {
  readonly #litres = 1;
  get litres() {
    return this.#litres;
  }
}

describe("primitives", () => {
  test("each takes its own values", () => {
    verdicts(Type.String, ["", "tea"], [1, null, new String("tea")]);
    verdicts(Type.Number, [0, -2.5], ["1", NaN, Infinity, 1n]);
    verdicts(Type.Int, [7, -0], [7.5, "7", 2 ** 53]);
    verdicts(Type.BigInt, [7n], [7, "7"]);
    verdicts(Type.Boolean, [true, false], [0, "true"]);
    verdicts(Type.Date, [new Date(0)], [new Date(NaN), "2024-01-01"]);
    verdicts(Type.Symbol, [Symbol()], ["s"]);
    verdicts(Type.Null, [null], [undefined, 0]);
    verdicts(Type.Undefined, [undefined], [null]);
    verdicts(Type.Function, [() => 1, async () => 1, Kettle], [{}, "f"]);
    verdicts(Type.Unknown, [null, undefined, 1, {}], []);
  });

  test("their static types", () => {
    const all = Type.Tuple(
      Type.String,
      Type.Number,
      Type.Int,
      Type.BigInt,
      Type.Boolean,
      Type.Date,
      Type.Symbol,
      Type.Null,
      Type.Undefined,
      Type.Function,
      Type.Unknown,
    );
    expectTypeOf<Infer<typeof all>>().toEqualTypeOf<
      [string, number, number, bigint, boolean, Date, symbol, null, undefined, (...args: unknown[]) => unknown, unknown]
    >();
    expectTypeOf(compile(Type.Int)).guards.toEqualTypeOf<number>();
    expectTypeOf(validator(Type.String.Int)).guards.toEqualTypeOf<`${number}`>();
    expectTypeOf(Type.String).toExtend<Schema<string>>();
    expectTypeOf(Type.Array(Type.Record({ a: Type.Int }))).toExtend<Schema<{ a: number }[]>>();
  });

  test("bounds are inclusive, and leave the original as it was", () => {
    const percent = Type.Number.min(0);
    verdicts(percent.max(100), [0, 100, 0.5], [-0.1, 101]);
    verdicts(percent, [101], [-1]);
    verdicts(Type.Int.max(3).min(-Infinity), [-9, 3], [4, 2.5]);
    verdicts(Type.String.len({ min: 2, max: 3 }), ["ab", "😀😀😀"], ["a", "abcd", "😀"]);
  });

  test("numbers in strings", () => {
    const { Int, Float } = Type.String;
    verdicts(Int, ["12", "-1", "01"], ["1.5", "-", "", "+1", "1e3", " 1", "1\n", 1]);
    verdicts(Float, ["12", "-1.5", ".5", "5."], [".", "-", "-.", "", "1.2.3", "NaN", "1e3"]);
    verdicts(Int.positive(), ["1", "010"], ["0", "-1"]);
    verdicts(Int.negative().orZero(), ["-1", "0", "-0"], ["1"]);
    verdicts(Float.positive(), ["0.01", ".1", "3"], ["0.00", ".", "-1"]);
    verdicts(Float.negative(), ["-0.01"], ["-0.0", "1"]);
    verdicts(Float.zero().orPositive(), ["0.0", "2.5"], ["-2.5"]);
    verdicts(Int.zero().orNegative(), ["00", "-2"], ["2"]);
  });

  test("a pattern keeps its flags, and has no memory", () => {
    verdicts(Type.String.matching(/^[a-f]+$/i), ["Cafe"], ["tea", 1]);
    verdicts(Type.String.matching(/a/g), ["a", "a", "ba"], ["b"]);
    verdicts(Type.String.matching(/a/y), ["a", "ab"], ["ba"]);
    verdicts(Type.String.matching(/^{.}$/), ["{a}"], ["{😀}"]);
    const tagged = Type.String.matching<`#${string}`>(/^#/);
    expectTypeOf<Infer<typeof tagged>>().toEqualTypeOf<`#${string}`>();
  });
});

describe("compound types", () => {
  test("Record, with each way to write a field", () => {
    const Book = Type.Record({
      title: Type.String,
      pages: { type: Type.Int },
      isbn: Type.Option(Type.String),
      tags: { type: Type.Array(Type.String), required: false },
    });
    const book = { title: "Emma", pages: 400 };
    verdicts(
      Book,
      [book, { ...book, isbn: undefined, tags: ["a"], shelf: 4 }],
      [{ title: "Emma" }, { ...book, isbn: null }, { ...book, tags: [1] }, null, []],
    );
    expectTypeOf<Infer<typeof Book>>().toEqualTypeOf<{
      title: string;
      pages: number;
      isbn?: string | undefined;
      tags?: string[] | undefined;
    }>();
  });

  test("a required key must be there, whatever it may hold", () => {
    verdicts(Type.Record({ a: Type.Unknown }), [{ a: undefined }], [{}]);
  });

  test("a Record with no fields takes objects only, and parse keeps no key", () => {
    verdicts(Type.Record({}), [{}, { a: 1 }], [1, "a", null, []]);
    expect(Type.Record({}).parse({ secret: 1 })).toEqual({});
  });

  test("Array, Set and Dict take any of their members", () => {
    const list = Type.Array(Type.String, Type.Number);
    const set = Type.Set(Type.String, Type.Null);
    const dict = Type.Dict(Type.Boolean);
    verdicts(list, [[], ["a", 1]], [[true], "a", new Array(1)]);
    verdicts(set, [new Set(["a", null])], [new Set([1]), ["a"]]);
    verdicts(dict, [{}, { a: true }], [{ a: 1 }, "a", [], new Map()]);
    expectTypeOf<Infer<typeof list>>().toEqualTypeOf<(string | number)[]>();
    expectTypeOf<Infer<typeof set>>().toEqualTypeOf<Set<string | null>>();
    expectTypeOf<Infer<typeof dict>>().toEqualTypeOf<Record<string | number, boolean>>();
  });

  test("Tuple and Map", () => {
    const stock = Type.Map(Type.String, Type.Int);
    verdicts(Type.Tuple(Type.String, Type.Int), [["a", 1]], [["a"], ["a", 1, 2], [1, "a"]]);
    verdicts(stock, [new Map([["a", 1]])], [new Map([[1, 1]]), { a: 1 }]);
    expectTypeOf<Infer<typeof stock>>().toEqualTypeOf<Map<string, number>>();
  });

  test("OneOf and AllOf", () => {
    const either = Type.OneOf(Type.String, Type.Number);
    const both = Type.AllOf(Type.Record({ a: Type.String }), Type.Record({ b: Type.Int }));
    verdicts(either, ["a", 1], [true]);
    verdicts(both, [{ a: "", b: 1 }], [{ a: "" }, { b: 1 }]);
    verdicts(Type.AllOf(Type.String.len({ max: 2 }), Type.String.Int), ["12"], ["123", "ab"]);
    expect(both.parse({ a: "", b: 1, c: 2 })).toEqual({ a: "", b: 1 });
    expectTypeOf<Infer<typeof either>>().toEqualTypeOf<string | number>();
    expectTypeOf<Infer<typeof both>>().toEqualTypeOf<{ a: string } & { b: number }>();
  });

  test("Literal", () => {
    const some = Type.Tuple(Type.Literal("on"), Type.Literal(3), Type.Literal(true), Type.Literal("a", 2n));
    verdicts(
      some,
      [["on", 3, true, 2n]],
      [
        ["On", 3, true, "a"],
        ["on", "3", true, "a"],
        ["on", 3, false, "a"],
      ],
    );
    expectTypeOf<Infer<typeof some>>().toEqualTypeOf<["on", 3, true, "a" | 2n]>();
  });

  test("Enum and EnumMember", () => {
    const [suit, floor, hearts] = [Type.Enum(Suit), Type.Enum(Floor), Type.EnumMember(Suit.Hearts)] as const;
    verdicts(suit, [Suit.Hearts, "S"], ["Hearts"]);
    verdicts(floor, [-1, Floor.Loft], ["Cellar", "-1", 2]);
    verdicts(hearts, [Suit.Hearts, "H"], [Suit.Spades]);
    expectTypeOf<Infer<typeof suit>>().toEqualTypeOf<Suit>();
    expectTypeOf<Infer<typeof floor>>().toEqualTypeOf<Floor>();
    expectTypeOf<Infer<typeof hearts>>().toEqualTypeOf<Suit.Hearts>();
  });

  test("InstanceOf tells classes of one name apart", () => {
    const kettle = Type.InstanceOf(Kettle);
    const Namesake = class Kettle {};
    verdicts(kettle, [new Kettle()], [{ litres: 1 }, new Namesake()]);
    verdicts(Type.InstanceOf(Namesake), [new Namesake()], [new Kettle()]);
    expect(Type.InstanceOf(class URL {}).safeParse("https://example.com/").success).toBe(false);
    expectTypeOf<Infer<typeof kettle>>().toEqualTypeOf<Kettle>();
  });

  test("Custom sees every value, and any truthy answer passes", () => {
    const word = Type.Custom((value: unknown): value is string => typeof value === "string" && value !== "");
    verdicts(word, ["a"], ["", 1, null, undefined]);
    verdicts(Type.Record({ word }), [{ word: "a" }], [{}, { word: null }]);
    verdicts(
      Type.Custom((value): value is string => value),
      ["a"],
      [""],
    );
    expect(Type.Record({ word }).safeParse({}).success).toBe(false);
    expect(Type.Record({ word }).safeUnbox({ word: null }).success).toBe(false);
    expect(Type.Record({ word: Type.Option(word) }).parse({})).toEqual({});
    expectTypeOf<Infer<typeof word>>().toEqualTypeOf<string>();
  });
});

describe("Recursive", () => {
  const Folder = Type.Recursive((self) => Type.Record({ name: Type.String, inside: Type.Array(self) }));
  const folder = (...inside: unknown[]) => ({ name: "f", inside });

  test("checks every level, and its type has no last one", () => {
    verdicts(Folder, [folder(folder(), folder(folder()))], [folder(folder(folder(1)))]);
    type Expected = { name: string; inside: Expected[] };
    expectTypeOf<Infer<typeof Folder>>().toExtend<Expected>();
    expectTypeOf<Expected>().toExtend<Infer<typeof Folder>>();
    type Inner<T extends { inside: unknown[] }> = T["inside"][number];
    expectTypeOf<Inner<Inner<Inner<Inner<Inner<Inner<Infer<typeof Folder>>>>>>>["name"]>().toEqualTypeOf<string>();
  });

  test("through unions, tuples and dictionaries", () => {
    const Json = Type.Recursive((self) => Type.OneOf(Type.Number, Type.Array(self), Type.Dict(self)));
    const List = Type.Recursive((self) => Type.OneOf(Type.Null, Type.Tuple(Type.Int, self)));
    const json: Infer<typeof Json> = [1, { a: [2] }];
    const list: Infer<typeof List> = [1, [2, null]];
    // @ts-expect-error
    const badJson: Infer<typeof Json> = [1, { a: ["2"] }];
    // @ts-expect-error
    const badList: Infer<typeof List> = [1, [2, 3]];
    verdicts(Json, [json], [badJson]);
    verdicts(List, [list], [badList]);
  });

  test("used twice, and one inside another", () => {
    verdicts(Type.Record({ a: Folder, b: Folder }), [{ a: folder(), b: folder() }], [{ a: folder(), b: folder(1) }]);
    const Outer = Type.Recursive((outer) => Type.Record({ rows: Type.Recursive((inner) => Type.Array(inner, outer)) }));
    verdicts(Outer, [{ rows: [[{ rows: [] }]] }], [{ rows: [[{ rows: 1 }]] }, []]);
  });

  test("cycles get a verdict, and great depth is no stack overflow", () => {
    const loop = folder();
    loop.inside.push(loop);
    let deep = folder();
    for (let level = 0; level < 200_000; level++) deep = folder(deep);
    verdicts(Folder, [loop], [folder(loop, 1)]);
    expect(Folder.is(deep)).toBe(false);
    expect(Folder.validate(deep)).toMatchObject({ issues: [{ code: "too_deep" }] });
  });
});

test("keys and literals stay text", () => {
  const texts = ['"; throw 1; "', "`${x}`", "*/", "\u2028", "\\", "__proto__", "constructor", '"builtBy":"built:1"'];
  const type = Type.Record(Object.fromEntries(texts.map((text) => [text, Type.Literal(text)]))).meta.title("*/ }");
  const value = Object.fromEntries(texts.map((text) => [text, text]));
  verdicts(type, [value], [{}]);
  expect(Object.entries(type.parse(value))).toEqual(Object.entries(value));
});
