import { join } from "node:path";
import { expect, test } from "vitest";
import { generateIn, repository, temporaryProject } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";

const SOURCE = `
export interface Row { id: number; name?: string }
export interface Service {
  started: Date;
  add(a: number, b?: number): number;
  show(value: number): "number";
  show(value: string, wide: boolean): "string";
  keep<T extends { id: number }>(item: T): T;
  admin: { reset(...ids: bigint[]): Promise<void> };
}`;

const PROGRAM = `
import { expectTypeOf } from "vitest";
import { apiS, checkedApi, type DeclaredApi, intS, objectS, stringS, tabularInput } from ${JSON.stringify(join(repository, "src/builder/index.js"))};
import { RowSchema, ServiceSchema } from "./gen/types.schema.js";
import type { Row, Service } from "./src/types.js";

expectTypeOf(tabularInput(RowSchema, "", { id: "1" })).toEqualTypeOf<Row[]>();
expectTypeOf(tabularInput(objectS({ id: intS.notNull }), "")).toEqualTypeOf<{ id: number }[]>();
// @ts-expect-error: no such key
tabularInput(RowSchema, "", { other: 1 });

declare const implementation: Service;
const service = checkedApi(ServiceSchema, implementation);
expectTypeOf(service).toExtend<Service>();
expectTypeOf(service.started).toEqualTypeOf<Date>();
expectTypeOf(service.add("1")).toEqualTypeOf<number>();
expectTypeOf(service.show(1)).toEqualTypeOf<"number">();
expectTypeOf(service.show(null)).toEqualTypeOf<"number" | "string">();
expectTypeOf(service.keep({ id: 1, more: true }).more).toEqualTypeOf<boolean>();
expectTypeOf(service.admin.reset("1", 2)).toEqualTypeOf<Promise<void>>();
// @ts-expect-error: an argument too many
service.add(1, 2, 3);
// @ts-expect-error: the wrong result
checkedApi(ServiceSchema, { ...implementation, add: () => "1" });

declare const found: DeclaredApi;
expectTypeOf(checkedApi<Service>(found, implementation)).toEqualTypeOf(service);

const api = apiS({ text: { repeat: { args: [stringS.notNull, intS.notNull], retVal: stringS } } });
const checked = checkedApi(api, { text: { repeat: async (text, count) => text.repeat(count) } });
expectTypeOf(checked.text.repeat("a", "2")).toEqualTypeOf<Promise<string | null>>();
// @ts-expect-error: a function is missing
checkedApi(api, { text: {} });
`;

test("tables and checked APIs are typed", async () => {
  const folder = temporaryProject({ "src/types.ts": SOURCE, "main.ts": PROGRAM });
  await generateIn(folder);
  const compilerOptions = {
    lib: ["es2023"],
    types: ["node"],
    declaration: false,
    noPropertyAccessFromIndexSignature: false,
  };
  expect(typeErrors(folder, { include: ["main.ts"], compilerOptions })).toEqual([]);
});
