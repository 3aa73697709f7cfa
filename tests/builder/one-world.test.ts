import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import {
  And,
  apiS,
  arrayS,
  compile,
  Exclude,
  getMetadata,
  getSchemaSignature,
  intS,
  Omit,
  objectS,
  Partial,
  Pick,
  parseWith,
  Required,
  stringS,
  Type,
  toJsonSchema,
  ValidationError,
  validateWith,
} from "../../src/builder/index.js";
import { generated, generateIn, load, repository, temporaryProject } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";

const SOURCE = `
export const isShort = (text: string): boolean => text.length < 5;
export const stamp = Symbol("stamp");
export class Token { #id = 1; get id(): number { return this.#id; } }
export enum Role { Admin = "admin", Guest = "guest" }

/** @format email */
export type Email = string;

/**
 * Someone with an account.
 * @title Account holder
 */
export interface User {
  /** @integer */
  id: number;
  /** @maxLength 12 */
  email?: Email;
  /** @check isShort */
  nick: string | null;
  /** @default "guest" */
  role: Role;
  joined?: Date;
}

export interface Page<T> { items: T[] }
export interface Tree { label: string; parts: Tree[] }
export type Shape = { kind: "dot" } | { kind: "box"; side: number };
/** @minLength 2 */
export type Code = string | number | null;
/** @strict */
export interface Closed { a: number; b?: number }
export interface Open { size: number; name: string; [key: string]: number | string }
export type Flags = Record<"read" | "write", boolean>;
export interface Odd { [stamp]: number; token: Token; tags: Set<string>; run?: () => void; pair: [string, number?] }
`;

const USES = `
import { expectTypeOf } from "vitest";
import { And, apiS, type ApiImplementation, arrayS, compile, Exclude, type Infer, intS, Omit, objectS, Partial, Pick, Required, Type }
  from ${JSON.stringify(join(repository, "src/builder/index.js"))};
import { PageSchema, ShapeSchema, UserSchema } from "./gen/types.schema.js";
import type { Page, User } from "./src/types.js";

const list = Type.Array(UserSchema);
expectTypeOf<Infer<typeof list>>().toEqualTypeOf<User[]>();
expectTypeOf(objectS({ user: UserSchema }).notNull.unbox("{}")).toEqualTypeOf<{ user: User }>();
expectTypeOf(PageSchema(Type.String).parse({})).toEqualTypeOf<Page<string>>();
expectTypeOf(PageSchema(arrayS(intS).notNull).parse({})).toEqualTypeOf<Page<(number | null)[]>>();
expectTypeOf(compile(UserSchema)).guards.toEqualTypeOf<User>();
expectTypeOf(Pick(UserSchema, "id", "email").parse({})).toEqualTypeOf<{ id: number; email?: string | undefined }>();
expectTypeOf(Required(Omit(UserSchema, "id", "nick", "role")).parse({})).toEqualTypeOf<{ email: string; joined: Date }>();
expectTypeOf(Partial(UserSchema).parse({}).id).toEqualTypeOf<number | undefined>();
expectTypeOf(And(UserSchema, objectS({ id: intS })).parse({}).id).toEqualTypeOf<number | null>();
expectTypeOf(Required(Type.Record({ a: intS.optional })).parse({})).toEqualTypeOf<{ a: number | null }>();
expectTypeOf(Exclude(ShapeSchema, Type.Record({ kind: Type.Literal("box") })).parse({})).toEqualTypeOf<{ kind: "dot" }>();
const api = apiS({ save: { args: [UserSchema], retVal: Type.Int } });
expectTypeOf<ApiImplementation<typeof api>["save"]>().toEqualTypeOf<(user: User) => Promise<number>>();
// @ts-expect-error
Pick(UserSchema, "password");
`;

let folder;
let gen;
beforeAll(async () => {
  folder = temporaryProject({ "src/types.ts": SOURCE, "uses.ts": USES });
  await generateIn(folder);
  gen = await load(folder, "src/types.ts", "gen/types.schema.ts");
});

const user = { id: 1, nick: null, role: "admin" };
const taken = (type, ...values) => values.filter((value) => type.is(value));

test("the static types follow", () => {
  const compilerOptions = { rootDir: "/", lib: ["es2023"], types: ["node"], erasableSyntaxOnly: false };
  const relaxed = { ...compilerOptions, noPropertyAccessFromIndexSignature: false };
  expect(typeErrors(folder, { include: ["uses.ts"], compilerOptions: relaxed })).toEqual([]);
});

