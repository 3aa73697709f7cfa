import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { forModel, Type } from "../../src/builder/index.js";
import { compileDraft, DRAFTS } from "../json-schema/judges.js";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { brokenRules, PROVIDERS, SDKS } from "./judges.js";

const keys = (count, spell) => Array.from({ length: count }, (_, index) => spell(index)).join("; ");
const nested = (levels) => `${"{ a: ".repeat(levels)}1${" }".repeat(levels)}`;

const DECLARATIONS = `
/** A postal address. */
export interface Address { city: string; zip?: string }
export enum Level { /** Quiet. */ Low = "low", High = "high" }
/** Books a room. */
export interface Booking {
  /**
   * Who stays.
   * @minLength 2
   * @example "Ada"
   */
  guest: string;
  /**
   * @integer
   * @maximum 30
   * @default 1
   */
  nights: number;
  level: Level;
  address: Address;
  /** @uniqueItems */
  rooms: number[];
  /** @pattern ^(?!test) */
  code: string;
}
export interface Comment { text: string; replies?: Comment[]; votes: Record<string, number> }
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export type Shape = { kind: "dot"; label?: string } | { kind: "line"; length: number; label?: string };
export interface Nested {
  scores: Record<string, { best: number; note?: string }>;
  byRound: Record<number, string>;
  at: [name: string, data: unknown, ...rest: Date[]];
  extra: unknown;
  map: Map<string, unknown>;
  open: { id: string; [key: string]: string };
}
export interface Wide30 { ${keys(30, (at) => `k${at}?: string`)} }
export interface Wide60 { ${keys(60, (at) => `k${at}?: string`)} }
export interface Many { ${keys(5001, (at) => `k${at}: string`)} }
export interface Choices { choice: ${keys(1001, (at) => `"v${at}"`).replaceAll(";", " |")} }
export type Deep10 = ${nested(10)};
export type Deep11 = ${nested(11)};
export interface Parcel {
  /** The sender. */
  from: Address;
  to: Address;
}
export enum Access { Read = 1 << 0, /** Implies nothing else. */ Write = 1 << 1 }
export type Impossible = never;
`;

/** A type, and values of it that a schema must keep apart. */
const ROWS = [
  ["string", "", "null"],
  ["Date | null", new Date(0), null],
  ["bigint[]", [2n ** 64n, -1n]],
  ["number | undefined", 1, undefined],
  ['"auto" | 1 | true | 2n', "auto", 1, true, 2n],
  ["{ note?: string | null }", {}, { note: null }, { note: "" }],
  ["{ a?: string } | { a: null; b?: 1 }", {}, { a: null }, { a: "" }, { a: null, b: 1 }],
  ["{ data?: unknown }", {}, { data: null }, { data: "null" }, { data: { a: [1] } }],
  ["Record<string, number> | number[]", {}, [], { a: 1 }, [1]],
  ["Record<string, 1> | { key: string; value: 1 }[]", { a: 1 }, [{ key: "a", value: 1 }]],
  ["{ list: Record<string, 1> } | { list: 1[] }", { list: {} }, { list: [] }],
  ["[string, number] | { item1: string; item2: number }", ["a", 1], { item1: "a", item2: 1 }],
  ["[string, number?, ...boolean[]]", ["a"], ["a", undefined], ["a", 1, true, false]],
  ["[string, ...boolean[], number]", ["a", 1], ["a", true, 1]],
  ["[]", []],
  ["{ meow: 1 } | { bark: 2 } | string", { meow: 1 }, { meow: 1, bark: 2 }, '{"meow":1}'],
  ["{ /** @format email */ to: string; a?: 1 } | { to: string; b?: 1 }", { to: "nobody" }, { to: "a@example.com" }],
  ["{ id: string; otherKeys: string; [key: string]: string }", { id: "", otherKeys: "", more: "" }],
  ['{ "__proto__": string; _proto_: 1 }', { ["__proto__"]: "own", _proto_: 1 }],
  ["Record<string, string>", { ["__proto__"]: "own", constructor: "" }],
  ["Map<Date, Set<Uint8Array>>", new Map([[new Date(0), new Set([new Uint8Array([1])])]])],
  ["{ pattern: RegExp; width: `${number}px` }", { pattern: /a/g, width: "1.5px" }],
  [
    "Comment",
    { text: "a", votes: { x: 1 }, replies: [{ text: "b", votes: { y: 2 }, replies: [{ text: "c", votes: {} }] }] },
  ],
  ["(string | Comment)[]", ['{"text":"a","votes":{}}', { text: "a", votes: {} }]],
  ["Json", "1", 1, null, [], {}, { a: [{}, [], "[]"] }],
  ["Access[]", [0, 1, 3]],
  ["object", [], { a: 1 }],
  ["Wide30", { k0: "", k29: "" }],
];

