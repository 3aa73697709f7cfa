import { statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { checkedApi } from "../../src/builder/index.js";
import { findManyDeclarations } from "../../src/index.js";
import { generateIn, load } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";
import { extracted, projectFolder } from "./support.js";

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

const compilerOptions = { strict: true, module: "nodenext", lib: ["es2022", "dom"], types: [], allowJs: true };
const FILES = {
  "tsconfig.json": JSON.stringify({ compilerOptions }),
  "src/signatures.ts": `
    ${times(300, (i) => `interface Link${i} { name: string; next?: Link${i + 1} }`)} interface Link300 {}
    export class Store { private links?: Link0; size = 0 }
    export interface Widget {
      label: string; store?: Store; later?: Promise<Link0>;
      onMount?: (id: string, links: Link0, view: Pick<Window, keyof Window>) => Link0;
    }`,
  "src/api.ts": `
    export interface Wide { ${times(500, (i) => `field${i}?: number;`)} }
    interface Unlisted { ${times(500, (i) => `field${i}?: number;`)} }
    interface Small { id: number }
    export interface Api { wide(value: Wide): Promise<Wide[]>; small(value: Small): void; link(value: Pick<URL, "href">): void }
    export interface HardApi { unlisted(value: Unlisted): void }`,
  "src/dom.ts": `
    type DeepPartial<T> = T extends Function ? T : T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;
    type DeepReadonly<T> = T extends Function ? T : { readonly [K in keyof T]: DeepReadonly<T[K]> };
    export type Copies = DeepPartial<{ radius: number; image: "circle" | HTMLImageElement; link: URL; error: Error }>;
    export type Frozen = DeepReadonly<{ canvas: HTMLCanvasElement | null; link: URL }>;
    export type Flags = { [K in keyof URL]?: boolean };`,
  "src/defaults.ts": `
    interface Registry { bar: { width: number }; line: { tension: number } }
    export interface Dataset<Kind extends keyof Registry = keyof Registry> { type: Kind; options: Registry[Kind] }
    /** @minLength 2 */ type Code = string;
    export type Patch<T = { code: Code }, K extends keyof T = keyof T> = Partial<Pick<T, K>>;
    export interface Open<T = string> { value: T }
    export type Half<T, K = 1> = [keyof T, K];`,
  "src/users.ts": 'import type { Dataset } from "./defaults.js"; export interface Chart { sets: Dataset[] }',
  "lib/linter.ts": `
    export namespace Linter { export interface Config { files: string[] } export namespace Rule { export type Level = 0 | 1 } }
    export class Client { run() {} } export namespace Client { export interface Options { retries: number } }`,
  "lib/model.js": `
    /**
     * @typedef {object} Person
     * @property {string} name
     * @property {number} [age]
     * @property {Person[]} [friends]
     */
    /** @typedef {{ id: number, box: Box<{ a: 1 }> }} Ticket */
    /** @typedef {{ id: string, box: Box<{ b: 2 }> }} Seat */
    /**
     * @template T
     * @typedef {{ value: T }} Box
     */
    /** @callback Handler @param {string} text */
    export {};`,
  "src/reexports.ts": `
    export type * from "../lib/linter.js";
    export type { Person, Ticket, Seat, Box, Handler } from "../lib/model.js";`,
  "src/resources.ts": `
    ${times(4, (i) => `interface Tagged${i} { kind: "${i}"; inner?: Resource } interface Bare${i} { key${i}: 1; inner?: Resource }`)}
    export type Resource = ${times(4, (i) => `| Tagged${i} | Bare${i}`)};`,
  "src/dns.ts": `export interface Record { type: ${times(20, (i) => `| "T${i}"`)} } export type Zone = Record[];`,
};

describe("a project of hard cases", () => {
  let folder;
  let diagnostics;
  let schemas;
  const bytesOf = (name) => statSync(join(folder, `gen/${name}.schema.ts`)).size;
  beforeAll(async () => {
    folder = projectFolder(FILES);
    ({ diagnostics } = await generateIn(folder));
    const modules = Object.keys(FILES).flatMap((name) => /^src\/(.*)\.ts$/.exec(name)?.[1] ?? []);
    schemas = await load(folder, ...modules.map((name) => `gen/${name}.schema.ts`));
  });

  test("the output compiles, and only the generic with no meaning is skipped", () => {
    expect(diagnostics.map(({ message }) => message.split(",")[0])).toEqual(["Half is skipped"]);
    const options = { lib: compilerOptions.lib, allowJs: true, noUnusedLocals: false, erasableSyntaxOnly: false };
    expect(typeErrors(folder, { compilerOptions: { ...options, declaration: false } })).toEqual([]);
  });

  test("metadata keeps a large type behind a signature, a promise or a private member by name", () => {
    const { onMount, later } = schemas.WidgetSchema.declaration.properties;
    const [{ parameters, returnType }] = onMount.items.find(({ signatures }) => signatures).signatures;
    expect(parameters.map(({ typeName, text }) => text ?? typeName)).toEqual([
      "String",
      "Link0",
      expect.stringMatching(/^Pick</),
    ]);
    expect([returnType.text, later.items.find(({ item }) => item).item.text]).toEqual(["Link0", "Link0"]);
    expect([schemas.isWidget({ label: "a", onMount() {} }), schemas.isWidget({ label: "a", onMount: 1 })]).toEqual([
      true,
      false,
    ]);
    expect(bytesOf("signatures")).toBeLessThan(30_000);
  });

  test("the library's graph stays whole", () => {
    expect(findManyDeclarations({ cwd: folder, files: ["src/api.ts"], symbols: ["HardApi"] })).toHaveProperty(
      "Unlisted.properties.field499",
    );
  });

  test("a checked API has its exported and its small types, and refuses to guess at the others", async () => {
    const api = checkedApi(schemas.ApiSchema, { wide: async (value) => [value], small() {}, link() {} });
    await expect(async () => api.link({ href: {} })).rejects.toThrow(/href.*string/);
    expect(await api.wide({ field499: 1 })).toEqual([{ field499: 1 }]);
    await expect(async () => api.wide({ field499: "many" })).rejects.toThrow(/field499/);
    await expect(async () => api.small({})).rejects.toThrow(/id/);
    await expect(async () => checkedApi(schemas.HardApiSchema, { unlisted() {} }).unlisted({})).rejects.toThrow(
      /too large/,
    );
  });

  test("a mapped copy of a platform class is that class", () => {
    const { isCopies, isFrozen, isFlags } = schemas;
    const link = new URL("https://example.com");
    const copies = [{ image: "circle", link }, { error: { message: "a" } }, { image: {} }, { link: { href: "a" } }];
    expect(copies.map((value) => isCopies(value))).toEqual([true, true, false, false]);
    expect([isFrozen({ canvas: null, link }), isFrozen({ canvas: {}, link })]).toEqual([true, false]);
    expect([isFlags({ href: true }), isFlags(link)]).toEqual([true, false]);
    expect(bytesOf("dom")).toBeLessThan(60_000);
  });

  test("a generic with no open meaning is compiled at its defaults", () => {
    const { isDataset, isChart, isPatch, isOpen, DatasetSchema } = schemas;
    const bar = { type: "bar", options: { width: 1 } };
    expect([isDataset(bar), isDataset({ ...bar, options: {} }), isChart({ sets: [bar] })]).toEqual([true, false, true]);
    expect([{}, { code: "ok" }, { code: "x" }].map((value) => isPatch(value))).toEqual([true, true, false]);
    expect([isOpen({ value: 1 }), isOpen({ value: 1 }, (value) => value === 1)]).toEqual([false, true]);
    expect([DatasetSchema.name, DatasetSchema.parse(bar)]).toEqual(["Dataset", bar]);
  });

  test.each([
    ["LinterConfig", { files: ["a"] }, { files: [1] }],
    ["LinterRuleLevel", 1, 2],
    ["ClientOptions", { retries: 1 }, {}],
    ["Person", { name: "a", friends: [{ name: "b", age: 1 }] }, { name: "a", friends: [{ name: "b", age: "1" }] }],
    ["Ticket", { id: 1, box: { value: { a: 1 } } }, { id: 1, box: { value: { b: 2 } } }],
    ["Seat", { id: "1", box: { value: { b: 2 } } }, { id: "1", box: { value: { a: 1 } } }],
    ["Handler", () => {}, {}],
    ["Resource", { kind: "1", inner: { key2: 1 } }, { kind: "1", inner: { key2: 2 } }],
    ["Zone", [{ type: "T19" }], [{ type: "T20" }]],
  ])("%s gets a schema", (name, valid, invalid) => {
    expect([schemas[`is${name}`](valid), schemas[`is${name}`](invalid)]).toEqual([true, false]);
  });
});

const skippedOf = ({ diagnostics }) =>
  diagnostics.map(({ message }) => message.replace(/ is skipped.*time/, "")).sort();

test("a filter that seems to grow is skipped while open, and generated once closed", () => {
  const result = extracted(`
    export interface User { name: string }
    type IdOf<T> = T extends { _id: infer Id } ? Id : string;
    type Without<T, K> = string extends keyof T ? T : T extends unknown ? Pick<T, Exclude<keyof T, K>> : never;
    type WithId<T> = Without<T, "_id"> & { _id: IdOf<T> };
    interface Operators<T> { $and?: Filter<T>[] }
    export type Filter<T> = { [K in keyof WithId<T>]?: WithId<T>[K] } & Operators<WithId<T>>;
    export interface UpdateOne<T> { filter: Filter<T> }
    export type UserFilter = Filter<User>;
    export interface Users { find(filter: UserFilter, raw: Filter<User>): User }`);
  expect(result.names).toEqual(["User", "UserFilter", "Users"]);
  expect(skippedOf(result)).toEqual([
    "Filter: it is a mapped type over a type parameter.",
    "UpdateOne: it is a mapped type over a type parameter.",
  ]);
});

test("an export past the budget is skipped, whatever was extracted before it", () => {
  const types = `
    type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
    type Cell<Name> = { name: Name } & { [K in \`\${Digit}\${Digit}\${0 | 1 | 2 | 3}\`]: 1 };
    type Block<Prefix extends string> = { [K in \`\${Digit}\${Exclude<Digit, 7 | 8 | 9>}\`]: Cell<\`\${Prefix}\${K}\`> };`;
  const [halves, whole] = ['export type A = Block<"a">; export type B = Block<"b">;', "export type Whole = [A, B];"];
  for (const source of [halves + whole, whole + halves]) {
    const result = extracted(`${types} ${source} export interface User { name: string }`);
    expect([result.names, skippedOf(result)]).toEqual([
      ["A", "B", "User"],
      [expect.stringMatching(/^Whole: it takes more than/)],
    ]);
  }
});

test("after a few types that do not fit, only small ones are tried", () => {
  const { named } = extracted(`
    interface Large { ${times(500, (i) => `field${i}: 1;`)} } interface Medium { ${times(50, (i) => `field${i}: 1;`)} }
    export interface Fluent { run(early: Medium, a: Large, b: Large, c: Large, late: Medium, small: { id: 1 }): void }`);
  const [{ parameters }] = named("Fluent").properties.run.signatures;
  const kept = parameters.filter(({ typeName }) => typeName !== "Unsupported");
  expect(kept.map(({ parameterName }) => parameterName)).toEqual(["early", "small"]);
});
