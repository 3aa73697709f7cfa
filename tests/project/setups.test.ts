import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { openProject } from "../../src/project/open.js";
import { contents, modules, read, run, typegen } from "../support/cli.js";
import { generateIn, load, repository, temporaryFolder, temporaryProject, writeFiles } from "../support/generate.js";
import { COMPILERS } from "../support/tsc.js";

const ESM = '{ "type": "module" }';
const SMALL = { target: "es2022", lib: ["es2022"], types: [], skipLibCheck: true };
const config = (options, rest = {}) => JSON.stringify({ compilerOptions: { ...SMALL, ...options }, ...rest });
const ID = "export type Id = number;";
const user = (from) => `import type { Id } from "${from}";\nexport interface User { id: Id }`;

/** Each has a `User` whose `id` is a number. `compiler` is the user's own, which must accept the output. */
const SETUPS = {
  "no tsconfig": { files: { "src/id.ts": ID, "src/user.ts": user("./id") }, imports: "../src/user.js" },
  "comments, trailing commas and extends from a package": {
    files: {
      "package.json": ESM,
      "tsconfig.json":
        '\uFEFF// ours\n{ "extends": "@acme/tsconfig/base.json", /* all */ "include": ["src", "gen",], }',
      "node_modules/@acme/tsconfig/base.json": config({ module: "nodenext", verbatimModuleSyntax: true }),
      "src/id.ts": ID,
      "src/user.ts": user("./id.js"),
    },
    imports: "../src/user.js",
    compiler: 7,
  },
  "a solution-style tsconfig with paths, and .tsx": {
    files: {
      "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      "tsconfig.app.json": config(
        { module: "esnext", moduleResolution: "bundler", jsx: "preserve", paths: { "@/*": ["./src/*"] } },
        { include: ["src"] },
      ),
      "src/id.ts": ID,
      "src/user.tsx": `${user("@/id")}\nexport const view = () => <p />;`,
    },
    imports: "../src/user",
  },
  "CommonJS, baseUrl, strict off and options of TypeScript 5": {
    files: {
      "tsconfig.json": config({
        module: "commonjs",
        moduleResolution: "node",
        baseUrl: "src",
        strict: false,
        noImplicitAny: true,
        downlevelIteration: true,
      }),
      "src/id.ts": ID,
      "src/user.ts": user("id"),
    },
    imports: "../src/user",
    compiler: 5,
  },
  "options that the bundled compiler does not know, and a path that exports hide": {
    files: {
      "tsconfig.json": config({
        module: "commonjs",
        checkers: 4,
        lib: ["es2022", "es2031"],
        importsNotUsedAsValues: "error",
      }),
      "node_modules/ids/package.json": '{ "exports": "./index.js" }',
      "node_modules/ids/dist/id.d.ts": ID,
      "src/user.ts": user("ids/dist/id"),
    },
    imports: "../src/user",
  },
  "the import condition of a package, and subpath imports": {
    files: {
      "package.json": '{ "type": "module", "imports": { "#id": "ids" } }',
      "tsconfig.json": config({ module: "nodenext" }),
      "node_modules/ids/package.json": '{ "exports": { "import": "./id.d.mts", "require": "./id.d.cts" } }',
      "node_modules/ids/id.d.mts": ID,
      "node_modules/ids/id.d.cts": "export type Id = string;",
      "src/user.ts": user("#id"),
    },
    imports: "../src/user.js",
    compiler: 7,
  },
  ".cts and .d.ts in a CommonJS package": {
    files: { "tsconfig.json": config({ module: "node16" }), "src/id.d.ts": ID, "src/user.cts": user("./id") },
    imports: "../src/user.cjs",
    compiler: 7,
  },
  ".mts in a CommonJS package with verbatimModuleSyntax": {
    files: {
      "tsconfig.json": config({ module: "nodenext", verbatimModuleSyntax: true }),
      "src/id.d.mts": ID,
      "src/user.mts": user("./id.mjs"),
    },
    imports: "../src/user.mjs",
    output: "gen/user.schema.mts",
    compiler: 7,
  },
  "Node's type stripping": {
    files: {
      "package.json": ESM,
      "tsconfig.json": config({ module: "nodenext", allowImportingTsExtensions: true, erasableSyntaxOnly: true }),
      "src/id.d.ts": ID,
      "src/user.ts": user("./id.js"),
    },
    imports: "../src/user.ts",
    compiler: 7,
  },
  "globals, augmentations and @types that no input imports": {
    files: {
      "tsconfig.json": config({ types: undefined }),
      "node_modules/@types/ids/index.d.ts": "type Serial = number;",
      "types/script.ts": "type Count = Serial;",
      "types/global.ts": "export {};\ndeclare global { type Id = Count }",
      "types/more.ts": 'import "../src/user";\ndeclare module "../src/user" { interface User { id: Id } }',
      "src/user.ts": "export interface User {}",
    },
    imports: "../src/user",
  },
  "a global from a package that only another file imports": {
    files: {
      "tsconfig.json": config({ moduleResolution: "bundler" }),
      "node_modules/ids/index.d.ts": `${ID} export as namespace Ids;`,
      "app/main.ts": 'import type { Id } from "ids";\nexport const id: Id = 1;',
      "src/user.ts": "export interface User { id: Ids.Id }",
    },
    imports: "../src/user",
  },
  "a source folder that is a link": {
    files: { "tsconfig.json": config({ module: "nodenext" }), "shared/id.ts": ID, "shared/user.ts": user("./id.js") },
    links: { src: "shared" },
    imports: "../src/user",
  },
  "a pnpm workspace": {
    files: {
      "tsconfig.json": config({ moduleResolution: "bundler" }, { include: ["src", "gen"] }),
      "packages/ids/package.json": '{ "name": "ids", "exports": "./index.ts" }',
      "packages/ids/index.ts": 'export type { Id } from "serial";',
      "node_modules/.pnpm/serial@1.0.0/node_modules/serial/index.d.ts": ID,
      "src/user.ts": user("ids"),
    },
    links: {
      "node_modules/ids": "packages/ids",
      "packages/ids/node_modules/serial": "node_modules/.pnpm/serial@1.0.0/node_modules/serial",
    },
    imports: "../src/user",
    compiler: 7,
  },
  "a referenced project that is not built yet": {
    files: {
      "tsconfig.json": config({ module: "nodenext" }, { include: ["src"], references: [{ path: "packages/ids" }] }),
      "packages/ids/package.json": '{ "name": "ids", "types": "dist/index.d.ts" }',
      "packages/ids/tsconfig.json": config({ module: "nodenext", composite: true, rootDir: "src", outDir: "dist" }),
      "packages/ids/src/index.ts": ID,
      "src/user.ts": user("ids"),
    },
    links: { "node_modules/ids": "packages/ids" },
    // The compiler reads the path of such a link as a regular expression.
    home: "app",
    imports: "../src/user",
  },
};

