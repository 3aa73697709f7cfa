import { mkdirSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { projectFolder } from "../extract/support.js";
import { load, temporaryProject } from "../support/generate.js";
import { diagnosticsOf, property } from "./support.js";

const told = (cwd, options = {}) => generate({ cwd, inputs: "src", only: "is", cache: false, ...options });

describe("a type that is inferred from a schema", () => {
  const SCHEMAS = `
    import * as z from "zod";
    import * as z3 from "zod/v3";
    import * as v from "valibot";
    import { type } from "arktype";
    import { Type as Old, type Static } from "@sinclair/typebox";
    import New from "typebox";
    const money = z.object({ amount: z.number().min(0) });
    const older = z3.string().email();
    const pet = v.object({ name: v.pipe(v.string(), v.minLength(2)) });
    const town = type({ size: "number > 0" });
    const box = Old.Object({ side: Old.Number({ minimum: 0 }) });
    const crate = New.Object({ side: New.Number({ minimum: 0 }) });
    const makeId = () => z.uuid();
    type Infer<S extends z.ZodType> = z.output<S>;
    interface Wrapper { hidden: z.infer<typeof money>; plain: string }`;
  const warned = (source, options) =>
    told(temporaryProject({ "src/a.ts": `${SCHEMAS}\n${source}` }), options).diagnostics;

  test("is told, however it is written, unless no value is checked against it", () => {
    const diagnostics = warned(
      `export interface A { total: z.infer<typeof money> }
      export type B = z3.input<typeof older>[];
      export interface C extends Omit<v.InferOutput<typeof pet>, "age"> {}
      export type D = typeof town.infer;
      export type E = Static<typeof box>;
      export type F = New.Static<typeof crate>;
      export type G = Infer<ReturnType<typeof makeId>>;
      export type H = (typeof money)["_output"];
      export type I = Wrapper["hidden"];
      interface Argument { pet: v.InferInput<typeof pet> }
      export interface Quiet { pay(total: z.infer<typeof money>, more: Argument): void; plain: Pick<Wrapper, "plain"> }
      declare const loose: z.ZodObject<{ inner: z.ZodObject<{}, z.core.$catchall<z.ZodUnknown>> }>;
      export type J = z.infer<typeof loose>;
      export type Issue = Pick<z.core.$ZodIssueCustom, "code">;`,
      { verbose: true },
    );
    expect(diagnostics.map(({ inferred }) => `${inferred.name} ${inferred.library}`)).toEqual([
      "Wrapper.hidden Zod",
      ...["A.total Zod", "B Zod", "C Valibot", "D ArkType", "E TypeBox", "F TypeBox", "G Zod", "H Zod", "J Zod"],
    ]);
  });

  test("is one warning for the run, which can be silenced", () => {
    const cwd = temporaryProject({
      "src/a.ts": 'import { z } from "zod"; const a = z.email(); export type A = z.infer<typeof a>;',
      "src/b.ts": 'import { z } from "zod"; const b = z.int(); export type B = z.infer<typeof b>;',
    });
    expect(told(cwd, { failOnWarning: true })).toMatchObject({
      success: false,
      diagnostics: [
        { message: expect.stringMatching(/Zod.*: A, B\.$/), hint: expect.stringContaining("--silence schema-rules") },
      ],
    });
    expect(told(cwd, { failOnWarning: true, silence: "schema-rules" })).toMatchObject({
      success: true,
      diagnostics: [],
    });
    expect(() => told(cwd, { silence: "zod" })).toThrow("Choose from out-folder, schema-rules");
  });
});

describe("a package's tag whose function cannot be reached", () => {
  const published = (folder, head) => ({
    [`${folder}/package.json`]: '{ "name": "contracts", "type": "module", "main": "index.js" }',
    [`${folder}/index.d.ts`]: `${head}
      export interface Line { /** @check positive */ price: number; /** @check that it is there */ note?: string }
      export interface Label { /** @transform tidy */ text: string; /** @codec hex */ id: number }`,
    [`${folder}/index.js`]: 'export * from "./rules.js";',
    [`${folder}/rules.d.ts`]: "export declare const positive: (n: number) => boolean;",
    [`${folder}/rules.js`]: "export const positive = (n) => n > 0;",
  });
  const using = (type) => ({ "src/a.ts": `import type { Label, Line } from "contracts"; export type Cart = ${type};` });

  test.each([
    ["Line[]", "@check positive"],
    ["[Line, Label]", "@check positive, @transform tidy, @codec hex"],
  ])("in %s is one warning for the package", (type, tags) => {
    const cwd = projectFolder({ ...published("node_modules/contracts", ""), ...using(type) });
    const [{ severity, message, hint }, ...others] = told(cwd).diagnostics;
    expect([severity, others]).toEqual(["warning", []]);
    expect(message).toMatch(new RegExp(`^In the package contracts: .*: ${tags}\\.$`));
    expect(hint).toContain("author can keep");
    expect(told(cwd, { silence: "package-rules" }).diagnostics).toEqual([]);
  });

  test("is the same in the built output of a workspace's package", () => {
    const cwd = projectFolder({ ...published("packages/one", ""), ...using("Line") });
    mkdirSync(`${cwd}/node_modules`);
    symlinkSync(`${cwd}/packages/one`, `${cwd}/node_modules/contracts`, "junction");
    const diagnostics = [{ message: expect.stringContaining("In the package contracts") }];
    expect(told(cwd)).toMatchObject({ success: true, diagnostics });
  });

  test("is not told in a signature", () => {
    const cwd = projectFolder({ ...published("node_modules/contracts", ""), ...using("(line: Line) => void") });
    expect(told(cwd).diagnostics).toEqual([]);
  });

  test("takes effect once the author follows the advice", async () => {
    const files = published("node_modules/contracts", 'export { positive } from "./rules.js";');
    const cwd = projectFolder({ ...files, ...using("Line") });
    expect(told(cwd).diagnostics).toEqual([]);
    const { isCart } = await load(cwd, "gen/a.schema.ts");
    expect([isCart({ price: 5 }), isCart({ price: -5 })]).toEqual([true, false]);
  });
});

test("a keyword of another tool that would narrow the type is told, and no other use of its word", () => {
  const cases = [
    ['@enum ["low", "high"]', "string", /^@enum is not read/],
    ["@enum low, high", "string", /^@enum is not read/],
    ["@enum [1, 2]", "number[]", /^@enum is not read/],
    ['@enum ["low"]', '"low" | "high"', /^@enum is not read/],
    ['@not {"const": "root"}', "string", /^@not is not read/],
    ['@oneOf [{"required": ["a"]}]', "{ a?: 1 }", /^@oneOf is not read/],
    ['@required ["a"]', "{ a?: 1 }", /^@required is not read/],
    ["@minContains 2", "number[]", /^@minContains is not read/],
    ["@enum {string}", '"low"'],
    ['@enum ["low", "high"]', '"low" | "high" | null'],
    ["@enum The kinds, as they are stored", "string"],
    ["@required", "string"],
  ];
  const found = diagnosticsOf(cases.map(([doc, type]) => property(doc, type)));
  expect(found.map((all) => all.map(({ severity, message }) => [severity, message]))).toEqual(
    cases.map(([, , message]) => (message ? [["warning", expect.stringMatching(message)]] : [])),
  );
});
