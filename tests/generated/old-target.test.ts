import { join } from "node:path";
import { expect, test } from "vitest";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";

test("compiled to ES2017, a key __proto__ still reaches no prototype", async () => {
  const folder = temporaryProject({
    "src/types.ts": `export interface Box { inside: unknown; id: bigint }
      export type Both = { a: Record<string, object> } | { a: Record<string, object>; b?: 1 };
      export type Open<T> = T & Record<string, unknown>;
      export interface Wide { __proto__: object; ${Array.from({ length: 120 }, (_, at) => `k${at}?: 1`).join(";")} }`,
  });
  await generateIn(folder);
  const compilerOptions = {
    target: "es2017",
    noEmit: false,
    declaration: false,
    rootDir: ".",
    outDir: join(folder, "dist"),
  };
  expect(typeErrors(folder, { compilerOptions })).toEqual([]);
  const m = await load(folder, "dist/gen/types.schema.js");
  const hostile = '"__proto__":{"admin":true}';
  const copies = [
    m.unboxBox(`{"id":9007199254740993,"inside":{${hostile},"n":9007199254740993}}`).inside,
    m.unboxBoth(`{"a":{${hostile}},"b":1}`).a,
    m.unboxOpen(`{${hostile},"id":"1","inside":1}`, m.BoxSchema),
    m.unboxWide(`{${hostile}}`),
  ];
  expect(copies.map((copy) => [copy.admin, Object.hasOwn(copy, "__proto__")])).toEqual(
    copies.map(() => [undefined, true]),
  );
});
