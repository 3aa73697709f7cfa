import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import fc from "fast-check";
import glob from "fast-glob";
import { beforeAll, describe, expect, test } from "vitest";
import { generateIn, load, repository, temporaryProject, writeFiles } from "../support/generate.js";
import { STRICTEST, typeErrors } from "../support/tsc.js";

const read = (folder, path) => readFileSync(join(folder, path), "utf8");

const CLASHES = `
  export interface Array { a: string[] }
  export interface Object { a: Record<string, number> }
  export interface Set { a: globalThis.Set<1> }
  export interface Date { a: globalThis.Date }
  export interface Number { a: number }
  export interface Result { value: number; fault?: string; result: Result[]; form: 1; walk: 2; class: 3; toText: string }
  export interface ResultSchema { a: Result }
  export interface Schema { a: 1 }
  export interface ValidationError { a: 1 }
  export interface Fault { a: 1 }
  export interface Unchecked { a: 1 }
  export interface Record2 { a: { [key: string]: 1 } }
  export interface User { big: true }
  export interface user { small: true }
  export interface checkUser { a: User }
  export interface Größe { ü: 1; 名前: string }
  export interface 用户 { a: Größe }
  export interface Wrap<Result, Schema> { a: Result; b: Schema }
  export default interface Main { a: 1 }`;

const KINDS = `
  export const stamp: unique symbol = Symbol("stamp");
  export class Secret { #hidden = 1; shown() { return this.#hidden; } }
  export function isEven(n: number): boolean { return n % 2 === 0; }
  export function trim(text: string): string { return text.trim(); }
  /** @format email */
  export type Email = string;
  export interface Everything {
    [stamp]: boolean;
    secret?: Secret;
    /** @check isEven */
    even: number;
    /** @transform trim */
    email: Email | null;
    /** @pattern ^(?<word>[a-z/]+)\\1$ */
    twice?: string;
    /** @default [1] */
    numbers: number[];
    /** @round */
    whole: bigint;
    tuple: [string, number?, ...boolean[]];
    middle: [...(1 | 2n)[], Date];
    map: Map<string, Set<bigint | undefined>>;
    bytes: Uint8Array | ArrayBuffer | Float32Array;
    call: () => void;
    later: Promise<string> | symbol;
    nothing?: never;
    nevers: never[];
    loose: { any: any; unknown: unknown; object: object; some: {} };
    tagged: string[] & { index: number };
    keys: { [key: \`x-\${string}\`]: number; [key: number]: Date; [key: symbol]: 1 };
    shout: Uppercase<string>;
  }
  export type Wide = number | object | {};
  export type Nothing = never;
  export type Whatever = unknown;
  export type Maybe = Date | undefined;
  export type Call = () => void;`;

describe.each([
  ["ESM", "module", {}],
  ["CommonJS", "commonjs", { verbatimModuleSyntax: false }],
])("as %s", (_, type, compilerOptions) => {
  let folder;
  beforeAll(async () => {
    const files = { "package.json": JSON.stringify({ type }), "src/clashes.ts": CLASHES, "src/kinds.ts": KINDS };
    folder = temporaryProject(files);
    cpSync(join(repository, "fixtures/cases"), join(folder, "src/cases"), { recursive: true });
    for (const path of glob.sync("src/**/{values.ts,tsconfig.json}", { cwd: folder })) rmSync(join(folder, path));
    await generateIn(folder);
  });

  test.each([5, 6, 7])("the output passes tsc %i under the strictest options", (version) => {
    // The fixtures themselves hold enums, which are not erasable.
    expect(typeErrors(folder, { version, compilerOptions }).filter((line) => !line.startsWith("src/"))).toEqual([]);
  });

  // The applications' own tsconfigs, less the options that say where files are.
  const optionsOf = (app) => {
    const { baseUrl, paths, outDir, incremental, ...options } = JSON.parse(
      read(repository, `bench/apps/${app}/tsconfig.json`),
    ).compilerOptions;
    return { lib: undefined, ...options };
  };
  const LAX = Object.fromEntries(
    Object.keys(STRICTEST)
      .filter((name) => STRICTEST[name] === true)
      .map((name) => [name, false]),
  );
  test.runIf(type === "module").each([
    ["Next.js", 7, optionsOf("next")],
    ["NestJS", 7, optionsOf("nest")],
    ["NestJS 11, with noImplicitAny off", 7, optionsOf("nest-11")],
    ["ES2017 and not strict", 5, { target: "es2017", lib: ["es2017"] }],
    // An error in the fixtures would keep the compiler from looking at declarations, unless it checks nothing else.
    ["isolatedDeclarations", 7, { ...STRICTEST, isolatedDeclarations: true, noCheck: true }],
    ["ES2017 and strict", 7, { ...STRICTEST, target: "es2017", lib: ["es2017"] }],
  ])("the output compiles under the tsconfig of %s", (_, version, options) => {
    const errors = typeErrors(folder, { version, compilerOptions: { ...LAX, ...options } });
    expect(errors.filter((line) => !line.startsWith("src/"))).toEqual([]);
  });

  test("no name clash breaks a module", async () => {
    const m = await load(folder, "gen/clashes.schema.ts");
    expect([m.isArray({ a: [""] }), m.isDate({ a: new Date() }), m.isDate(new Date())]).toEqual([true, true, false]);
    expect([m.isUser({ big: true }), m.isuser({ small: true }), m.isUser({ small: true })]).toEqual([
      true,
      true,
      false,
    ]);
    const result = { value: 1, result: [], form: 1, walk: 2, class: 3, toText: "" };
    expect(m.ResultSchemaSchema.unbox({ a: { ...result, value: "1" } })).toEqual({ a: result });
    expect(m.is用户({ a: { ü: 1, 名前: "" } })).toBe(true);
  });
});

