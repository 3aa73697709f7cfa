import { beforeAll, describe, expect, test } from "vitest";
import { Type } from "../../src/builder/index.js";
import { generated, generateIn, load, temporaryProject } from "../support/generate.js";
import { CONVERTERS, operationsOf, repeated } from "./support.js";

function expectSame(schema, other, input) {
  const [first, second] = [schema, other].map((it) => operationsOf(it));
  expect(first.is(input)).toBe(second.is(input));
  for (const operation of ["validate", ...CONVERTERS]) {
    expect(first[operation](input), operation).toStrictEqual(second[operation](input));
    // An issue of the whole value names the type, and the two have different names.
    const [own, theirs] = [first, second].map((it) =>
      it.issues(operation, input).filter(({ path }) => path.length > 0),
    );
    expect(own, operation).toEqual(theirs);
  }
}

describe("a type argument that is given at run time", () => {
  const GENERICS = {
    OrId: "T | { id: string }",
    IdOr: "{ id: string } | T",
    Under: "{ item: T } | { item: { id: string } }",
    Many: "T[] | { id: string }[]",
    OrNull: "T | null",
    Optional: "{ item?: T }",
    Extended: "T & { [key: string]: number }",
    WithId: "T & { id: string }",
  };
  const ARGUMENTS = {
    Counted: "{ id: number; n: number }",
    Erased: "{ id: string; deleted: null; n: number }",
    Dated: "{ id: string; at: Date }",
    Base: "{ a: number }",
    Word: "string",
  };
  const TAGS = { Base: "/** @strict */", Word: "/** @minLength 5 */" };
  let m;
  beforeAll(async () => {
    const written = (generic) => Object.keys(ARGUMENTS).map((it) => `export type ${generic}${it} = ${generic}<${it}>;`);
    m = await generated(
      [
        ...Object.entries(ARGUMENTS).map(([name, type]) => `${TAGS[name] ?? ""}\nexport type ${name} = ${type};`),
        ...Object.entries(GENERICS).flatMap(([name, type]) => [`export type ${name}<T> = ${type};`, ...written(name)]),
      ].join("\n"),
    );
  });
  const withKeys = (length) => ({ a: 1, ...Object.fromEntries(Array.from({ length }, (_, at) => [`k${at}`, at])) });

  test.each([
    ["OrId", "Counted", { id: "x", n: 1 }],
    ["OrId", "Counted", { id: "1", n: "2" }],
    ["IdOr", "Counted", { id: "x", n: 1 }],
    ["OrId", "Erased", { id: "1", deleted: "2024", n: 1 }],
    ["IdOr", "Erased", { id: "1", deleted: "", n: 1 }],
    ["OrId", "Dated", { id: "1", at: "2024-02-30" }],
    ["OrId", "Dated", { id: "1", at: "" }],
    ["Under", "Counted", { item: { id: "x", n: 1 } }],
    ["Under", "Erased", { item: { id: "1", deleted: "2024", n: 1 } }],
    ["Many", "Counted", [{ id: "x", n: 1 }]],
    ["Many", "Erased", [{ id: "1", deleted: "2024", n: 1 }]],
    ["OrNull", "Word", "null"],
    ["OrNull", "Word", 7],
    ["Optional", "Word", { item: "" }],
    ["Optional", "Dated", { "item.id": "1", "item[at]": "2024-01-31" }],
    ["WithId", "Base", { a: 1, id: "1" }],
    ["WithId", "Base", { a: 1, id: "1", stray: 1 }],
    ["Extended", "Base", { ...withKeys(3), k1: "x" }],
  ])("gives what %s<%s> gives for %j", (generic, argument, input) => {
    const [given, written] = [m[`${generic}Schema`](m[`${argument}Schema`]), m[`${generic}${argument}Schema`]];
    expectSame(given, written, input);
    expect(m[`safeUnbox${generic}`](input, m[`${argument}Schema`])).toStrictEqual(given.safeUnbox(input));
  });

  test("may be a built schema", () => {
    const counted = Type.Record({ id: Type.Number, n: Type.Number });
    expect(operationsOf(m.OrIdSchema(counted)).parse({ id: "x", n: 1 })).toEqual(["id type"]);
  });

  test.each([100, 101, 1000])("may be strict, beside an index signature that covers %i keys", (length) => {
    const value = withKeys(length);
    const extended = operationsOf(m.ExtendedSchema(m.BaseSchema));
    expect(extended.is(value)).toBe(true);
    for (const operation of ["validate", ...CONVERTERS]) {
      expect(extended[operation](value), operation).toEqual({ value });
      expect(extended[operation]({ ...value, last: "x" }), operation).toEqual(["last type"]);
    }
  });
});

describe("the size of a module", () => {
  const TYPES = `
    export interface Outer { user: { tags: string[] } }
    export interface Deep { rows: { user: { name: string; address?: { city: string } } }[] }
    export type Choice = { user: { tags: string[] } } | { user: { name: string } };`;
  let small;
  let large;
  beforeAll(async () => {
    const unrelated = `export interface Unrelated { ${repeated(900, (at) => `k${at}?: string[];`)} }`;
    const folder = temporaryProject({ "src/small.ts": TYPES, "src/large.ts": `${TYPES}\n${unrelated}` });
    await generateIn(folder);
    [small, large] = [await load(folder, "gen/small.schema.ts"), await load(folder, "gen/large.schema.ts")];
  });

  // Each result is what a large module has given, which read paths in the most places.
  test.each([
    ["Outer", { user: { tags: ["a"], "tags[]": "b" } }, { value: { user: { tags: ["a", "b"] } } }],
    ["Outer", { user: { tags: [], "tags[": "b" } }, ["user.tags name"]],
    ["Outer", { user: { "tags[]": "b" } }, { value: { user: { tags: ["b"] } } }],
    ["Outer", { "user.tags[1]": "b", "user.tags[0]": "a" }, { value: { user: { tags: ["a", "b"] } } }],
    ["Choice", { user: { tags: ["a"], "tags[]": "b" } }, { value: { user: { tags: ["a", "b"] } } }],
    ["Deep", { rows: [{ user: { name: "a" }, "user.address.city": "b" }] }, ["rows.0.user name"]],
  ])("has no say in where %s reads paths: %j", (name, input, result) => {
    expectSame(small[`${name}Schema`], large[`${name}Schema`], input);
    expectSame(Type.OneOf(small[`${name}Schema`]), large[`${name}Schema`], input);
    expect(operationsOf(small[`${name}Schema`]).unbox(input)).toEqual(result);
  });
});
