import { beforeAll, expect, test } from "vitest";
import { generated } from "../support/generate.js";

/** Shaped like Kysely's `Selectable` and Mongoose's `InferSchemaType`. */
const QUERY = `
export type Column<T> = { readonly read: T };
/** The manual of Drain. */
type Drain<T> = [T] extends [unknown] ? T : never;
/**
 * The manual of Selected.
 * @title Manual
 * @example type Row = Selected<Manual>;
 * @deprecated See the manual.
 */
export type Selected<T> = Drain<{ [K in keyof T]: T[K] extends Column<infer R> ? R : T[K] }>;
/** The manual of Maybe. */
export type Maybe<T> = T | null;
/** The outcome of a query. */
export type Outcome<T> = { ok: true; row: T } | { ok: false };
`;

const SOURCE = `
import type { LiteralUnion, PartialDeep, SetOptional, Simplify, Tagged } from "type-fest";
import type { Column, Maybe, Outcome, Selected } from "./query.js";
interface Table { id: Column<number>; name: string }
export type Row = Selected<Table>;
/** One person. */
export type Person = Selected<Table>;
/** A page of results. */
export type Page<T> = { items: T[] };
export interface Rows<T> { first: Maybe<T> }
export interface Tree { label: string; children: Tree[] }
export type Id = Tagged<string, "Id">;
export type Result = Outcome<Row>;
export type People = Page<Person>;
export interface Report {
  row: Selected<Table>;
  rows: Page<Selected<Table>>;
  tree: Tree;
  patch: PartialDeep<Tree, { recurseIntoArrays: true }>;
  draft: SetOptional<Tree, "label">;
  plain: Simplify<{ a: 1 } & { b: 2 }>;
  color: LiteralUnion<"red", string>;
  id: Id;
  outcome: Outcome<Id>;
}
`;

let types;
beforeAll(async () => {
  types = await generated(SOURCE, { inputs: ["src/types.ts"] }, { "src/query.d.ts": QUERY });
});

test("an alias of a helper has its own comment or none", () => {
  const row = {
    type: "object",
    properties: { id: { type: "number" }, name: { type: "string" } },
    required: ["id", "name"],
  };
  const $schema = expect.any(String);
  expect(types.RowSchema.jsonSchema()).toEqual({ $schema, ...row });
  expect(types.PersonSchema.jsonSchema()).toEqual({ $schema, ...row, description: "One person." });
  expect(types.IdSchema.jsonSchema()).toEqual({ $schema, type: "string" });
});

test("the user's generics, and a package's that are data, still describe their aliases", () => {
  expect(types.PeopleSchema.jsonSchema().description).toBe("A page of results.");
  expect(types.ResultSchema.jsonSchema().description).toBe("The outcome of a query.");
});

test("no schema has a helper's name or words", () => {
  const { ReportSchema, RowsSchema, TreeSchema, forModel, openApiComponents } = types;
  const schemas = [
    ReportSchema.jsonSchema(),
    RowsSchema(TreeSchema).jsonSchema(),
    forModel(ReportSchema, "openai").jsonSchema(),
    forModel(ReportSchema, "gemini").jsonSchema(),
    openApiComponents([ReportSchema]),
  ];
  const text = JSON.stringify(schemas);
  expect(
    text.match(/manual|Selected|Drain|Maybe|Partial|SetOptional|Simplify|Tagged|LiteralUnion|example|deprecated|```/gi),
  ).toBeNull();
});

test("what a helper made is named after what it was given, and takes no type's own name", () => {
  const { row, rows, tree, draft, outcome } = types.ReportSchema.jsonSchema().properties;
  const names = [row, rows, tree, draft, outcome].map(({ $ref }) => $ref.replace("#/$defs/", ""));
  expect(names).toEqual(["Table", "Page_Table", "Tree", expect.stringMatching(/^Tree_\d$/), "Outcome_Id"]);
  expect(types.ReportSchema.declarations["Selected<Table>"].plainName).toBe("Table");
});

const PLANAR = `
export type Couple<T> = [T, T];
export type Dictionary<T> = { [key: string]: T };
export type Lookup<T> = Record<string, T>;
export type OneOrMany<T> = T | T[];
export type Shaped<T> = { [K in keyof T]: T[K] };
export type Nested<T> = T | Nested<T>[];
`;

const wide = (name) => Array.from({ length: 130 }, (_, at) => `${name}${at}: 1`).join("; ");

const SHAPES = `
import type { Couple, Dictionary, Lookup, Nested, OneOrMany, Shaped } from "./planar.js";
interface Point { x: number }
interface Page<T> { items: T[] }
interface Wide { id: 1; ${wide("k")}; ${wide("m")} }
export interface Frame {
  corner: Couple<number>;
  line: Couple<Point>;
  named: Dictionary<Point>;
  lookup: Lookup<Point>;
  tags: OneOrMany<string>;
  points: OneOrMany<Point>;
  literal: Shaped<Record<"a" | "b", 1>>;
  page: Page<OneOrMany<string>>;
  chain: Partial<Omit<Wide, "id">>;
  nested: Nested<number>;
}
export interface Twice { before: Omit<Wide, "id">; after: Omit<Wide, "id"> }
`;

test("a definition has a name that someone wrote, or that of its place; the rest is spelled out", async () => {
  const files = { "src/planar.d.ts": PLANAR };
  const { FrameSchema, TwiceSchema, forModel, openApiComponents } = await generated(
    SHAPES,
    { inputs: ["src/types.ts"] },
    files,
  );
  const names = ["Couple_Point", "Couple_number", "Dictionary_Point", "Frame.nested", "Page", "Point"];
  const { $defs, properties } = FrameSchema.jsonSchema();
  expect(Object.keys($defs).sort()).toEqual(names);
  expect(Object.keys(openApiComponents([FrameSchema]).schemas).sort()).toEqual([...names, "Frame"].sort());
  expect(JSON.stringify(forModel(FrameSchema, "openai").jsonSchema())).not.toMatch(
    /Object|number_2|Point_2|OneOrMany|Pick/,
  );
  expect(properties.tags).toEqual({ anyOf: [{ type: "string" }, { type: "array", items: { type: "string" } }] });
  expect(Object.keys(properties.chain.properties)).toHaveLength(260);
  expect(Object.keys(TwiceSchema.jsonSchema().$defs)).toEqual(["Twice.before"]);
});
