import { expect, onTestFinished, test, vi } from "vitest";
import { prepareGraph } from "../../src/compile/index.js";
import { forEachType } from "../../templates/graph/traverse.js";
import * as lowering from "../../templates/shapes/lower.js";
import { extracted, extractFrom, projectFolder } from "./support.js";

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

function nodesIn(graph) {
  let count = 0;
  for (const declaration of Object.values(graph)) forEachType(declaration, () => count++);
  return count;
}

test("chains of thousands of types take no stack", () => {
  const { graph, diagnostics } = extracted(`
    export type Objects = O0; ${times(3000, (i) => `interface O${i} { next?: O${i + 1} }`)} type O3000 = 1;
    export type Lists = L0; ${times(3000, (i) => `type L${i} = L${i + 1}[] | null;`)} type L3000 = 1;
    export type Names = N0; ${times(3000, (i) => `type N${i} = N${i + 1};`)} type N3000 = 1;`);
  expect(diagnostics).toEqual([]);
  expect(Object.keys(graph).length).toBeGreaterThan(6000);
});

test("a type that is too deep for the compiler is skipped, and the others are read as ever", () => {
  const chain = times(10_000, (i) => `const v${i + 1} = [v${i}];`);
  const { diagnostics, names, named } = extracted(
    `export type Root = typeof v10000; export type Near = typeof v1; const v0 = 1; ${chain}`,
  );
  expect(diagnostics).toMatchObject([
    { severity: "warning", message: expect.stringMatching(/^Root is skipped.*too deeply/), position: { line: 1 } },
  ]);
  expect([names, named("Near").items]).toEqual([["Near"], { typeName: "Number" }]);
});

test.each([
  [
    "named types",
    `${times(40, (i) => `interface T${i} { a: T${i + 1}; b: T${i + 1} }`)} type T40 = 1; export type Root = T0;`,
  ],
  [
    "type arguments",
    `${times(30, (i) => `type T${i}<X> = { down: T${i + 1}<{ a: X; b: X }> };`)} type T30<X> = X[]; export type Root = T0<1>;`,
  ],
  [
    "tuples",
    `${times(30, (i) => `interface T${i}<X> { down: T${i + 1}<[X, X]> }`)} type T30<X> = X[]; export type Root = T0<1>;`,
  ],
  [
    "inferred objects",
    `const v0 = { a: 1 }; ${times(40, (i) => `const v${i + 1} = { a: v${i}, b: v${i} };`)} export type Root = typeof v40;`,
  ],
  [
    "utility types",
    `${times(40, (i) => `interface T${i} { a: Partial<T${i + 1}>; b: Partial<T${i + 1}> }`)} type T40 = {}; export type Root = T0;`,
  ],
  [
    "diamonds of bases",
    `${times(14, (i) => `interface A${i} extends A${i + 1}, B${i + 1} { a${i}: 1 } interface B${i} extends A${i + 1}, B${i + 1} {}`)} interface A14 {} interface B14 {} export type Root = A0;`,
  ],
])("sharing through %s does not double the graph at each level", (_name, source) => {
  const { graph, diagnostics, names } = extracted(source);
  expect([diagnostics, names]).toEqual([[], ["Root"]]);
  expect(nodesIn(graph)).toBeLessThan(5000);
  expect(Math.max(...Object.values(graph).flatMap(({ id, name }) => [id.length, name.length]))).toBeLessThan(250);
});

test("a deep instantiation that ends is not taken for one that does not", () => {
  const { diagnostics, graph } = extracted(`
    interface Box<T> { v: T }
    type Nest<N extends number, C extends 0[] = []> = C["length"] extends N ? 1 : { next: Nest<N, [...C, 0]> };
    type Settles<T> = { a?: Settles<T | null>; b?: Settles<NonNullable<T>>; c?: Settles<string> };
    export type Root = [${"Box<".repeat(95)}1${">".repeat(95)}, Nest<200>, Settles<number>];`);
  expect(diagnostics).toEqual([]);
  expect(Object.keys(graph).length).toBeGreaterThan(295);
});