describe("a built type is a full schema", () => {
  const Event = Type.Record({ id: Type.BigInt, at: Type.Date, seen: Type.Set(Type.Int) }).meta.title("Event");
  const event = { id: 2n ** 70n, at: new Date(0), seen: new Set([1]) };
  const json = { id: String(event.id), at: "1970-01-01T00:00:00.000Z", seen: [1] };

  test("every member works detached", () => {
    const { is, validate, assert, parse, unbox, safeParse, safeUnbox, parseJson, encode, stringify, jsonSchema } =
      Event;
    const loose = { ...json, at: "1970-01-01", seen: "1" };
    expect([is(event), is(json), validate(event).success, safeParse(loose).success]).toEqual([
      true,
      false,
      true,
      false,
    ]);
    expect([parse(json), unbox(loose), safeUnbox(loose).value, parseJson(stringify(event))]).toEqual(
      Array(4).fill(event),
    );
    expect([Event.loose.parse(loose), Event.loose["~standard"].validate(loose).value]).toEqual([event, event]);
    expect(Event.loose.safeParse(loose).success).toBe(true);
    expect(encode(event)).toEqual(json);
    expect(jsonSchema()).toMatchObject({ title: "Event", required: ["id", "at", "seen"] });
    expect(() => assert(json)).toThrow(ValidationError);
    expect(() => parse({ ...json, seen: ["x"] })).toThrow(expect.objectContaining({ fieldPath: "$.seen[0]" }));
  });

  test("it has a declaration like a generated one", () => {
    expect(Event.name).toBe("Event");
    expect(Event.declaration).toMatchObject({
      id: "Event",
      typeName: "Object",
      properties: { at: { typeName: "Date" } },
    });
    expect(Object.keys(Type.Array(gen.UserSchema).declarations)).toEqual(["Array", "User", "Email", "Role"]);
  });

  test("a part that is used many times is declared once", () => {
    let type = Type.Int;
    for (let level = 0; level < 60; level++) type = Type.Record({ left: Type.Option(type), right: Type.Option(type) });
    expect(JSON.stringify(type.declarations).length).toBeLessThan(60_000);
    expect(taken(type, { left: { right: {} } }, { left: { right: 1 } })).toHaveLength(1);
    expect(validateWith(type, 1).error.details().length).toBeLessThan(3000);
    expect(() => getSchemaSignature(type)).toThrow("the signature is longer than");
  });
});

describe("nesting", () => {
  test("a generated schema keeps its tags inside a built one", () => {
    const users = Type.Array(gen.UserSchema);
    expect(taken(users, [user], [{ ...user, nick: "too long" }], [{ ...user, email: "no" }])).toEqual([[user]]);
    expect(objectS({ user: gen.UserSchema }).unbox('{"user": {"id": "1", "nick": null}}')).toEqual({
      user: { ...user, role: "guest" },
    });
  });

  test("errors cross the border", () => {
    const { error } = validateWith(Type.Array(gen.UserSchema), [{ ...user, id: "1" }]);
    expect([error.fieldPath, error.receivedValue]).toEqual(["$[0].id", "1"]);
    expect(error.message).toMatch(/^expected .*received a string$/);
    expect(() => arrayS(gen.TreeSchema).unbox([{ label: "" }])).toThrow(
      /element 0, value: {"label":""}: parts: expected/,
    );
  });

  test("a built schema is a type argument", () => {
    const even = Type.Custom((value) => value % 2 === 0);
    const page = gen.PageSchema(Type.Record({ even, n: intS.byDefault(7) }));
    expect(page.unbox({ items: [{ even: 2 }] })).toEqual({ items: [{ even: 2, n: 7 }] });
    expect(taken(Type.Array(page), [{ items: [{ even: 1, n: 1 }] }])).toEqual([]);
    const both = Type.Tuple(gen.PageSchema(Type.Int.min(1)), gen.PageSchema(Type.Int.max(0)));
    expect(taken(both, [{ items: [1] }, { items: [0] }], [{ items: [1] }, { items: [1] }])).toHaveLength(1);
  });

  test("types of one name, from two projects and the builder, stay apart", async () => {
    const other = await generated(`
      export const isShort = (text: string): boolean => text.length < 2;
      export interface User { /** @check isShort */ nick: string }`);
    const own = Type.Recursive((self) => Type.Array(self)).meta.title("User");
    const all = Type.Tuple(gen.UserSchema, other.UserSchema, own).meta.title("User");
    const good = [{ ...user, nick: "abc" }, { nick: "a" }, [[]]];
    expect(taken(all, good, good.with(1, { nick: "abc" }), good.with(0, { nick: "a" }))).toEqual([good]);
  });

  test("the two vocabularies mix", () => {
    const mixed = objectS({ a: Type.Option(Type.Int), b: Type.Record({ c: stringS.optional, d: intS }) });
    expect(mixed.unbox({ b: { d: "1.6" } })).toStrictEqual({ b: { d: 2 } });
    expect(getSchemaSignature(mixed)).toBe("{a:int.OPT,b:{c:string.OPT,d:int}.NN}");
    expect(
      taken(Required(Pick(objectS({ a: intS.optional, b: intS }), "a")), {}, { a: undefined }, { a: null }),
    ).toEqual([{ a: null }]);
    expect(Pick(objectS({ a: intS.byDefault(3), b: intS }), "a").unbox({ a: null })).toEqual({ a: 3 });
  });
});

