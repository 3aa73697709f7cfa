import { specTypeSchemas } from "@modelcontextprotocol/server";
import { standardResponsesFunction } from "openai/helpers/standard-schema";
import { beforeAll, describe, expect, test } from "vitest";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";
import { compileDraft, DRAFTS, nodesOf } from "./judges.js";

const SOURCE = `
/** Lists the open tickets. */
export interface NoArguments {}
export type Empty = {};
export type Renamed = NoArguments;
export type NoKeys = Record<string, never>;
export interface Holder { anything: NoArguments }

enum Mixed { Auto = "auto", One = 1 }
export interface Layout { columns: "auto" | 1 | 2; flag?: "x" | true | null; mixed: Mixed[] }

export interface Outline { heading: string; sections?: Outline[] }
export type Expression = { kind: "number" } | { kind: "sum"; terms: Expression[] };
export interface Folder { files: File[]; owner: Owner }
interface File { parent?: Folder; owner: Owner }
/** Who it belongs to. */
interface Owner { name: string }

/** @format email */
type Address = string;
/** @pattern ^[a-z]+- */
type Slug = string;
/** @multipleOf 2 */
type Even = number;
type Tags = string[];
export interface Mail {
  /** @pattern @example\\.com$ */
  to: Address;
  /** @pattern \\d$ */
  slug: Slug;
  /** @multipleOf 4 */
  width: Even;
  /** @minItems 1 */
  tags: Tags;
  /** @maxLength 20 */
  copy: Address | null;
  /** @deprecated */
  owner: Owner;
}
export interface Event { id: bigint; at: Date; owner: Owner }
export interface Twins { own: Owner; other: Elsewhere.Owner; page: Page<Owner> }
namespace Elsewhere { export interface Owner { id: number } }
interface Page<T> { items: T[] }
export type Maybe = Outline | null;
export type When = Date;
`;

const TYPED = `
import type Anthropic from "@anthropic-ai/sdk";
import type { Tool } from "@modelcontextprotocol/server";
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import type { JsonSchema, JsonValue, Schema } from "./gen/_typegen/index.js";
import * as all from "./gen/types.schema.js";
import type { Event } from "./src/types.js";

export const mcp: Tool[] = [
  { name: "a", inputSchema: all.OutlineSchema.jsonSchema(), outputSchema: all.EventSchema.jsonSchema() },
  { name: "b", inputSchema: all.ExpressionSchema.jsonSchema() },
  { name: "c", inputSchema: all.NoArgumentsSchema.jsonSchema() },
  // @ts-expect-error its root may be null
  { name: "d", inputSchema: all.MaybeSchema.jsonSchema() },
  // @ts-expect-error its root is text
  { name: "e", inputSchema: all.WhenSchema.jsonSchema() },
];
export const anthropic: Anthropic.Tool = { name: "a", input_schema: all.OutlineSchema.jsonSchema() };

export const result = all.EventSchema["~standard"].validate({}, { libraryOptions: {} });
export const encoder: StandardSchemaV1<Event, JsonValue> & StandardJSONSchemaV1 = all.EventSchema.encoder;
export const wide: Schema<unknown>[] = [all.EventSchema, all.WhenSchema];
export const describe = <T>(schema: Schema<T>): JsonSchema => schema.jsonSchema();
`;

let folder;
let types;
beforeAll(async () => {
  folder = temporaryProject({ "src/types.ts": SOURCE, "typed.ts": TYPED });
  await generateIn(folder);
  types = await load(folder, "gen/types.schema.ts");
});

const TARGETS = [...DRAFTS, "openapi-3.0"];
const inEveryTarget = (name) => TARGETS.map((target) => types[`${name}Schema`].jsonSchema({ target }));

test.each(["NoArguments", "Empty", "Renamed", "NoKeys"])("%s is a tool with no arguments", (name) => {
  const schema = types[`${name}Schema`];
  for (const inputSchema of inEveryTarget(name))
    expect(specTypeSchemas.Tool["~standard"].validate({ name, inputSchema }).issues).toBeUndefined();
  expect(standardResponsesFunction({ name, parameters: schema }).$parseRaw("{}")).toEqual({});
});

test("below the root, {} still takes all but null", () => {
  const accepts = compileDraft(types.HolderSchema.jsonSchema());
  expect([1, {}, null].map((anything) => accepts({ anything }))).toEqual([true, true, false]);
});

test("an enum holds one kind of primitive", () => {
  const kinds = inEveryTarget("Layout")
    .flatMap(nodesOf)
    .filter((node) => node.enum)
    .map((node) => new Set(node.enum.filter((value) => value !== null).map((value) => typeof value)).size);
  expect(Math.max(...kinds)).toBe(1);
  const accepts = compileDraft(types.LayoutSchema.jsonSchema());
  expect(["auto", 1, 2, "1", 3].filter((columns) => accepts({ columns, mixed: [] }))).toEqual(["auto", 1, 2]);
});

