import { beforeAll, expect, test } from "vitest";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";

const FILES = {
  "src/types.ts": `
    interface Entity { id: number }
    export interface User extends Entity { born: Date }
    export interface Page<T> { items: T[]; first?: T; total: number }
    export interface Table<Row extends Entity, Key extends string = "id"> { rows: Row[]; key: Key }
    export interface Tree<T = string> { value: T; children: Tree<T>[] }
    export type Stamped<T> = T & { at: Date };
    export type Outcome<T, E> = { ok: true; value: T } | { ok: false; error: E };
    export type Same<T> = T;
    export interface Phantom<_T> { n: number }
    export interface Feed { users: Page<User>; pages: Page<Page<bigint>> }`,
  "use.ts": `
    import { assertTree, isPage, isTable, isTree, isUser, PageSchema, parseTable, TreeSchema, UserSchema } from "./gen/types.schema.js";
    import type { Page, Table, Tree, User } from "./src/types.js";
    export function use(value: unknown): unknown[] {
      const page: Page<User> = PageSchema(UserSchema).parse(value);
      const table: Table<User> = parseTable(value, UserSchema);
      const tree: Tree<string> = TreeSchema().parse(value);
      // @ts-expect-error a page of users is no page of numbers
      const wrong: Page<number> = PageSchema(UserSchema).parse(value);
      if (isPage(value, isUser)) return [value.items[0]?.born.getTime()];
      if (isTable(value, isUser)) return [value.rows[0]?.born, value.key satisfies "id"];
      if (isTree(value, isUser)) return [value.value.born];
      assertTree(value);
      return [page, table, tree, wrong, value.value.length];
    }`,
};

let folder;
let m;
beforeAll(async () => {
  folder = temporaryProject(FILES);
  expect((await generateIn(folder)).diagnostics).toEqual([]);
  m = await load(folder, "gen/types.schema.ts");
});

const user = { id: 1, born: new Date(0) };
const userJson = { id: 1, born: "1970-01-01T00:00:00.000Z" };

test.each([5, 6, 7])("the exports of generic types are typed, for tsc %i", (version) => {
  expect(typeErrors(folder, { version, include: ["use.ts"] })).toEqual([]);
});

test("a guard stands for a type parameter", () => {
  expect(m.isPage({ items: [user], total: 1 }, m.isUser)).toBe(true);
  expect(m.isPage({ items: [user], first: {}, total: 1 }, m.isUser)).toBe(false);
  expect(m.validatePage({ items: [1], total: 1 }, m.isUser).issues[0].path).toEqual(["items", 0]);
  expect(m.isOutcome({ ok: false, error: user }, () => false, m.isUser)).toBe(true);
  expect([m.isSame(user, m.isUser), m.isSame(1, m.isUser), m.isPhantom({ n: 1 }, m.isUser)]).toEqual([
    true,
    false,
    true,
  ]);
});

test("a schema stands for one in every operation", () => {
  const schema = m.PageSchema(m.UserSchema);
  const page = { items: [user], total: 1 };
  expect(schema.name).toBe("Page<User>");
  expect(schema.unbox({ items: '[{"id":"1","born":"1970-01-01"}]', first: "", total: "1" })).toEqual(page);
  expect(schema.encode(page)).toEqual({ items: [userJson], total: 1 });
  expect(schema.validate({ items: [{ id: "" }], total: 1 }).issues.map(({ code, path }) => [code, ...path])).toEqual([
    ["missing", "items", 0, "born"],
    ["type", "items", 0, "id"],
  ]);
  expect(Object.keys(schema.declarations).sort()).toEqual(["Page<User>", "User"]);
  expect(schema.declaration.properties.items.items).toEqual({ typeName: "Reference", id: "User" });
  expect(() => m.PageSchema(m.isUser)).toThrow(/takes a schema/);
});

test("an omitted argument takes the parameter's default", () => {
  expect([m.isTree({ value: "", children: [] }), m.isTree({ value: 1, children: [] })]).toEqual([true, false]);
  expect(m.isTable({ rows: [user], key: "born" }, m.isUser)).toBe(false);
  expect(m.TreeSchema().jsonSchema().properties.value).toEqual({ type: "string" });
  const tree = { value: userJson, children: [{ value: userJson, children: [] }] };
  expect(m.TreeSchema(m.UserSchema).parse(tree).children[0].value).toEqual(user);
});

test("an intersection with a parameter keeps the keys of both", () => {
  const schema = m.StampedSchema(m.UserSchema);
  expect(schema.parse({ ...userJson, at: userJson.born, extra: 1 })).toEqual({ ...user, at: user.born });
  expect(schema.encode({ ...user, at: user.born })).toEqual({ ...userJson, at: userJson.born });
  expect(schema.is(user)).toBe(false);
});

test("instantiations inside other types need no argument", () => {
  const feed = m.parseFeed({
    users: { items: [userJson], total: 1 },
    pages: { items: [{ items: ["7"], total: 1 }], total: 1 },
  });
  expect([feed.users.items, feed.pages.items[0].items]).toEqual([[user], [7n]]);
});
