import { beforeAll, describe, expect, test } from "vitest";
import { intS, objectS, stringS, Type, toTsType } from "../../src/builder/index.js";
import { generateIn, load, temporaryProject, writeFiles } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";

const oneLine = (schema, options?) => toTsType(schema, options).replace(/\s+/g, " ").trim();

describe("a built schema", () => {
  const home = () => Type.Record({ city: Type.String }).meta.title("Home Address");
  const user = () => Type.Record({ home: home(), tags: Type.Option(Type.Array(Type.String)) }).meta.title("User");

  test("is one exported type, named by its title", () => {
    const schema = Type.Record({ name: Type.String.meta.description("In full"), "shoe-size": Type.Number });
    expect(toTsType(schema.meta.title("Person"))).toBe(
      'export type Person = {\n  /**\n   * In full\n   */\n  name: string;\n  "shoe-size": number;\n};\n',
    );
    expect(oneLine(Type.Record({ a: Type.Null }))).toBe("export type RecordType = { a: null; };");
    expect(oneLine(objectS({ a: intS, b: stringS.optional }).notNull)).toContain(
      "{ /** * @integer * @round */ a: number | null; b?: string | null; }",
    );
  });

  test("modes", () => {
    expect(oneLine(user())).toBe("export type User = { home: { city: string; }; tags?: Array<string>; };");
    expect(oneLine(user(), { mode: "named-expanded" })).toBe(
      "type HomeAddress = { city: string; }; export type User = { home: HomeAddress; tags?: Array<string>; };",
    );
    expect(oneLine(user(), { mode: "fully-expanded" })).toBe(
      "type HomeAddress = { city: string; }; type ArrayType = Array<string>; export type User = { home: HomeAddress; tags?: ArrayType; };",
    );
  });

  test.each([
    ["main", ["User"]],
    ["named", ["HomeAddress", "User"]],
    ["all", ["HomeAddress", "ArrayType", "User"]],
    ["none", []],
  ])("exports: %s", (exports, names) => {
    const text = toTsType(user(), { mode: "fully-expanded", exports, declaration: true });
    expect(text.match(/(?<=export declare type )\w+/g) ?? []).toEqual(names);
    expect(text.match(/declare type/g)).toHaveLength(3);
  });

  test("two types with one title", () => {
    const mode = "named-expanded";
    const clash = Type.Tuple(home(), Type.Array(Type.Null).meta.title("HomeAddress"));
    expect(() => toTsType(clash, { mode })).toThrow("Duplicate type name: HomeAddress");
    expect(oneLine(clash, { mode, onDuplicateName: "rename" })).toContain("= [HomeAddress, HomeAddress1];");
    expect(oneLine(Type.Tuple(home(), home()), { mode })).toContain("= [HomeAddress, HomeAddress];");
  });

  test("a recursive type names itself", () => {
    const tree = Type.Recursive((self) => Type.Record({ kids: Type.Array(self) }).meta.title("Tree"));
    expect(oneLine(tree)).toBe("export type Tree = { kids: Array<Tree>; };");
  });

  test("a part that is used twice at every level stays small", () => {
    let schema = Type.String;
    for (let level = 0; level < 40; level++) schema = Type.Tuple(schema, schema);
    expect(toTsType(schema).length).toBeLessThan(5000);
  });

  describe("with parts that are declared elsewhere", () => {
    class Shape {}
    const Size = { Small: "s", Large: "l" };
    const parts = () => [
      Type.Enum(Size).meta.enumName("Size"),
      Type.EnumMember(Size.Small).meta.enumName("Size").meta.memberName("Small"),
      Type.InstanceOf(Shape),
      Type.Custom(() => true),
      Type.Function,
    ];

    test("they go by their names", () => {
      const pattern = Type.String.matching(/^#/).meta.tsPattern("#${string}");
      expect(oneLine(Type.Tuple(...parts(), Type.Enum(Size)))).toBe(
        'export type Tuple = [Size, Size.Small, InstanceType<typeof Shape>, unknown, (...args: any[]) => unknown, "s" | "l"];',
      );
      expect(oneLine(pattern)).toBe("/** * @pattern ^# */ export type StringType = `#${string}`;");
    });

    test("getExternalTypeImport is given the built types themselves", () => {
      const given = parts();
      const imports = [
        { typeName: "Size", path: "./size.js" },
        { typeName: "Size", path: "./size.js" },
        { typeName: "Figure", originalName: "Shape", path: './a"b.js' },
        { typeName: "Global" },
        { typeName: "handler", path: "./size.js", valueImport: true },
      ];
      expect(toTsType(Type.Tuple(...given), { getExternalTypeImport: (type) => imports[given.indexOf(type)] })).toBe(
        'import type { Size, handler } from "./size.js";\nimport type { Shape as Figure } from "./a\\"b.js";\n\n' +
          "export type Tuple = [Size, Size.Small, InstanceType<typeof Figure>, Global, typeof handler];\n",
      );
    });
  });

  test("a wrong use is a TypeError", () => {
    expect(() => toTsType({})).toThrow("toTsType: expected a schema");
    expect(() => toTsType(Type.Null, { mode: "wide" })).toThrow("toTsType, mode: expected one of compact");
    expect(() => toTsType(Type.Enum({ A: 1 }).meta.enumName("a; b"))).toThrow("the name of a type");
  });
});

describe("a generated schema", () => {
  const TYPES = {
    Leaves: "[any, unknown, void, null, undefined, boolean, bigint, symbol, object, {}, -1.5, -7n, true, never[]]",
    BuiltIns:
      "[Date, RegExp, ArrayBuffer, Uint8Array, Promise<1>, Set<1>, Map<1, 2>, ReadonlySet<1>, ReadonlyMap<1, 2>, readonly 1[]]",
    Texts: '["\\"`${\\u2028*/", `a\\`\\${b}\\\\${number}\\n${bigint}`, Uppercase<string>, `id-${Capitalize<string>}`]',
    Tuples:
      "[[], readonly [a: 1, b?: 2 | 3, ...c: 4[]], [1, (2 | 3)?], [...1[], 2], [(() => void)?], [(readonly [1])?]]",
    Keys: '{ readonly a?: 1; "b c": 2; 3: 4; __proto__: 5; new: 6; [Symbol.iterator]: () => 7 }',
    Records:
      '[Record<string, 1>, Record<"a" | "b", 1>, Record<number, 1>, { [key: `x-${string}`]: 1 }, { a: 1; [key: string]: unknown }]',
    Calls:
      "[(a: 1, b?: 2, ...c: 3[]) => void, (() => 1) | null, new (a: 1) => Date, { (a: 1): 1; (a: 2): 2; size: 3 }, (...a: [...1[], 2]) => 3]",
    Generic: "<T extends { id: 1 }, U = T>(a: T, b: U[]) => Stream<U>",
    Mixed: "(string[] & { index: number }) | 1",
    Nested: "{ [key: string]: Nested | number }",
  };
  const SOURCE = `
    interface Stream<T> { map<U>(f: (x: T) => U): Stream<U> }
    ${Object.entries(TYPES)
      .map(([name, text]) => `export type ${name} = ${text};`)
      .join("\n")}
    enum Level { Low, High = "high" }
    /** @format email */
    type Email = string;
    /** One of us.
     * @deprecated Use Person */
    export interface User {
      /** @minimum 18 Adults only
       * @default 21 */
      age: number;
      mail: Email[];
      level: Level;
    }
    export interface Page<T> { items: T[] }`;
  let folder;
  let module;
  beforeAll(async () => {
    folder = temporaryProject({ "src/types.ts": SOURCE });
    await generateIn(folder);
    module = await load(folder, "gen/types.schema.ts");
  });

  test("keeps its names, comments and tags", () => {
    expect(oneLine(module.UserSchema, { mode: "named-expanded" })).toBe(
      '/** * @format email */ type Email = string; type Level = 0 | "high"; /** * One of us. * @deprecated Use Person */ ' +
        "export type User = { /** * @minimum 18 Adults only * @default 21 */ age: number; mail: Array<Email>; level: Level; };",
    );
    expect(oneLine(module.PageSchema(Type.Null))).toMatch(/^export type Page\w+ = \{ items: Array<null>; \};$/);
    const getExternalTypeImport = (type) =>
      type.kind === "enumUnion" ? { typeName: "Level", path: "./level.js" } : undefined;
    expect(oneLine(module.UserSchema, { getExternalTypeImport })).toMatch(
      /^import type \{ Level \}.* level: Level; \};$/,
    );
  });

  test("of any kind is, to the compiler, the type that it came from", () => {
    const files = ["compact", "fully-expanded"].flatMap((mode) =>
      Object.keys(TYPES).map((name) => [
        `printed/${name}-${mode}.ts`,
        `${toTsType(module[`${name}Schema`], { mode })}
        import type { ${name} as Source } from "../src/types.js";
        export const there = (value: Source): ${name} => value;
        export const back = (value: ${name}): Source => value;`,
      ]),
    );
    writeFiles(folder, Object.fromEntries(files));
    const compilerOptions = { erasableSyntaxOnly: false, noUnusedLocals: false, exactOptionalPropertyTypes: false };
    expect(typeErrors(folder, { include: ["printed"], compilerOptions })).toEqual([]);
  });
});

test("a type may have the title of its import", () => {
  class Shape {}
  const slug = () => Type.Custom((value) => typeof value === "string").meta.title("Slug");
  const getExternalTypeImport = ({ kind }) => ({ typeName: kind === "custom" ? "Slug" : "Shape", path: "./own.js" });
  const print = (type, options?) => toTsType(type, { getExternalTypeImport, ...options });
  expect(print(slug())).toBe('import type { Slug } from "./own.js";\n\nexport type { Slug };\n');
  expect(print(slug(), { exports: "none" })).toBe('import type { Slug } from "./own.js";\n');
  expect(print(Type.InstanceOf(Shape).meta.title("Shape"))).toBe(
    'import type { Shape as ImportedShape } from "./own.js";\n\nexport type Shape = InstanceType<typeof ImportedShape>;\n',
  );
  expect(print(Type.Array(slug()).meta.title("Slug"))).toContain("export type Slug = Array<ImportedSlug>;");
});