describe("the tools take a generated schema", () => {
  test("Pick, Omit, Partial, Required and And keep tags and defaults", () => {
    const contact = Required(Pick(gen.UserSchema, "email"));
    const bad = [{}, { email: undefined }, { email: "no" }, { email: "long@example.com" }];
    expect(taken(contact, { email: "a@b.co" }, ...bad)).toEqual([{ email: "a@b.co" }]);
    expect(Omit(gen.UserSchema, "id", "nick").parse({ id: 1 })).toEqual({ role: "guest" });
    expect(taken(Partial(gen.UserSchema), {}, { id: 1.5 }, { nick: "too long" })).toEqual([{}]);
    expect(taken(And(gen.FlagsSchema, gen.TreeSchema), { read: true, label: "", parts: [] })).toEqual([]);
    expect(taken(Omit(gen.TreeSchema, "label"), { parts: [] }, { parts: [{ parts: [] }] })).toEqual([{ parts: [] }]);
    expect(() => Pick(gen.ShapeSchema, "kind")).toThrow("one object type");
  });

  test("and what else the object says: strictness, other keys, symbols, classes", () => {
    expect(taken(Omit(gen.ClosedSchema, "b"), { a: 1 }, { a: 1, b: 1 })).toEqual([{ a: 1 }]);
    expect(taken(Omit(gen.OpenSchema, "name"), { size: 1, x: 1 }, { size: 1, x: true })).toEqual([{ size: 1, x: 1 }]);
    const odd = [{}, { [gen.stamp]: 1, token: new gen.Token(), pair: ["a"] }];
    expect(taken(Partial(gen.OddSchema), ...odd, { [gen.stamp]: "1" }, { token: { id: 1 } })).toEqual(odd);
  });

  test("Exclude", () => {
    const dots = Exclude(gen.ShapeSchema, Type.Record({ kind: Type.Literal("box") }));
    expect(taken(dots, { kind: "dot" }, { kind: "box", side: 1 })).toEqual([{ kind: "dot" }]);
    expect(taken(Exclude(gen.RoleSchema, Type.Literal("admin")), "admin", "guest")).toEqual(["guest"]);
    expect(taken(Exclude(gen.CodeSchema, Type.Null), "ab", "a", 1, null)).toEqual(["ab", 1]);
    expect(taken(Exclude(Type.OneOf(gen.TreeSchema, Type.Int), gen.TreeSchema), 1, { label: "", parts: [] })).toEqual([
      1,
    ]);
  });

  test("compile, getMetadata, getSchemaSignature and apiS", () => {
    expect([user, {}].map(compile(gen.UserSchema))).toEqual([true, false]);
    expect(getMetadata(gen.UserSchema)).toEqual({ title: "Account holder", description: "Someone with an account." });
    expect(getMetadata(gen.EmailSchema)).toEqual({ format: "email" });
    expect(getSchemaSignature(gen.UserSchema)).toBe(
      "{id:int.NN,email:string.OPT,nick:string,role:literal(admin|guest).NN.DEF,joined:date.OPT}.NN",
    );
    expect(getSchemaSignature(gen.TreeSchema)).toBe("{label:string.NN,parts:recursive.NN[].NN}.NN");
    expect(getSchemaSignature(Type.Set(gen.CodeSchema, Type.Tuple(Type.Date)))).toBe(
      "set(union(string.NN,float.NN,tuple(date.NN).NN)).NN",
    );
    const [argument] = apiS({ save: { args: [gen.UserSchema] } }).metadata.implementation.save.args;
    expect(argument.metadata.fields.get("id").unbox("4")).toBe(4);
  });

  test("parseWith", () => {
    const visit = (type, children) =>
      children ? `${type.kind}(${children.map((part) => part.child ?? part)})` : (type.simpleType ?? type.kind);
    expect(parseWith({ visit }, gen.TreeSchema)).toBe("circular(record(string,array(circularRef)))");
    expect(parseWith({ visit }, gen.UserSchema)).toMatch(/^record\(integer,string,union\(.*null.*\),enumUnion,date\)$/);
    expect(parseWith({ visit }, objectS({ a: intS.notNull }))).toBe("union(record(integer),null)");
  });

  test("toJsonSchema", () => {
    expect(toJsonSchema(gen.UserSchema)).toEqual(gen.UserSchema.jsonSchema({ target: "draft-07" }));
    expect(() => toJsonSchema(gen.OddSchema)).toThrow('Cannot parse type "function"');
    expect(toJsonSchema(gen.OddSchema, { incompatibleTypes: "omit" }).properties).toMatchObject({
      tags: { type: "array" },
      token: { type: "object", title: "Token" },
    });
  });
});
