import { beforeAll, describe, expect, test } from "vitest";
import { compileDraft, compileOpenApi } from "../json-schema/judges.js";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { outcome } from "../unbox/support.js";

const SOURCE = `
import type { tags } from "typia";

/** @comment Kept in step with the database */
type Id = string;
interface Box<T> { /** @writeOnly */ held: T }

export interface Account {
  /** @readOnly */ id: Id;
  /** @writeOnly true @readOnly false */ password: string;
  /** @example "east" @examples ["north", "a @title b"] */ face: string;
  /**
   * @TJS-examples [
   *   [1], [2]
   * ]
   * @TJS-title "Steps"
   * @elementDescription One step
   * @$comment Sorted
   */
  steps: number[];
  /** @contentMediaType image/png */ photo: string;
  /** @readonly */ plain: string;
  box: Box<string>;
}

export interface Query {
  limit?: number & tags.Type<"uint32"> & tags.Default<10> & tags.Example<25>;
  exact: boolean & tags.Default<false>;
  order?: ("asc" | "desc") & tags.Default<"desc">;
  after?: bigint & tags.Default<5n>;
  /** @TJS-default "en" */ language?: string;
  kind?: tags.Constant<"a", { title: "A"; description: "The first" }>;
  file?: string & tags.ContentMediaType<"text/csv"> & tags.Examples<{ one: "a,b" }>;
  ids?: Readonly<string[] & tags.MinItems<1>>;
  both?: string & tags.Pattern<"a"> & tags.Pattern<"b">;
  meta?: Partial<{ a: 1 } & tags.JsonSchemaPlugin<{ deprecated: true }>>;
}

export interface Worded {
  /** @isLong Whole, please */ count?: number;
  /** @minDate 2024-01-01 Too early */ from?: Date;
  /** @maxDate 2024-01-01 */ to?: Date;
  /** @isDate A day, please */ day?: string;
  /** @elementMinLength 2 Too short */ names?: string[];
  /** @pattern \`^a$\` Only a */ letter?: string;
}

export type Anything = {};
`;

let schemas;
let folder;
beforeAll(async () => {
  folder = temporaryProject({ "src/types.ts": SOURCE });
  expect((await generateIn(folder, { verbose: true })).diagnostics).toEqual([]);
  schemas = await load(folder, "gen/types.schema.ts");
});

describe("annotations", () => {
  test("are in JSON Schema", () => {
    const schema = schemas.AccountSchema.jsonSchema({ refs: "inline" });
    expect(schema.properties).toEqual({
      id: { type: "string", readOnly: true, $comment: "Kept in step with the database" },
      password: { type: "string", writeOnly: true },
      face: { type: "string", examples: ["east", "north", "a @title b"] },
      steps: {
        type: "array",
        items: { type: "number", description: "One step" },
        title: "Steps",
        examples: [[1], [2]],
        $comment: "Sorted",
      },
      photo: { type: "string", contentMediaType: "image/png" },
      plain: { type: "string" },
      box: { type: "object", properties: { held: { type: "string", writeOnly: true } }, required: ["held"] },
    });
    expect(() => compileDraft(schema)).not.toThrow();
  });

  test("are in OpenAPI 3.0 where it has them", () => {
    const schema = schemas.AccountSchema.jsonSchema({ target: "openapi-3.0" });
    expect(schema.properties.password.writeOnly).toBe(true);
    expect(JSON.stringify(schema)).not.toMatch(/\$comment|contentMediaType/);
    expect(() => compileOpenApi(schema)).not.toThrow();
  });

  test("are in metadata", () => {
    const { id, password, steps } = schemas.AccountSchema.declaration.properties;
    expect([id.readOnly, password.writeOnly, steps.comment]).toEqual([true, true, "Sorted"]);
  });
});

describe("typia's type tags", () => {
  test("fill in defaults", () => {
    expect(schemas.parseQuery({})).toEqual({ limit: 10, exact: false, order: "desc", after: 5n, language: "en" });
  });

  test("describe the value, and leave no trace of their own", () => {
    const { properties } = schemas.QuerySchema.jsonSchema({ refs: "inline" });
    expect(properties).toMatchObject({
      limit: { type: "integer", minimum: 0, maximum: 4294967295, default: 10, examples: [25] },
      exact: { type: "boolean", default: false },
      order: { enum: ["asc", "desc"], default: "desc" },
      file: { contentMediaType: "text/csv", examples: ["a,b"] },
    });
    expect(properties.kind).toEqual({ type: "string", const: "a", title: "A", description: "The first" });
    expect(JSON.stringify([properties, schemas.QuerySchema.declarations])).not.toContain("typia.tag");
  });

  test("are reported by our codes", () => {
    const result = schemas.QuerySchema.safeUnbox({ limit: "-1", ids: [], both: "a" });
    expect(outcome(result)).toEqual(["limit minimum", "ids minItems", "both pattern"]);
  });

  test("bind nothing without tags, and strict keys leave {} alone", async () => {
    await generateIn(folder, { out: "loose", tags: false, strictKeys: true });
    const loose = await load(folder, "loose/types.schema.ts");
    expect(loose.parseQuery({ limit: -1, exact: true, ids: [] })).toEqual({ limit: -1, exact: true, ids: [] });
    expect(["text", { a: 1 }].map(loose.isAnything)).toEqual([true, true]);
  });
});

test("text after another tool's tag is its message", () => {
  const value = { count: 0.5, from: new Date(0), to: new Date("2030"), day: "soon", names: ["a"], letter: "b" };
  expect(schemas.validateWorded(value).issues.map(({ code, message }) => [code, message])).toEqual([
    ["integer", "Whole, please"],
    ["minDate", "Too early"],
    ["maxDate", "expected a date up to 2024-01-01"],
    ["format", "A day, please"],
    ["minLength", "Too short"],
    ["pattern", "Only a"],
  ]);
});