test("instances that bind different parameters to one type stay apart", () => {
  const { graph } = extracted(`
    interface Box<T> { v: T }
    export interface Two<A, B> { box: Box<{ a: A; b: B }>; left?: Two<1, B>; right?: Two<A, 1> }`);
  const boxes = Object.values(graph).filter(({ name }) => name.startsWith("Box<"));
  const kinds = boxes.map(({ properties: { v } }) => `${v.properties.a.typeName} ${v.properties.b.typeName}`);
  expect(new Set(kinds).size).toBe(4);
});

test("the signatures of a generic breed no instantiations", () => {
  const { graph, named, names } = extracted(`
    export interface Flow<T> { first: T; map<U>(f: (x: T) => U): Flow<U>; chunks(): Flow<T[]>; rest: Promise<Flow<[T]>> }
    export interface Feed { flow: Flow<string> }`);
  expect(names).toEqual(["Flow", "Feed"]);
  expect(Object.values(graph).map(({ name }) => name)).toEqual(["Flow", "Feed", "Flow<string>"]);
  expect(named("Flow<string>").properties.chunks.signatures[0].returnType).toEqual({
    typeName: "Reference",
    id: named("Flow").id,
    typeArguments: [{ typeName: "Array", items: { typeName: "String" } }],
  });
});

test("a declaration is the same whatever else is extracted, and wherever the project lies", () => {
  const files = {
    "lib/base.ts": `
      /** @format email */ export type Email = string;
      export interface Box<T> { v: T } export interface Wide { z: 1; m: Email; a: 3; ${times(150, (i) => `k${i}: 1;`)} }
      export type Deep<T> = { down?: Deep<T[]> }; export const pick = (n: number) => (n ? "q" : n > 1 ? { b: 1 } : "c");`,
    "src/a.ts": `
      import type { Box, Deep, Email, Wide, pick } from "../lib/base.js";
      export type A = ["c" | "q" | "a" | "z", Box<string>, Partial<Wide>, Box<ReturnType<typeof pick>>, Omit<Wide, "m">];
      export interface Later { run(): Deep<1[][]> }`,
    "src/b.ts": `
      import type { Box, Deep, Email, Wide, pick } from "../lib/base.js";
      export type B = [Box<ReturnType<typeof pick>>, Box<Email>, Box<string>, Partial<Wide>, Pick<Wide, "z" | "a">, keyof Wide];
      export interface Open<T> { box: Box<T>; run(): Deep<1> }`,
  };
  const [here, there] = [projectFolder(files), projectFolder(files)];
  const text = (cwd, options) =>
    Object.values(extractFrom(cwd, options).graph).map((declaration) =>
      JSON.stringify(declaration).replaceAll(cwd, ""),
    );
  const whole = text(here, {});
  const parts = [text(there, { files: ["src/b.ts"] }), text(there, { modules: [`${there}/src/a.ts`] })];
  expect(new Set(parts.flat())).toEqual(new Set(whole));
  expect(whole.length).toBeGreaterThan(10);
});

test("the work of judging defaults grows as their number does", () => {
  const loweredFor = (count) => {
    const link = (_, at) => `export interface T${at} { /** @default [] */ next: T${(at + 1) % count}[] }`;
    const { graph } = extracted(Array.from({ length: count }, link).join("\n"));
    const lower = vi.spyOn(lowering, "createLowering");
    onTestFinished(() => lower.mockRestore());
    lower.mockClear();
    expect(prepareGraph(graph)[Object.keys(graph)[0]].properties.next.default).toEqual([]);
    return lower.mock.calls.flatMap(([lowered]) => Object.keys(lowered)).length;
  };
  expect(loweredFor(60) / loweredFor(15)).toBeLessThan(5);
});

test.each(["null", "7", "[null]"])("judging the default %s does not read the keys of an object beside it", (value) => {
  const nodesFor = (keys) => {
    const type = value.startsWith("[") ? "(Big | null)[]" : "Big | null | number";
    const { graph } = extracted(
      `interface Big { ${times(keys, (at) => `k${at}?: Date;`)} } export interface All { /** @default ${value} */ one: ${type} }`,
    );
    const lower = vi.spyOn(lowering, "createLowering");
    onTestFinished(() => lower.mockRestore());
    lower.mockClear();
    expect(prepareGraph(graph)[Object.keys(graph)[0]].properties.one.default).toEqual(JSON.parse(value));
    return lower.mock.calls.reduce((sum, [lowered]) => sum + nodesIn(lowered), 0);
  };
  expect(nodesFor(100)).toBe(nodesFor(2));
});