let folder;
let types;
beforeAll(async () => {
  const rows = ROWS.map(([type], index) => `export type Row${index} = ${type.replaceAll("/**", "\n/**")};`);
  folder = temporaryProject({ "src/types.ts": DECLARATIONS.replace("{ /**", "{\n/**") + rows.join("\n") });
  await generateIn(folder);
  types = await load(folder, "gen/types.schema.ts", "gen/_typegen/index.ts");
});

const modelOf = (name, provider = "openai") => types.forModel(types[`${name}Schema`], provider);

async function expectRoundTrips(provider, model, values) {
  expect(brokenRules(provider, model.jsonSchema())).toEqual([]);
  const accepts = compileDraft(model.jsonSchema());
  for (const value of values) {
    const answer = model.encode(value);
    expect(accepts(answer), JSON.stringify(answer)).toBe(true);
    expect((await SDKS[provider](model, answer)).value).toStrictEqual(value);
  }
}

describe.each(PROVIDERS)("%s", (provider) => {
  test.each(ROWS.map(([type, ...values], index) => [type, values, index]))("%s", async (_type, values, index) => {
    const model = modelOf(`Row${index}`, provider);
    // A key named `constructor` misleads the strict comparison.
    const comparable = values.filter((value) => !Object.hasOwn(Object(value), "constructor"));
    await expectRoundTrips(provider, model, comparable);
    for (const value of values) expect(model.parse(model.encode(value))).toEqual(value);
  });

  test("a built schema, with a codec whose JSON form the provider refuses", async () => {
    const query = Type.Codec(Type.Dict(Type.String), (value) => value instanceof URLSearchParams, {
      decode: (fields) => new URLSearchParams(fields),
      encode: (parameters) => Object.fromEntries(parameters),
    });
    const model = forModel(Type.Record({ query }), provider);
    expect(model.encode({ query: new URLSearchParams("a=1") })).toEqual({ query: [{ key: "a", value: "1" }] });
    await expectRoundTrips(provider, model, [{ query: new URLSearchParams("a=1&b=2") }]);
  });

  test("parse enforces what the schema can only describe", () => {
    const answer = { guest: "A", nights: 31, level: "low", address: { city: "" }, rooms: [1, 1], code: "test" };
    const { issues } = modelOf("Booking", provider).safeParse(answer);
    expect(issues.map(({ code }) => code)).toEqual(["minLength", "maximum", "uniqueItems", "pattern"]);
  });

  test.each(DRAFTS)("a type that is used twice is one definition, and each use keeps its words, in %s", (target) => {
    const schema = modelOf("Parcel", provider).jsonSchema({ target });
    expect(brokenRules(provider, schema)).toEqual([]);
    expect(Object.keys(schema.$defs ?? schema.definitions)).toEqual(["Address"]);
    expect(schema.properties.from.description).toBe("The sender.");
  });

  test("the SDK sends the words", async () => {
    const model = modelOf("Booking", provider);
    const answer = { guest: "Ada", nights: 1, level: "low", address: { city: "" }, rooms: [], code: "" };
    const sent = JSON.stringify((await SDKS[provider](model, answer)).sent);
    for (const words of [
      "Books a room.",
      "Who stays.",
      "A postal address.",
      "Quiet.",
      "30",
      "all differ",
      "(?!test)",
    ]) {
      expect(sent).toContain(words);
    }
  });
});

