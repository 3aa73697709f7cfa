import { expect, test } from "vitest";
import { sample } from "../../src/sample/index.js";
import { forModel } from "../../templates/index.js";
import { compileDraft } from "../json-schema/judges.js";
import { outcome } from "../unbox/support.js";
import { forBothKinds } from "../values/support.js";

const SOURCE = `
type Tag<Kind, Value> = { "typia.tag"?: { target: "string"; kind: Kind; value: Value } };
type Uuid = string & Tag<"format", "uuid">;
export interface Table { [key: number]: number; [key: Uuid]: string }
export interface Reversed { [key: Uuid]: string; [key: number]: number }
export interface Inherited extends Table { name?: string }
/** @strict */
export interface Strict { [key: number]: number; [key: Uuid]: string }
export interface Long { [key: number]: number; [key: string & Tag<"minLength", 3>]: string | 7 }
/** @format uuid */
type Aliased = string;
export interface Names { [key: number]: "a"; [key: Aliased]: string }
export interface Untagged { [key: number]: "a"; [key: string]: string }
export interface Alone { [key: Uuid]: string }
`;

const ID = "123e4567-e89b-42d3-a456-426614174000";

forBothKinds(SOURCE, (schemaOf) => {
  test.each(["Table", "Reversed", "Inherited", "Strict"])("in %s, each index signature has its own keys", (name) => {
    const schema = schemaOf(name);
    const value = { 0: 1, "-1.5": 2, [ID]: "a" };
    expect([schema.parse(value), schema.encode(value), schema.unbox({ ...value, 0: "1" })]).toEqual([
      value,
      value,
      value,
    ]);
    const accepts = compileDraft(schema.jsonSchema());
    for (const [input, result] of [
      [value, { value }],
      [{ 0: "a" }, ["0 type"]],
      [{ [ID]: 1 }, [`${ID} type`]],
      [{ other: "a" }, ["other format"]],
      [{ "01": "a" }, ["01 format"]],
    ]) {
      expect([outcome(schema.validate(input)), outcome(schema.safeParse(input))]).toEqual([result, result]);
      expect([schema.is(input), accepts(input)]).toEqual([input === value, input === value]);
    }
    const samples = [1, 2, 3, 4, 5].map((seed) => sample(schema, { seed }));
    expect(samples.filter((it) => !accepts(it))).toEqual([]);
    const entries = Object.entries(value).map(([key, item]) => ({ key, value: item }));
    if (name === "Table") expect(forModel(schema, "openai").parse({ value: entries })).toEqual(value);
  });

  test("a number that keeps the tags follows both signatures", () => {
    expect([{ 10: 1 }, { 100: 7 }, { 100: 1 }, { 100: "a" }].map(schemaOf("Long").is)).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test("the tags may be those of an alias", () => {
    expect([{ 0: "a", [ID]: "b" }, { 0: "b" }, { other: "a" }].map(schemaOf("Names").is)).toEqual([true, false, false]);
  });

  test("a signature with no tags, or with none for numbers beside it, covers every key", () => {
    expect([{ 0: "a", b: "b" }, { 0: "b" }, { b: 1 }].map(schemaOf("Untagged").is)).toEqual([true, false, false]);
    expect(outcome(schemaOf("Alone").validate({ 0: "a" }))).toEqual(["0 format"]);
  });
});
