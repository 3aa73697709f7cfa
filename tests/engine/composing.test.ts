import { beforeAll, describe, expect, test } from "vitest";
import * as builder from "../../src/builder/index.js";
import { sample } from "../../src/sample/index.js";
import { compileDraft, DRAFTS } from "../json-schema/judges.js";
import { generateIn, load, repository, temporaryProject, writeFiles } from "../support/generate.js";
import { outcomeOf } from "../support/outcomes.js";
import { typeErrors } from "../support/tsc.js";
import { outcome } from "../unbox/support.js";

const SOURCE = `
export const tidy = (text: string) => text.trim();
export const notRoot = (text: string) => text !== "root" || "That name is taken";
export const seconds = { decode: (json: number) => new Date(json * 1000), encode: (value: Date) => value.getTime() / 1000 };
/** @maxLength 5 */
type Short = string;
export interface Account {
  /**
   * @transform tidy
   * @check notRoot
   */
  name: string;
  /** @codec seconds */
  seen: Date;
  nick?: Short;
  address: {
    /** @minLength 2 Too short */
    city: Short;
  };
  manager?: Account;
}
export interface User { id: bigint; address: { city: string; since?: Date } }
export interface Page<T> { items: T[] }

export type Users = User[];
export type UsersByName = Record<string, User>;
export type Address = User["address"];
`;

const { Type } = builder;
const USER = { id: 1n, address: { city: "Oslo", since: new Date(0) } };
const JSON_USER = { id: "1", address: { city: "Oslo", since: "1970-01-01T00:00:00.000Z" } };
const USERS = [USER, JSON_USER, { id: " 1", "address.city": 7, stray: 1 }, { id: "x", address: {} }, null];

let folder;
let m;
let helpers;
beforeAll(async () => {
  folder = temporaryProject({ "src/types.ts": SOURCE });
  await generateIn(folder);
  m = await load(folder, "gen/types.schema.ts", "gen/_typegen/index.ts");
  // A second copy, as another output folder would have.
  helpers = {
    "the same folder": m,
    "another folder": await load(folder, "gen/_typegen/index.ts"),
  };
});

const OPERATIONS = {
  ...Object.fromEntries(
    ["is", "validate", "assert", "parse", "unbox", "safeParse", "safeUnbox", "parseJson", "encode", "stringify"].map(
      (member) => [member, (schema) => schema[member]],
    ),
  ),
  "~standard": (schema) => schema["~standard"].validate,
  loose: (schema) => schema.loose["~standard"].validate,
  encoder: (schema) => schema.encoder["~standard"].validate,
};

/** The type as it is written in the source is the judge, and Ajv that of the JSON Schema. */
function expectLike(composed, written, inputs) {
  const texts = inputs.map((input) => JSON.stringify(input, (_, it) => (typeof it === "bigint" ? String(it) : it)));
  for (const [name, detach] of Object.entries(OPERATIONS)) {
    for (const input of [...inputs, ...texts]) {
      const [actual, expected] = [composed, written].map((schema) => {
        const { value, issues, error } = outcomeOf(() => ({ value: detach(schema)(input) }));
        if (error && !issues) throw error;
        // What is expected of the whole is named after the type.
        const told = (issues ?? value?.issues)?.map((it) => (it.path.length > 0 ? it : it.code));
        return told ? { told } : { value };
      });
      expect(actual, name).toStrictEqual(expected);
    }
  }
  for (const target of DRAFTS) {
    for (const jsonSchema of [composed.jsonSchema({ target }), composed["~standard"].jsonSchema.input({ target })]) {
      const accepts = compileDraft(jsonSchema, target);
      const all = texts.map((text) => JSON.parse(text));
      expect(all.map((json) => accepts(json))).toEqual(all.map((json) => written.safeParse(json).success));
    }
  }
  expect(Object.getOwnPropertyNames(composed)).toEqual(
    expect.arrayContaining(Object.getOwnPropertyNames(m.UserSchema)),
  );
  expect(composed.name).toMatch(/\w/);
  expect(composed.declarations[composed.declaration.id]).toEqual(composed.declaration);
  expect(written.is(sample(composed))).toBe(true);
}

