import { beforeAll, describe, expect, test } from "vitest";
import { findAllDeclarations, findDeclaration, findManyDeclarations } from "../../src/index.js";
import { projectFolder } from "../extract/support.js";

const [NUMBER, STRING, BOOLEAN, UNDEFINED, NULL] = ["Number", "String", "Boolean", "Undefined", "Null"].map(
  (typeName) => ({ typeName }),
);
const reference = (id) => ({ typeName: "Reference", id });
const literal = (value) => ({ typeName: typeof value === "string" ? "StringLiteral" : "NumberLiteral", value });
const body = ({ id, name, fileName, declare, exportedAs, ...type }) => type;

const KINDS = [
  ...["never", "any", "unknown", "null", "undefined", "void", "number", "string", "boolean", "symbol"].map((word) => [
    word,
    { typeName: word[0].toUpperCase() + word.slice(1) },
  ]),
  ["bigint", { typeName: "BigInteger" }],
  ["-7n", { typeName: "BigIntegerLiteral", value: "-7" }],
  ["false", { typeName: "BooleanLiteral", value: false }],
  ["`id-${number}`", { typeName: "TemplateLiteral", texts: ["id-", ""], types: ["number"] }],
  ["RegExp", { typeName: "RegularExpression" }],
  ["Date", { typeName: "Date" }],
  ["ArrayBuffer", { typeName: "ArrayBuffer" }],
  ["Float32Array", { typeName: "TypedArray", className: "Float32Array" }],
  ["RangeError", { typeName: "Instance", instanceOf: { id: "globalThis.RangeError", path: ["RangeError"] } }],
  ["Promise<string>", { typeName: "Promise", item: STRING }],
  ["readonly string[]", { typeName: "Array", items: STRING, readonly: true }],
  ["Set<number>", { typeName: "Set", items: NUMBER }],
  ["Map<string, number>", { typeName: "Map", keys: STRING, items: NUMBER }],
  [
    "[first: string, ...others: number[]]",
    {
      typeName: "Tuple",
      items: [
        { ...STRING, label: "first" },
        { ...NUMBER, rest: true, label: "others" },
      ],
    },
  ],
  ['"b" | 2 | "a" | null', { typeName: "Union", items: [literal("b"), literal(2), literal("a"), NULL] }],
  [
    'Record<"a" | "b", number>',
    { typeName: "Record", keys: { typeName: "Union", items: [literal("a"), literal("b")] }, items: NUMBER },
  ],
  ["{ [key: string]: number }", { typeName: "Record", keys: STRING, items: NUMBER }],
  [
    "{ a: number; [key: string]: number }",
    { typeName: "Object", properties: { a: NUMBER }, indexSignatures: [{ keys: STRING, items: NUMBER }] },
  ],
  [
    "{ readonly a?: string }",
    {
      typeName: "Object",
      properties: { a: { typeName: "Union", items: [UNDEFINED, STRING], optional: true, modifiers: ["readonly"] } },
    },
  ],
  ["{ a: string } & { b: number }", { typeName: "Object", properties: { a: STRING, b: NUMBER } }],
  ["string & number", { typeName: "Never" }],
  ["object", { typeName: "Object", properties: {}, nonPrimitive: true }],
];

const cwd = projectFolder({
  "kinds.ts": `export {}; ${KINDS.map(([type], index) => `type K${index} = ${type};`).join("\n")}`,
  "sample.ts": "const limit = 50\nexport type Parcel = { grams: number; label: string }",
  "values.ts": `
    import type { Parcel } from "./sample.js";
    interface Date { venue: string }
    let outing: Date[];
    export const { width, sizes: [small] } = { width: 1, sizes: [""] };
    export const Mode = "fast"; export type Mode = 1;
    enum Turn { Left, Right = "r" }
    namespace Units { export const metre = 1; export interface Unit { a: 1 } const hidden = 2 }
    namespace OnlyTypes { export type A = 1 }
    /** Weighs.
     * @param parcel What to weigh. */
    function weigh(parcel: Parcel): number;
    function weigh(id: string, exact?: boolean, ...more: number[]): string;
    function weigh(...all: unknown[]): unknown { return all }
    function spread(...all: [a: string, b?: number]) {}
    function first<T, K extends string = "id">(a: T, b: T, key: K) { return a }
    export abstract class Scale { static count = 0; protected abstract tare: number; constructor(public name: string, on = true) {} async zero() {} }
    export { weigh as a, weigh as b };
    export type { Parcel as Package } from "./sample.js";
    export default { on: true };`,
  "cycles.ts": `
    /** @minimum 0 */ type Age = number;
    interface Self { me: Self; kids: Self[]; next?: Self; /** Years.\n@minimum 1 */ age: Age }
    interface Hen { egg: Egg } interface Egg { hen: Hen }
    type Maker<A> = { make: <B = A>() => B; map<B>(f: (a: A) => B): Maker<B> };
    type Numbers = Maker<number>;
    interface Defaults { /** @default "many" */ count?: number }
    export {};`,
  "a/item.ts": "export interface Item { a: 1 }",
  "b/item.ts": "export interface Item { b: 1 }",
  "broken.ts": "export type Broken = Missing;",
  "loose.json": '{ "compilerOptions": { "lib": ["es2022"], "types": [], "exactOptionalPropertyTypes": true } }',
});

