import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repository, temporaryFolder, temporaryProject } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";

// `expectTypeOf` and `@ts-expect-error` say nothing until a compiler reads them.
test.each([5, 7])("TypeScript %i accepts the typed tests", (version) => {
  // Against the built declarations, as users see them.
  const typed = join(repository, "tests/builder/typed");
  const withBuilt = (name) =>
    readFileSync(join(typed, name), "utf8").replace(/"\.\.\/\.\.\/\.\.\/(.*)"/g, (_, path) =>
      JSON.stringify(join(repository, "dist", path)),
    );
  const files = Object.fromEntries(readdirSync(typed).map((name) => [`typed/${name}`, withBuilt(name)]));
  const compilerOptions = {
    lib: ["es2023"],
    types: ["node"],
    erasableSyntaxOnly: false,
    noPropertyAccessFromIndexSignature: false,
  };
  expect(typeErrors(temporaryProject(files), { version, include: ["typed"], compilerOptions })).toEqual([]);
});

const LIBRARY = `
import { And, apiS, arrayS, compile, dictionaryS, Exclude, type Infer, intS, literalS, Omit, objectS, Partial, Pick, recursiveS, Required, Type, validateWith }
  from "typegen/builder";

export const simple = [Type.Int.min(0), Type.Date, Type.String.Int.positive().orZero(), Type.String.matching(/a/), Type.Function] as const;
export const record = Type.Record({ a: Type.Option(Type.Literal(1, 2)), b: Type.Map(Type.String, Type.Dict(Type.InstanceOf(Error))) });
export const tree = Type.Recursive((self) => Type.Record({ parts: Type.Array(self) }));
export const row = objectS({ id: intS.byDefault(1).optional, kind: literalS("a").notNull, next: recursiveS });
export const rows = row.extend({ all: arrayS(recursiveS), byName: dictionaryS(record) });
export const facades = [row.notNull.extend({ n: intS }), row.optional.extend({ n: intS })] as const;
export const derived = [And(record, row), Pick(row, "id"), Omit(tree, "parts"), Partial(record), Required(row)] as const;
export const rest = Exclude(Type.OneOf(Type.Int, Type.String), Type.Int);
export const api = apiS({ folder: { call: { args: [row, record], retVal: intS } } });
export const members = [api.metadata.implementation, compile(record), validateWith(record, 1), record.meta, row.metadata] as const;
export const values = [tree.parse(1), rows.parse(1), derived[4].parse(1), record.parse(1), tree.type, rest.parse(1)] as const;
export type Tree = Infer<typeof tree>;
`;

test("a library that exports built schemas can write its declarations", () => {
  const folder = temporaryFolder({
    "package.json": '{ "type": "module" }',
    "library.ts": LIBRARY,
    "node_modules/typegen/package.json": readFileSync(join(repository, "package.json")),
  });
  const tsc = join(repository, "node_modules/typescript-7/bin/tsc");
  const options =
    "--ignoreConfig --strict --declaration --emitDeclarationOnly --noCheck --module nodenext --target es2023";
  const paths = ["--rootDir", ".", "--outDir", join(folder, "node_modules/typegen/dist"), "src/builder/index.ts"];
  execFileSync(process.execPath, [tsc, ...options.split(" "), ...paths], { cwd: repository });
  expect(typeErrors(folder, { include: ["library.ts"], compilerOptions: { skipLibCheck: false } })).toEqual([]);
});