test.each(["Outline", "Expression", "Folder"])("the recursive root %s is a named definition", (name) => {
  for (const schema of inEveryTarget(name)) {
    const references = nodesOf(schema).flatMap(({ $ref }) => $ref ?? []);
    expect(schema.type).toBe("object");
    expect(references).toContainEqual(expect.stringMatching(`^#/.+/${name}$`));
    expect(references).not.toContain("#");
  }
});

test("a tag on an aliased property needs no allOf, and both the alias and the property bind", () => {
  expect(DRAFTS.map((target) => types.MailSchema.jsonSchema({ target })).flatMap(nodesOf)).not.toContainEqual(
    expect.objectContaining({ allOf: expect.anything() }),
  );
  expect(() => standardResponsesFunction({ name: "mail", parameters: types.MailSchema })).not.toThrow();
  const accepts = compileDraft(types.MailSchema.jsonSchema({ target: "draft-07" }), "draft-07");
  const mail = { to: "a@example.com", slug: "ab-1", width: 8, tags: ["a"], copy: null, owner: { name: "" } };
  expect(accepts(mail)).toBe(true);
  const changes = [
    ...[{ to: "a@b.org" }, { to: "@example.com" }, { slug: "ab-c" }, { slug: "1-1" }, { width: 6 }, { tags: [] }],
    ...[{ copy: "a" }, { copy: "a-very-long-name@example.com" }],
  ];
  expect(changes.filter((change) => accepts({ ...mail, ...change }))).toEqual([]);
});

describe('refs: "inline"', () => {
  test("spells out a named type, with its description", () => {
    const schema = types.EventSchema.jsonSchema({ refs: "inline" });
    expect(schema).not.toHaveProperty("$defs");
    expect(schema.properties.owner).toEqual(types.EventSchema.jsonSchema().$defs.Owner);
  });

  test.each(DRAFTS)("keeps one definition for a cycle, in %s", (target) => {
    const schema = types.FolderSchema.jsonSchema({ refs: "inline", target });
    expect(Object.keys(schema.$defs ?? schema.definitions)).toHaveLength(1);
    const folderOf = (name) => ({
      owner: { name: "" },
      files: [{ owner: { name: "" }, parent: { owner: { name }, files: [] } }],
    });
    expect(["Ada", 1].map(folderOf).map((value) => compileDraft(schema, target)(value))).toEqual([true, false]);
  });

  test("any other value is an error", () => {
    expect(() => types.EventSchema.jsonSchema({ refs: "none" })).toThrow(/refs "none".*"named", "inline"/);
  });
});

test("in override, the id of a reference is a key of declarations", () => {
  const { declarations, jsonSchema } = types.TwinsSchema;
  const names = new Set();
  const schema = jsonSchema({
    override: (type) => void (type.typeName === "Reference" && names.add(declarations[type.id].name)),
  });
  expect(names).toEqual(new Set(["Owner", "Elsewhere.Owner", "Page<Owner>"]));
  expect(schema).toEqual(jsonSchema());
});

test("through the standard, an OpenAPI schema has its named types under definitions", () => {
  const schema = types.OutlineSchema["~standard"].jsonSchema.input({ target: "openapi-3.0" });
  expect(schema).not.toHaveProperty("components");
  const accepts = compileDraft(schema, "draft-07");
  expect(["a", 1].map((heading) => accepts({ heading: "", sections: [{ heading }] }))).toEqual([true, false]);
});

test("the encoder gives the JSON form of a value, or of its JSON form, or issues", () => {
  const { validate, jsonSchema } = types.EventSchema.encoder["~standard"];
  const json = { id: "18446744073709551616", at: "1970-01-01T00:00:00.000Z", owner: { name: "Ada" } };
  expect(validate({ id: 2n ** 64n, at: new Date(0), owner: { name: "Ada", password: "x" } })).toEqual({ value: json });
  expect(validate(json)).toEqual({ value: json });
  expect(validate({ ...json, at: 5 }).issues).toMatchObject([{ path: ["at"] }]);
  expect(jsonSchema.output({ target: "draft-2020-12" })).toEqual(types.EventSchema.jsonSchema());
});

test("the SDKs' Tool types take the schema of an object type with no cast", () => {
  const compilerOptions = { lib: ["es2023", "dom"], types: ["node"], declaration: false, erasableSyntaxOnly: false };
  expect(typeErrors(folder, { include: ["typed.ts"], compilerOptions })).toEqual([]);
});