const find = (file, options = {}) => findManyDeclarations({ cwd, files: [file].flat(), ...options });

test("a file gives its declarations, exported or not", () => {
  const fileName = `${cwd}/sample.ts`;
  expect(find("sample.ts")).toEqual({
    limit: { id: "limit", name: "limit", fileName, declare: "variable", exportedAs: [], ...literal(50) },
    Parcel: {
      id: "Parcel",
      name: "Parcel",
      fileName,
      declare: "type",
      exportedAs: ["Parcel"],
      typeName: "Object",
      properties: { grams: NUMBER, label: STRING },
    },
  });
  expect(findAllDeclarations).toBe(findManyDeclarations);
});

describe("kinds of type", () => {
  let graph;
  beforeAll(() => {
    graph = find("kinds.ts");
  });
  test.each(KINDS.map((kind, index) => [...kind, index]))("%s", (_type, node, index) => {
    expect(body(graph[`K${index}`])).toStrictEqual(node);
  });
});

describe("values", () => {
  let graph;
  beforeAll(() => {
    graph = find("values.ts");
  });

  test("the graph is plain JSON", () => expect(JSON.parse(JSON.stringify(graph))).toStrictEqual(graph));

  test("a type is told by its declaration, and not by its name", () => {
    expect(graph.outing.items).toEqual(reference("Date"));
    expect(graph.Date.properties).toEqual({ venue: STRING });
  });

  test("destructured names, and a value and a type of one name, all survive", () => {
    expect([graph.width, graph.small, graph.Mode, graph.Mode$2].map(body)).toEqual([
      NUMBER,
      STRING,
      literal(1),
      literal("fast"),
    ]);
  });

  test("enums and namespaces", () => {
    expect(graph.Turn).toMatchObject({
      declare: "enumeration",
      typeName: "Enumeration",
      items: { Left: literal(0), Right: literal("r") },
    });
    expect(graph.Units).toMatchObject({ declare: "namespace", typeName: "Namespace" });
    expect(graph.Units.properties).toEqual({ metre: { ...literal(1), modifiers: ["export"] } });
    expect(body(graph.OnlyTypes)).toEqual({ typeName: "Namespace", properties: {} });
  });

  test("a function has a signature for each overload", () => {
    expect(graph.weigh).toMatchObject({ declare: "function", exportedAs: ["a", "b"] });
    expect(graph.weigh.signatures).toEqual([
      {
        minimumParameters: 1,
        parameters: [{ ...reference("Parcel"), parameterName: "parcel", description: "What to weigh." }],
        returnType: NUMBER,
        description: "Weighs.",
      },
      {
        minimumParameters: 1,
        parameters: [
          { ...STRING, parameterName: "id" },
          { typeName: "Union", items: [UNDEFINED, BOOLEAN], parameterName: "exact", optional: true },
        ],
        restParameters: { ...NUMBER, parameterName: "more" },
        returnType: STRING,
      },
    ]);
    expect(graph.spread.signatures).toMatchObject([
      { minimumParameters: 1, parameters: [{ parameterName: "a" }, { optional: true }] },
    ]);
  });

  test("a type parameter has one id, and stands as its constraint", () => {
    const [
      {
        parameters,
        returnType,
        typeParameters: [T, K],
      },
    ] = graph.first.signatures;
    const open = { typeName: "Unresolved", uniqueId: T.uniqueId };
    expect([...parameters, returnType]).toMatchObject([open, open, { ...STRING, uniqueId: K.uniqueId }, open]);
    expect(K).toMatchObject({ name: "K", constraint: STRING, default: literal("id") });
    expect(K.uniqueId).not.toBe(T.uniqueId);
  });

  test("a class has its modifiers and its constructor", () => {
    expect(graph.Scale).toMatchObject({
      declare: "class",
      staticProperties: { count: { ...NUMBER, modifiers: ["static"] } },
      properties: {
        tare: { modifiers: ["protected", "abstract"] },
        name: { modifiers: ["public"] },
        zero: { modifiers: ["async"] },
      },
      signature: { minimumParameters: 1, parameters: [STRING, BOOLEAN] },
    });
  });

  test("a default export and a re-export", () => {
    expect(graph.values).toMatchObject({ declare: "default", exportedAs: ["default"], properties: { on: BOOLEAN } });
    expect(graph.Parcel).toMatchObject({ declare: "transited", exportedAs: ["Package"], typeName: "Object" });
  });
});