describe.each(["the same folder", "another folder"])("from %s", (home) => {
  describe.each(["generated", "built"])("of a %s schema", (kind) => {
    const built = Type.Record({
      id: Type.BigInt,
      address: Type.Record({ city: Type.String, since: Type.Option(Type.Date) }),
    });
    const user = () => (kind === "built" ? built : m.UserSchema);
    // A built type has no name, so its issues say "object" where those of a generated one say "User".
    const written = (generated, build) => (kind === "built" ? build : m[`${generated}Schema`]);

    test("arrayOf is the array, and its paths start with the index", () => {
      const users = helpers[home].arrayOf(user());
      expect(users.parse([JSON_USER])).toEqual([USER]);
      expect(outcome(users.safeParse([JSON_USER, { id: 1 }]))).toEqual(["1.address missing"]);
      expect(users.validate([USER, {}]).issues[0].path).toEqual([1, "id"]);
      const inputs = [[], USERS, ...USERS, ...USERS.map((it) => [it]), { 0: JSON_USER }];
      expectLike(users, written("Users", Type.Array(built)), inputs);
    });

    test("recordOf is the record, and its paths start with the key", () => {
      const byName = helpers[home].recordOf(user());
      expect(byName.parse({ ann: JSON_USER })).toEqual({ ann: USER });
      expect(outcome(byName.safeParse({ ann: { id: 1 } }))).toEqual(["ann.address missing"]);
      const inputs = [{}, [], null, { ...USERS }, ...USERS.map((ann) => ({ ann }))];
      expectLike(byName, written("UsersByName", Type.Dict(built)), inputs);
      expect(Object.keys(byName.parse({ ["__proto__"]: JSON_USER }))).toEqual(["__proto__"]);
    });

    test("fieldOf is the field's type, and its paths start inside the field", () => {
      const { fieldOf } = helpers[home];
      const inputs = [USER.address, JSON_USER.address, { city: 7, since: "" }, {}, null];
      expectLike(fieldOf(user(), "address"), m.AddressSchema, inputs);
      expect(fieldOf(user(), "id").parse("12")).toBe(12n);
      expect(fieldOf(user(), "address", "since").unbox("1970-01-01")).toEqual(new Date(0));
      expect(outcome(fieldOf(user(), "address", "city").validate(7))).toEqual([" type"]);
    });

    test("they nest in each other, in the builder and in a generic", () => {
      const { arrayOf, fieldOf, recordOf } = helpers[home];
      const ids = arrayOf(fieldOf(user(), "id"));
      expect(recordOf(arrayOf(ids)).parse({ a: [["1"]] })).toEqual({ a: [[1n]] });
      expect(Type.Record({ ids }).stringify({ ids: [1n] })).toBe('{"ids":["1"]}');
      expect(m.unboxPage({ items: [["1"]] }, ids)).toEqual({ items: [[1n]] });
      expect(fieldOf(m.PageSchema(user()), "items").parse([JSON_USER])).toEqual([USER]);
      expect(fieldOf(fieldOf(user(), "address"), "city").is("Oslo")).toBe(true);
    });

    test("a key that the type lacks is an error that names it", () => {
      expect(() => helpers[home].fieldOf(user(), "address", "town").is("")).toThrow(/town/);
    });
  });

  test("a field keeps its tags, those of its alias, its functions and its codec", () => {
    const field = (...keys) => helpers[home].fieldOf(m.AccountSchema, ...keys);
    const city = field("address", "city");
    const texts = ["O", "Oslo", "Bergen"];
    expect(texts.map(city.is)).toEqual([false, true, false]);
    expect(city.validate("O").issues).toMatchObject([{ code: "minLength", path: [], message: "Too short" }]);
    const accepts = compileDraft(city.jsonSchema());
    expect(texts.map((text) => accepts(text))).toEqual([false, true, false]);
    expect(field("name").parse(" ann ")).toBe("ann");
    expect(field("name").validate("root").issues).toMatchObject([{ code: "check", message: "That name is taken" }]);
    expect([field("seen").parse(1), field("seen").encode(new Date(2000))]).toEqual([new Date(1000), 2]);
    expect(["ann", "annabel", undefined].map(field("nick").is)).toEqual([true, false, true]);

    const built = Type.Record({ age: Type.Int.min(18) });
    expect([17, 18, 18.5].map(helpers[home].fieldOf(built, "age").is)).toEqual([false, true, false]);
  });

  test("the items keep their tags, functions and recursion", () => {
    const json = { name: " ann ", seen: 1, address: { city: "Oslo" } };
    const value = { name: "ann", seen: new Date(1000), address: { city: "Oslo" } };
    const { arrayOf, recordOf } = helpers[home];
    expect(arrayOf(m.AccountSchema).parse([{ ...json, manager: json }])).toEqual([{ ...value, manager: value }]);
    const refused = recordOf(m.AccountSchema).safeParse({ a: { ...json, manager: { ...json, name: "root" } } });
    expect(outcome(refused)).toEqual(["a.manager.name check"]);
  });
});

test.each([5, 7])("TypeScript %i gives them their types, and checks the keys", (version) => {
  const typed = `
    import { arrayOf, fieldOf, recordOf, type Schema } from "../gen/_typegen/index.js";
    import { intS, objectS, Type } from "typegen/builder";
    import { AccountSchema, isUser, PageSchema, UserSchema } from "../gen/types.schema.js";
    import type { User } from "../src/types.js";
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    declare function parses<T>(): <Parsed>(schema: { parse(value: unknown): Parsed }) => Same<Parsed, T>;
    const built = Type.Record({ address: Type.Record({ city: Type.String }) });
    export const exact: true[] = [
      parses<User[]>()(arrayOf(UserSchema)),
      parses<Record<string, User>>()(recordOf(UserSchema)),
      parses<bigint>()(fieldOf(UserSchema, "id")),
      parses<string>()(fieldOf(UserSchema, "address", "city")),
      parses<string | undefined>()(fieldOf(AccountSchema, "nick")),
      parses<User[]>()(fieldOf(PageSchema(UserSchema), "items")),
      parses<number[][]>()(arrayOf(arrayOf(Type.Int))),
      parses<Record<string, Date>>()(recordOf(Type.Date)),
      parses<string>()(fieldOf(built, "address", "city")),
      parses<number>()(fieldOf(objectS({ n: intS.notNull }).notNull, "n")),
    ];
    export const whole: Schema<User[]> = arrayOf(UserSchema);
    // @ts-expect-error
    fieldOf(UserSchema, "adress");
    // @ts-expect-error
    fieldOf(UserSchema, "address", "town");
    // @ts-expect-error
    fieldOf(built, "city");
    // @ts-expect-error
    arrayOf(isUser);
    // @ts-expect-error
    recordOf("User");`;
  writeFiles(folder, { "typed/folder.ts": typed });
  const compilerOptions = { paths: { "typegen/builder": [`${repository}/dist/src/builder/index.d.ts`] } };
  expect(typeErrors(folder, { version, include: ["typed"], compilerOptions })).toEqual([]);
});