test.each(Object.entries(SETUPS))(
  "%s",
  async (_, { files, links = {}, home = "my (é) [app]", imports, output = "gen/user.schema.ts", compiler }) => {
    const inFolder = Object.entries({ "package.json": "{}", ...files }).map(([name, text]) => [
      `${home}/${name}`,
      text,
    ]);
    const folder = join(temporaryFolder(Object.fromEntries(inFolder)), home);
    for (const [link, target] of Object.entries(links)) {
      mkdirSync(dirname(join(folder, link)), { recursive: true });
      symlinkSync(join(folder, target), join(folder, link), "junction");
    }
    expect(typegen(folder, ["src/**/*"])).toMatchObject({ status: 0, stderr: "" });
    expect(read(folder, output)).toContain(` from "${imports}";`);
    const { isUser } = await load(folder, output);
    expect([{ id: 1 }, { id: "1" }, { id: null }, {}].map(isUser)).toEqual([true, false, false, false]);
    if (!compiler) return;
    const tsc = join(repository, "node_modules", COMPILERS[compiler], "bin/tsc");
    expect(run(folder, process.execPath, [tsc, "--noEmit"])).toMatchObject({ status: 0, stdout: "" });
  },
);

test("a file gives the same output however it was saved", async () => {
  const source = "/** Café\n * crème */\nexport type Drink = `thé\n${number}`;\n";
  const utf16 = Buffer.from(`\uFEFF${source}`, "utf16le");
  const forms = [
    source,
    `\uFEFF${source}`,
    source.replaceAll("\n", "\r\n"),
    utf16,
    utf16.subarray(2),
    Buffer.from(utf16).swap16(),
  ];
  const folder = temporaryProject(Object.fromEntries(forms.map((form, index) => [`src/form${index}.ts`, form])));
  await generateIn(folder);
  const texts = modules(folder).map((name) => read(folder, `gen/${name}`).replace(/form\d/g, ""));
  expect(texts).toEqual(forms.map(() => texts[0]));
  expect((await load(folder, "gen/form3.schema.ts")).isDrink("thé\n1")).toBe(true);
});

test("a file in a legacy code page is a warning at the first misread character", async () => {
  const folder = temporaryProject({ "src/a.ts": Buffer.from('export type A =\n  "thé";', "latin1") });
  expect((await generateIn(folder)).diagnostics).toMatchObject([
    { severity: "warning", message: expect.stringContaining("not UTF-8"), position: { line: 2, column: 6 } },
  ]);
});

test("the first run equals the second, when the sources import the output", async () => {
  const folder = temporaryProject({
    "src/form.ts": `import type { Issue } from "../gen/_typegen/index.js";
      import { isForm } from "../gen/form.schema.js";
      export * from "../gen/form.schema.js";
      export interface Form { issues: Issue[] }
      export const valid = isForm({});`,
  });
  expect((await generateIn(folder)).diagnostics).toEqual([]);
  const first = contents(folder);
  await generateIn(folder);
  expect(contents(folder)).toEqual(first);
  expect((await load(folder, "gen/form.schema.ts")).isForm({ issues: [{}] })).toBe(false);
});