test("inlining counts the levels back to a parent", () => {
  const graph = find("cycles.ts", { references: "inline", symbols: ["Self", "Hen", "Numbers"] });
  const circular = (level) => ({ typeName: "CircularReference", level });
  expect(graph.Self.properties).toEqual({
    me: circular(1),
    kids: { typeName: "Array", items: circular(2) },
    next: { typeName: "Union", items: [UNDEFINED, circular(2)], optional: true },
    age: {
      typeName: "Union",
      items: [{ ...NUMBER, constraints: { minimum: 0 } }],
      constraints: { minimum: 1 },
      description: "Years.",
    },
  });
  expect(graph.Hen.properties.egg).toEqual({ typeName: "Object", properties: { hen: circular(2) } });
  expect(Object.keys(graph)).toEqual(["Self", "Hen", "Numbers", "Maker"]);
});

test("circular generics work, and a default that does not fit is documentation", () => {
  const { Maker, Numbers, Defaults } = find("cycles.ts");
  expect(Maker.properties.make.signatures[0].typeParameters[0].default.uniqueId).toBe(Maker.typeParameters[0].uniqueId);
  expect(Numbers.properties.make.signatures[0].typeParameters[0].default).toEqual(NUMBER);
  expect(Numbers.properties.map.signatures[0].returnType).toMatchObject({
    id: "Maker",
    typeArguments: [{ typeName: "Unresolved" }],
  });
  expect(Defaults.properties.count).not.toHaveProperty("default");
});

test("two declarations of one name keep their ids in any order of files", () => {
  const graph = find(["b/item.ts", "a/item.ts"]);
  expect([graph.Item.fileName, graph.Item$2.fileName]).toEqual([`${cwd}/a/item.ts`, `${cwd}/b/item.ts`]);
  expect(find("*/item.ts")).toEqual(graph);
});

test("the tsconfig and compiler options can be given", () => {
  const count = (options) =>
    find("cycles.ts", { symbols: ["Defaults"], tsconfigFile: "loose.json", ...options }).Defaults.properties.count
      .typeName;
  expect([count({}), count({ compilerOptions: { exactOptionalPropertyTypes: false } })]).toEqual(["Number", "Union"]);
});

test("findDeclaration gives one with all that it needs", () => {
  const { declaration, schema } = findDeclaration("Egg", { cwd, files: ["cycles.ts", "broken.ts"] });
  expect([declaration, Object.keys(schema)]).toEqual([schema.Egg, ["Egg", "Hen"]]);
  expect(findDeclaration("Units.Unit", { cwd, files: ["values.ts"] }).declaration.name).toBe("Units.Unit");
  expect(findDeclaration("Package", { cwd, files: ["values.ts"] }).declaration.name).toBe("Parcel");
});

test("bad input throws an error that names the cause", () => {
  expect(() => findDeclaration("parsel", { cwd, files: ["sample.ts"] })).toThrow(
    'no declaration named "parsel". Did you mean "Parcel"?',
  );
  expect(() => find("broken.ts")).toThrow('broken.ts:1:22 - Cannot find the name "Missing"');
  expect(() => find("absent.ts")).toThrow("No input file matches");
  expect(() => findManyDeclarations({})).toThrow('"files" must be a list');
});