describe("without a bundler", () => {
  async function runMain(...flags) {
    const main = `import { MaybeSchema as schema } from "./gen/kinds.schema.ts";
      console.log(schema.stringify(schema.unbox("2024/01/31")));`;
    const folder = temporaryProject({ "src/kinds.ts": KINDS, "main.ts": main });
    await generateIn(folder, { importExtension: "ts" });
    return JSON.parse(execFileSync(process.execPath, [...flags, "main.ts"], { cwd: folder, encoding: "utf8" }));
  }

  test("generated code runs through tsx", async () => {
    expect(await runMain("--import", "tsx")).toBe("2024-01-31T00:00:00.000Z");
  });

  // Node 20 cannot strip types; .ci/run runs this one on a current Node.
  test.runIf(process.features.typescript)("generated code runs through Node's type stripping", async () => {
    expect(await runMain()).toBe("2024-01-31T00:00:00.000Z");
  });
});

test("source text stays text", async () => {
  const marks = [
    '"',
    "'",
    "`",
    "${",
    "}",
    "*/",
    "/*",
    "//",
    "\\",
    "\n",
    "\r",
    "\u2028",
    "\u2029",
    "\0",
    "\ud800",
    "é",
    "a",
    " ",
  ];
  const text = fc.array(fc.constantFrom(...marks), { minLength: 1, maxLength: 6 }).map((parts) => parts.join(""));
  const samples = fc.sample(text, { seed: 9, numRuns: 120 });
  const inComment = (sample) => `x${sample.replace(/[\r\n\u2028\u2029\ud800]/g, "").replaceAll("*/", "* /")}x`;
  const types = samples.map((sample, index) => {
    const quoted = JSON.stringify(sample);
    return `/** ${inComment(sample)} */
      export interface T${index} {
        ${quoted}: ${quoted} | { tag: ${quoted} } | { tag: "other" };
        /** @default ${JSON.stringify(inComment(sample))} */
        fallback: string;
        /** @minLength 2 ${inComment(sample)} */
        long?: string;
        prefixed?: \`\${${quoted}}\${number}\`;
      }`;
  });
  const name = "odd '`${x} % name";
  const folder = temporaryProject({ [`src/${name}.ts`]: types.join("\n") });
  await generateIn(folder);
  expect(typeErrors(folder)).toEqual([]);
  const m = await load(folder, `gen/${name}.schema.ts`);
  for (const [index, sample] of samples.entries()) {
    const schema = m[`T${index}Schema`];
    const value = { [sample]: { tag: sample }, prefixed: `${sample}1` };
    expect(schema.parse(value)).toEqual({ ...value, fallback: inComment(sample) });
    expect(schema.safeParse({ [sample]: sample, long: "" }).issues[0].message).toBe(inComment(sample));
    expect(schema.declaration.description).toBe(inComment(sample));
    expect(schema.jsonSchema().required).toEqual([sample]);
  }
});

describe("modules", () => {
  const FILES = {
    "src/user.ts": 'import type { Team } from "./team.js"; export interface User { born: Date; team?: Team }',
    "src/team.ts": 'import type { User } from "./user.js"; export interface Team { members: User[] }',
    "src/point.ts": "export interface Point { x: number }\nexport interface Label { unrelatedKey: string }",
  };

  test("a type of another input is imported, in a cycle too", async () => {
    const folder = temporaryProject(FILES);
    await generateIn(folder);
    expect(read(folder, "gen/team.schema.ts")).not.toContain("born");
    const { TeamSchema } = await load(folder, "gen/team.schema.ts");
    const members = [{ born: new Date(0), team: { members: [] } }];
    expect(TeamSchema.unbox({ members: [{ born: "1970-01-01", team: '{"members":[]}' }] })).toEqual({ members });
    expect(Object.keys(TeamSchema.declarations)).toEqual(["Team", "User"]);
  });

  test("importing a guard bundles nothing else", async () => {
    const folder = temporaryProject(FILES);
    await generateIn(folder);
    writeFiles(folder, { "main.ts": 'export { isPoint } from "./gen/point.schema.js";' });
    const { outputFiles } = await build({
      entryPoints: [join(folder, "main.ts")],
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    expect(outputFiles[0].text).toContain("Number.isFinite");
    expect(outputFiles[0].text).not.toMatch(/unrelatedKey|expected|class|Point"/);
    expect(outputFiles[0].text.length).toBeLessThan(300);
  });

  test.each([
    [["is"], ["isTeam"]],
    [["validate"], ["assertTeam", "validateTeam"]],
    [
      ["is", "unbox"],
      ["isTeam", "parseTeam", "safeParseTeam", "safeUnboxTeam", "unboxTeam"],
    ],
  ])("--only %j", async (only, expected) => {
    const folder = temporaryProject(FILES);
    await generateIn(folder, { only });
    expect(typeErrors(folder)).toEqual([]);
    const names = Object.keys(await load(folder, "gen/team.schema.ts"));
    expect(names.sort()).toEqual(expected);
  });

  test("a module reads as it should", async () => {
    const folder = temporaryProject({ "src/order.ts": read(repository, "examples/shop/src/order.ts") });
    await generateIn(folder);
    await expect(read(folder, "gen/order.schema.ts")).toMatchFileSnapshot("order.schema.golden");
  });
});