describe("a schema reads plainly", () => {
  const closed = (properties, required = Object.keys(properties)) => ({
    type: "object",
    properties,
    required,
    additionalProperties: false,
  });

  test("for OpenAI", () => {
    expect(modelOf("Booking").jsonSchema()).toEqual({
      description: "Books a room.",
      ...closed({
        guest: { description: 'Who stays.\nExample: "Ada"', type: "string", minLength: 2 },
        nights: { description: "Default: 1", type: ["integer", "null"], maximum: 30 },
        level: { title: "Level", description: '"low": Quiet.', type: "string", enum: ["low", "high"] },
        address: {
          title: "Address",
          description: "A postal address.",
          ...closed({ city: { type: "string" }, zip: { type: ["string", "null"] } }),
        },
        rooms: { description: "Must have items that all differ.", type: "array", items: { type: "number" } },
        code: { description: "Must match /^(?!test)/.", type: "string" },
      }),
    });
  });

  test("for Anthropic, an optional key stays optional", () => {
    const { properties, required } = modelOf("Booking", "anthropic").jsonSchema();
    expect(required).not.toContain("nights");
    expect(properties.nights).toEqual({ description: "Must be at most 30.\nDefault: 1", type: "integer" });
  });

  test("a union with a discriminant is just its members", () => {
    expect(
      modelOf("Shape")
        .jsonSchema()
        .properties.value.anyOf.map(({ required }) => required),
    ).toEqual([
      ["kind", "label"],
      ["kind", "length", "label"],
    ]);
  });

  test("a value of one member is never written as text", () => {
    const index = ROWS.findIndex(([type]) => type.startsWith("{ meow"));
    expect(modelOf(`Row${index}`).encode({ bark: 2 })).toEqual({ value: { bark: 2 } });
  });

  test("recursion is a reference where it is allowed, else text that the root explains", () => {
    expect(modelOf("Comment").jsonSchema({ target: "draft-07" }).definitions).toHaveProperty("Comment");
    const { description, properties } = modelOf("Comment", "gemini").jsonSchema();
    expect(properties.replies.items).toEqual({ type: "string", description: expect.stringContaining("Comment") });
    const { Comment } = JSON.parse(description.slice(description.indexOf("{")));
    expect(Comment.properties.votes).toEqual({ type: "object", additionalProperties: { type: "number" } });
  });

  test("the numbers of an enum come with their names", () => {
    expect(modelOf("Access").jsonSchema().properties.value).toEqual({
      description: "Flags, which may be added up.\n1: Read.\n2: Write. Implies nothing else.",
      type: "number",
      enum: [1, 2, 0, 3],
    });
  });

  test("each call gives a copy", () => {
    const { jsonSchema } = modelOf("Booking");
    jsonSchema().properties.level.enum.pop();
    expect(jsonSchema().properties.level.enum).toEqual(["low", "high"]);
  });
});

