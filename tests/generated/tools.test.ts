import { join } from "node:path";
import javascript from "@eslint/js";
import { build } from "esbuild";
import { ESLint } from "eslint";
import ts from "typescript";
import typescript from "typescript-eslint";
import { expect, test } from "vitest";
import { contents, run } from "../support/cli.js";
import { generateIn, repository, temporaryProject } from "../support/generate.js";

const SOURCE = `/**
 * Someone who can sign in, as \`@ts-expect-error\` is not.
 *
 * Not a *\\/ group.
 */
export interface User { id: 1n }
export type Page<T = User> = T[];`;

test.each([
  ["no rule that the output breaks", { languageOptions: { parser: typescript.parser } }],
  ["the recommended rules", [javascript.configs.recommended, ...typescript.configs.strict]],
])("ESLint with %s has no warning", async (_, config) => {
  const cwd = temporaryProject({ "src/user.ts": SOURCE });
  await generateIn(cwd, { only: "is" });
  const overrideConfig = [{ files: ["**/*.ts"], linterOptions: { reportUnusedDisableDirectives: "error" } }, config];
  const results = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig: overrideConfig.flat() }).lintFiles(
    "gen",
  );
  expect(results).toHaveLength(7);
  expect(results.flatMap(({ messages }) => messages)).toEqual([]);
});

test("Biome has no warning", async () => {
  const cwd = temporaryProject({ "src/user.ts": SOURCE });
  await generateIn(cwd);
  const biome = run(cwd, process.execPath, [
    join(repository, "node_modules/@biomejs/biome/bin/biome"),
    "ci",
    "--error-on-warnings",
    "gen",
  ]);
  expect(biome.stdout + biome.stderr).toContain("Checked 7 files");
  expect(biome.status).toBe(0);
});

test("an editor shows what each export does, then the type's description, and offers no helper", async () => {
  const cwd = temporaryProject({ "src/user.ts": SOURCE });
  await generateIn(cwd);
  const rootNames = Object.keys(contents(cwd)).map((name) => `${cwd}/gen/${name}`);
  const program = ts.createProgram({ rootNames, options: { lib: ["lib.es5.d.ts"], types: [] } });
  const checker = program.getTypeChecker();
  const exportsOf = (name) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(`${cwd}/gen/${name}.ts`)));
  const offered = (name) => exportsOf(name).filter((symbol) => !/^[$_]/.test(symbol.name));

  const shown = offered("user.schema").map((symbol) => [
    symbol.name,
    ts.displayPartsToString(symbol.getDocumentationComment(checker)),
  ]);
  expect(shown).toHaveLength(18);
  for (const [name, text] of shown)
    expect(text).toMatch(name.includes("User") ? /`User`.*\n\nSomeone who.*\n\nNot a .* group\.$/ : /`Page`/);

  const names = (name) => offered(name).map((symbol) => symbol.name);
  expect(["runtime", "schema", "compose", "models", "openapi"].flatMap((it) => names(`_typegen/${it}`))).toEqual([]);
  for (const symbol of exportsOf("_typegen/index")) {
    expect(checker.getAliasedSymbol(symbol).getDocumentationComment(checker), symbol.name).not.toEqual([]);
  }
});

test("a bundle that calls nothing holds nothing, though the helpers are in a few large files", async () => {
  const cwd = temporaryProject({ "src/user.ts": SOURCE });
  await generateIn(cwd);
  const stdin = { contents: 'import "./gen/user.schema.ts"; import "./gen/_typegen/index.ts";', resolveDir: cwd };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, write: false, format: "esm" });
  expect(outputFiles[0].text).toBe("");
});
