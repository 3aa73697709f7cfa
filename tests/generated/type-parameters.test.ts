import { expect, test } from "vitest";
import { generated } from "../support/generate.js";

test("keys beside a type parameter may sit on a function or an array, where its constraint is one", async () => {
  const module = await generated(`
    export type Wrapped<T extends Function = Function> = T & { original?: T };
    export type Counted<T extends unknown[]> = T & { total: number };
    export type Open<T> = T & { total?: number };
    export type Dates = Date[];
    export type Anything = unknown;`);
  const run = Object.assign(() => {}, { original: () => {} });
  const wrapped = module.WrappedSchema();
  expect([run, () => {}, {}, Object.assign(() => {}, { original: 1 })].map(wrapped.is)).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(wrapped.parse(run)).toBe(run);

  const counted = module.CountedSchema(module.DatesSchema);
  const dates = Object.assign([new Date(0)], { total: 1 });
  expect([dates, [new Date(0)], { total: 1 }].map(counted.is)).toEqual([true, false, false]);
  expect(counted.parse(Object.assign([new Date(0).toJSON()], { total: 1 }))).toEqual(dates);
  expect(counted.encode(dates)).toEqual([new Date(0).toJSON()]);
  expect([{}, [], "a"].map(module.OpenSchema(module.AnythingSchema).is)).toEqual([true, false, false]);
});

test("metadata keeps a reference that is a default, or what a method returns", async () => {
  const { OptionsSchema, StampSchema } = await generated(`
    interface Address { host: string }
    export interface Options<Connection = Address> { connection: Connection }
    export interface Stamp { toJSON(): Address }`);
  expect(OptionsSchema().declaration.properties.connection).toEqual({ typeName: "Reference", id: "Address" });
  expect(OptionsSchema().jsonSchema().required).toEqual(["connection"]);
  const [signature] = StampSchema.declaration.properties.toJSON.signatures;
  expect(signature.returnType).toEqual({ typeName: "Reference", id: "Address" });
  expect(StampSchema.declaration.toJson).toEqual({ typeName: "Reference", id: "Address" });
});