describe("an issue has the path of the user's type", () => {
  const entry = (key, value) => ({ key, value });
  const good = {
    scores: [],
    byRound: [],
    at: { name: "", data: "1", rest: [] },
    extra: null,
    map: [],
    open: { id: "", otherKeys: [] },
  };
  test.each([
    [{ scores: [entry("ada", { best: "1", note: null })] }, "type", ["scores", "ada", "best"]],
    [{ scores: [entry("ada", { best: 1 }), entry("ada", { best: 2 })] }, "duplicate_key", ["scores", "ada"]],
    [{ scores: [{ key: "ada" }] }, "missing", ["scores", "ada"]],
    [{ scores: { ada: { best: 1 } } }, "type", ["scores"]],
    [{ scores: [entry(1, { best: 1 })] }, "type", ["scores"]],
    [{ byRound: [entry("first", "")] }, "unknown_key", ["byRound", "first"]],
    [{ at: { name: "", data: "1", rest: ["soon"] } }, "type", ["at", 2]],
    [{ at: { name: "", data: "{", rest: [] } }, "json", ["at", 1]],
    [{ at: { data: "1", rest: [] } }, "missing", ["at", 0]],
    [{ extra: "plain words" }, "json", ["extra"]],
    [{ map: [entry(1, "1")] }, "type", ["map", 1]],
    [{ map: [entry("a", "{")] }, "json", ["map", "a"]],
    [{ open: { id: "", otherKeys: [entry("id", "again")] } }, "duplicate_key", ["open", "id"]],
    [{ open: { id: "", otherKeys: [entry("n", 1)] } }, "type", ["open", "n"]],
    [{ open: { id: "", otherKeys: [], stray: "" } }, "unknown_key", ["open", "stray"]],
  ])("%j", (change, code, path) => {
    expect(modelOf("Nested").safeParse(good).success).toBe(true);
    expect(modelOf("Nested").safeParse({ ...good, ...change }).issues).toMatchObject([{ code, path }]);
  });

  test("in a wrapped union, it comes from the member that the discriminant picks", () => {
    const { safeParse, parse } = modelOf("Shape");
    expect(safeParse({ value: { kind: "line", length: "1", label: null } }).issues).toMatchObject([
      { path: ["length"] },
    ]);
    expect(safeParse({ value: { kind: "arc", label: null } }).issues).toMatchObject([{ path: ["kind"] }]);
    expect(safeParse({ kind: "dot" }).issues).toMatchObject([{ code: "missing", path: [] }]);
    expect(() => parse(null)).toThrow(types.ValidationError);
  });

  test("a cyclic answer is an issue", () => {
    const answer = { text: "", votes: [], replies: [] };
    answer.replies.push(answer);
    expect(modelOf("Comment").safeParse(answer).issues).toMatchObject([{ code: "too_deep" }]);
  });
});

test("JSON text loses no digit", () => {
  const built = Type.Recursive((self) => Type.Record({ id: Type.BigInt, rest: Type.Array(self) }));
  const { rest } = forModel(built, "gemini").parse({ id: "1", rest: ['{"id":18446744073709551617,"rest":[]}'] });
  expect(rest[0].id).toBe(18446744073709551617n);
});

test("what a provider would refuse is an error at once", () => {
  expect(() => modelOf("Deep10")).not.toThrow();
  expect(() => modelOf("Deep11")).toThrow(
    /Deep11 is too large for OpenAI: .* 11 levels of nesting \(at a\.a.*limit is 10/,
  );
  expect(() => modelOf("Many")).toThrow(/5001 properties, and the limit is 5000/);
  expect(() => modelOf("Choices")).toThrow(/1001 enum values, and the limit is 1000/);
  expect(() => modelOf("Wide60", "anthropic")).toThrow(/too large for Anthropic: .* 36 unions, and the limit is 16/);
  expect(() => modelOf("Wide60", "gemini")).not.toThrow();
  expect(() => modelOf("Impossible")).toThrow(/Impossible has no JSON form/);
  expect(() => modelOf("Booking", "google")).toThrow(/provider "google".*"openai", "anthropic", "gemini"/);
  expect(() => forModel({ type: "object" }, "openai")).toThrow(/takes a schema/);
});

test("none of it enters a bundle that does not import it", async () => {
  const bundleOf = async (names) => {
    const contents = `export { ${names} } from "./gen/_typegen/index.js"; export { AddressSchema } from "./gen/types.schema.js";`;
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: folder },
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    return ["Anthropic", "otherKeys", "a document", "swagger"].filter((word) => outputFiles[0].text.includes(word));
  };
  expect(await bundleOf("ValidationError")).toEqual([]);
  expect(await bundleOf("forModel")).toEqual(["Anthropic", "otherKeys"]);
  expect(await bundleOf("openApiComponents, fastifySwaggerTransform")).toEqual(["a document", "swagger"]);
});
