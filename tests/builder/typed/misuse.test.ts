import { expect, test } from "vitest";
import {
  And,
  apiS,
  arrayS,
  compile,
  intS,
  literalS,
  objectS,
  Pick,
  Type,
  toJsonSchema,
} from "../../../src/builder/index.js";

const Point = Type.Record({ x: Type.Int });

test.each<[string, () => unknown]>([
  // @ts-expect-error
  ['Type.Record, field "a": expected a schema, received "string"', () => Type.Record({ a: "string" })],
  // @ts-expect-error
  ["Type.Record or objectS makes one", () => Type.Record({ a: { b: Type.Int } })],
  // @ts-expect-error
  ["is a call missing?", () => Type.Record({ a: Type.Array })],
  // @ts-expect-error
  ["Type.Record: expected an object with a schema for each key", () => Type.Record(Point)],
  // @ts-expect-error
  ["Type.Array, argument 1: Type.Option marks a field", () => Type.Array(Type.Option(Type.Int))],
  // @ts-expect-error
  ["Type.OneOf, argument 1: expected a schema, received an array", () => Type.OneOf([Type.Int])],
  // @ts-expect-error
  ["Type.Map, the value: expected a schema, received undefined", () => Type.Map(Type.String)],
  // @ts-expect-error
  ["Type.Literal: expected a string", () => Type.Literal({})],
  // @ts-expect-error
  ['Type.Enum, member "a"', () => Type.Enum({ a: true })],
  // @ts-expect-error
  ["Type.InstanceOf: expected a class", () => Type.InstanceOf(() => 1)],
  // @ts-expect-error
  ["the function is async", () => Type.Custom(async () => false)],
  // @ts-expect-error
  ["Type.Recursive, the result: expected a schema", () => Type.Recursive(() => {})],
  // @ts-expect-error
  ["matching: expected a RegExp", () => Type.String.matching("^a")],
  // @ts-expect-error
  ['len: expected "min" or "max"', () => Type.String.len({ minimum: 1 })],
  // @ts-expect-error
  ["already limited to positive", () => Type.String.Int.positive().negative()],
  // @ts-expect-error
  ["meta.title: expected a string", () => Type.Int.meta.title(1)],
  // @ts-expect-error
  ['Pick: expected one of the keys x, received "y"', () => Pick(Point, "y")],
  // @ts-expect-error
  ["And, argument 2: expected the schema of one object type", () => And(Point, Type.Int)],
  // @ts-expect-error
  ["compile: expected a schema", () => compile({ x: Type.Int })],
  // @ts-expect-error
  ["incompatibleTypes", () => toJsonSchema(Point, { incompatibleTypes: "skip" })],
  // @ts-expect-error
  ['objectS, field "a": expected a schema, received undefined', () => objectS({ a: undefined })],
  // @ts-expect-error
  ["arrayS: expected a schema", () => arrayS()],
  // @ts-expect-error
  ["optional cannot follow notNull", () => intS.notNull.optional],
  // @ts-expect-error
  ["byDefault comes once, and before optional", () => intS.optional.byDefault(1)],
  // @ts-expect-error
  ["Cannot extend non-object schema", () => intS.extend({})],
  // @ts-expect-error
  ["apiS, argument 1 of /a/b: expected a schema", () => apiS({ a: { b: { args: [1] } } })],
  // @ts-expect-error
  ["apiS, /f/retVal: expected a function", () => apiS({ f: { retVal: intS } })],
  // @ts-expect-error
  ['the name "metadata" is reserved', () => apiS({ metadata: { args: [] } })],
])("a type error, and at run time: %s", (message, use) => {
  expect(use).toThrow(message);
});

test.each<[string, () => unknown]>([
  ['only the keys "type" and "required"', () => Type.Record({ a: { type: Type.Int, optional: true } })],
  ["min 2 is above max 1", () => Type.Int.min(2).max(1)],
  ["min: expected a finite number, received NaN", () => Type.Number.min(NaN)],
  ["len: expected a whole number", () => Type.String.len({ min: -1 })],
  ["would lose the bounds of len", () => Type.String.len({ min: 1 }).matching(/a/)],
  ["the type is its own member", () => Type.Recursive((self) => Type.OneOf(self, Type.Int))],
  ["before the function has returned", () => Type.Recursive((self) => Type.Array(self).compile())],
  ["asString: expected an identifier", () => compile(Point).asString("a(){}")],
  ["literalS: expected", () => literalS()],
  ["Invalid field returns in /f", () => apiS({ f: { args: [], returns: intS } })],
])("past what types can tell: %s", (message, use) => {
  expect(use).toThrow(message);
});