test.each([
  ['{\n  "compilerOptions": { "strict" true }\n}', 2, "':' expected"],
  ['{\n\n  "extends": "./gone.json"\n}', 3, "gone.json"],
])("a broken tsconfig is an error with its place: %j", (text, line, message) => {
  const cwd = temporaryProject({ "tsconfig.json": text, "src/id.ts": ID });
  expect(generate({ cwd, inputs: "src" }).diagnostics[0]).toMatchObject({
    message: expect.stringContaining(message),
    position: { fileName: `${cwd}/tsconfig.json`, line },
  });
});

test.each([
  ["export type A = { at: Date; all: Map<string, B> }; type B = typeof b; const b = { c: undefined } as const;", false],
  ["export function log(): void { console.log(1) }", false],
  ["export type A = { home: URL };", true],
  ["const Request = 1; export type A = Request;", true],
  ["const made = () => new Blob([]); export type A = ReturnType<typeof made>;", true],
  ["export type A = keyof typeof globalThis;", true],
  ["export interface A { [Symbol.dispose](): void }", true],
  ['export type { Stats } from "node:fs";', true],
  ["export {}; declare global { interface Window { mine: 1 } }", true],
])("the platform's types are read only when they can matter: %s", (source, needed) => {
  const cwd = temporaryProject({ "tsconfig.json": config({ lib: ["es2022", "scripthost"] }), "src/a.ts": source });
  const files = openProject({ cwd, files: ["src"] })
    .sources.program()
    .getSourceFiles();
  expect(files.some(({ fileName }) => fileName.includes("scripthost"))).toBe(needed);
});

test.each([
  [{ ".pnp.cjs": "" }, "ids", "nodeLinker: node-modules"],
  [{ "ui/id.tsx": ID }, "../ui/id.js", '"jsx"'],
  [{}, "ids", "Install the package"],
])("with %j, an import of %s that does not resolve gets the advice %s", (files, from, advice) => {
  const cwd = temporaryFolder({
    ...files,
    "tsconfig.json": config({}, { include: ["src"] }),
    "src/user.ts": user(from),
  });
  expect(generate({ cwd, inputs: "src" }).diagnostics).toMatchObject([{ hint: expect.stringContaining(advice) }]);
});

test("an update of a package changes nothing while its types stay, and two copies stay apart", async () => {
  const installed = (folder, version, type) => ({
    [`${folder}/package.json`]: JSON.stringify({ name: "ids", version }),
    [`${folder}/index.d.ts`]: `// ${version}\nexport interface Id { value: ${type} }`,
  });
  const cwd = temporaryFolder({
    "tsconfig.json": config({}),
    "src/user.ts": user("ids"),
    ...installed("node_modules/ids", "1.0.0", "number"),
  });
  await generateIn(cwd);
  writeFiles(cwd, installed("node_modules/ids", "1.0.1", "number"));
  expect(generate({ cwd, inputs: "src", check: true }).success).toBe(true);

  writeFiles(cwd, {
    ...installed("node_modules/old/node_modules/ids", "1.0.0", "string"),
    "node_modules/old/index.d.ts": 'export type { Id } from "ids";',
    "src/user.ts": `${user("ids")} export interface User { old: import("old").Id }`,
  });
  await generateIn(cwd);
  const { isUser } = await load(cwd, "gen/user.schema.ts");
  expect([1, "a"].map((value) => isUser({ id: { value: 1 }, old: { value } }))).toEqual([false, true]);
});

test("a value that a package declares under a relative module name is not imported by that name", async () => {
  const cwd = temporaryFolder({
    "package.json": ESM,
    "tsconfig.json": config({ module: "preserve", strict: true, noEmit: true }),
    "node_modules/view/package.json": '{ "main": "index.js" }',
    "node_modules/view/index.js": "",
    "node_modules/view/index.d.ts": 'import "./next.js"; export interface Props { id: number }',
    "node_modules/view/next.d.ts":
      'export {}; declare module "." { const mark: unique symbol; interface Props { key?: typeof mark } }',
    "src/a.ts": 'import type { Props } from "view"; export interface A extends Props {}',
  });
  await generateIn(cwd);
  expect(run(cwd, process.execPath, [join(repository, "node_modules", COMPILERS[7], "bin/tsc")]).stdout).toBe("");
  expect((await load(cwd, "gen/a.schema.ts")).isA({ id: 1 })).toBe(true);
});

test.each([
  ["a src folder", "src/", "src/gen"],
  ["none", "", "gen"],
])("in Next.js's layout with %s, the import in the docs resolves", (_, src, out) => {
  const cwd = temporaryFolder({
    "package.json": "{}",
    "tsconfig.json": config({
      module: "esnext",
      moduleResolution: "bundler",
      noEmit: true,
      paths: { "@/*": [`./${src}*`] },
    }),
    [`${src}model/user.ts`]: "export interface User { id: number }",
    [`${src}app/page.ts`]: 'export { isUser } from "@/gen/model/user.schema";',
  });
  const command = `typegen ${src}model --out ${out}`;
  expect(read(repository, "docs/projects.md")).toContain(command);
  expect(typegen(cwd, command.split(" ").slice(1)).stderr).toBe("");
  expect(run(cwd, process.execPath, [join(repository, "node_modules", COMPILERS[7], "bin/tsc")]).stdout).toBe("");
});
