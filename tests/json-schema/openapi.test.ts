import { beforeAll, describe, expect, test } from "vitest";
import { openApiComponents, Type } from "../../src/builder/index.js";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { compileInDocument, validateDocument } from "./judges.js";

/** Two folders whose types are spelled alike, and differ only in what they lead to. */
const shop = (id) => `
export interface User { id: ${id}; boss?: User; team: Team }
export interface Team { members: User[] }
export interface Order { buyer: User; state: State }
export type State = "open" | "paid";
export type Shape = { kind: "dot" } | { kind: "line"; next: Shape | null };
export interface Drawing { shapes: Shape[]; pair: [string, number] }
export interface Page<T> { items: T[] }
export type Handler = () => void;
`;

let first;
let second;
beforeAll(async () => {
  const folder = temporaryProject({ "src/first.ts": shop("number"), "src/second.ts": shop("string") });
  await generateIn(folder);
  first = await load(folder, "gen/first.schema.ts", "gen/_typegen/index.ts");
  second = await load(folder, "gen/second.schema.ts");
});

const userWith = (id) => ({ id, team: { members: [{ id, team: { members: [] } }] } });

describe.each(["3.0", "3.1"])("OpenAPI %s", (version) => {
  async function documentOf(schemas) {
    const components = first.openApiComponents(schemas, { version });
    const document = { openapi: `${version}.0`, info: { title: "Test", version: "1" }, paths: {}, components };
    await validateDocument(document);
    const judge = (name) => (value) => compileInDocument(document, { $ref: `#/components/schemas/${name}` })(value);
    return { names: Object.keys(components.schemas), judge };
  }

  test("a recursive type refuses a wrong value at any depth", async () => {
    const { judge } = await documentOf([first.UserSchema]);
    const values = [userWith(1), { ...userWith(1), boss: userWith("1") }, { ...userWith(1), boss: {} }];
    expect(values.map(judge("User"))).toEqual([true, false, false]);
  });

  test("a type is there once, however it is reached", async () => {
    const { names } = await documentOf([
      first.DrawingSchema,
      first.ShapeSchema,
      first.ShapeSchema.loose,
      second.ShapeSchema,
    ]);
    expect(names).toEqual(["Drawing", "Shape"]);
  });

  test("types of one name stay apart, and so do those that lead to them", async () => {
    const { names, judge } = await documentOf([first.OrderSchema, second.OrderSchema]);
    expect(names.sort()).toEqual(["Order", "Order_2", "State", "Team", "Team_2", "User", "User_2"]);
    const orders = [1, "1"].map((id) => ({ buyer: userWith(id), state: "open" }));
    expect(orders.map(judge("Order"))).toEqual([true, false]);
    expect(orders.map(judge("Order_2"))).toEqual([false, true]);
  });

  test("a listed type keeps its name from one that is met before it", async () => {
    const { judge } = await documentOf([first.OrderSchema, second.UserSchema]);
    expect([1, "1"].map(userWith).map(judge("User"))).toEqual([false, true]);
    expect(judge("Order")({ buyer: userWith(1), state: "open" })).toBe(true);
  });

  test("generics and built schemas are components too, under the keys of an object", async () => {
    const page = first.PageSchema(first.StateSchema);
    expect((await documentOf([page])).names).toEqual(["Page_State", "State"]);
    const point = Type.Record({ x: Type.Number });
    const { names, judge } = await documentOf({ Point: point, "Same point": point, States: page });
    expect(names.sort()).toEqual(["Point", "Same_point", "State", "States"]);
    expect([{ x: 1 }, { x: "1" }].map(judge("Same_point"))).toEqual([true, false]);
  });
});

test("the version is 3.1 unless given, and the options of jsonSchema apply", () => {
  const { schemas } = openApiComponents([first.DrawingSchema], { additionalProperties: false });
  expect(schemas.Drawing).toMatchObject({
    additionalProperties: false,
    properties: { pair: { prefixItems: [{}, {}] } },
  });
  expect(openApiComponents([]).schemas).toEqual({});
});

test("wrong arguments are errors", () => {
  expect(() => openApiComponents([first.UserSchema], { version: "2.0" })).toThrow(/version "2.0".*"3.0", "3.1"/);
  expect(() => openApiComponents([first.UserSchema, first.PageSchema])).toThrow(/1 is no schema/);
  expect(() => openApiComponents(first.UserSchema)).toThrow(/takes a list of schemas/);
});
