import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { judgeProject } from "../../bench/corpus/judge/project.js";
import { generateIn, temporaryProject } from "../support/generate.js";
import { FUZZ_SCALE } from "../support/random-numbers.js";

test("the compiler, a round trip and Ajv agree with schemas of published types, on sample values", async () => {
  const folder = temporaryProject({
    "src/geojson.ts": 'export type * from "geojson";',
    "src/estree.ts": 'export type { Literal, Comment, SourceLocation, ImportDeclaration, Pattern } from "estree";',
    "src/configs.ts": 'export type { PackageJson, TsConfigJson, JsonValue } from "type-fest";',
  });
  await generateIn(folder);
  const findings = await judgeProject(folder, { types: 40 * FUZZ_SCALE, values: 40 * FUZZ_SCALE, seed: 1 });
  expect(findings.unexplained).toEqual([]);
  expect(findings.types).toBeGreaterThan(30);
  expect(findings.refused / findings.values).toBeGreaterThan(0.15);
  expect(findings.refused / findings.values).toBeLessThan(0.6);
});

test("the judge reports a schema that is too lax, too strict or loses a key", async () => {
  const source = (lax, strict) => `
    export interface Lax { items: { size: ${lax} }[] }
    export interface Strict { size: ${strict} }
    export interface Lossy { kept: 1; lost: 2 }
    enum Color { Red = "red" }
    export interface Documented { color: Color; id: string & { __brand: "Id" }; options: { deep?: boolean } }`;
  const folder = temporaryProject({ "src/types.ts": source("number | null", "number") });
  await generateIn(folder);
  writeFileSync(join(folder, "src/types.ts"), source("number", "unknown"));
  const module = join(folder, "gen/types.schema.ts");
  const lossy = "export const LossySchema = { ...Whole, parseJson: () => ({ kept: 1 }) };";
  writeFileSync(module, readFileSync(module, "utf8").replace("export const LossySchema", "const Whole") + lossy);

  const { unexplained, explained } = await judgeProject(folder, { types: 4, values: 60, seed: 1 });
  expect(unexplained.join("\n")).toMatch(/^Lax: is takes what the compiler refuses at \.items\[\d\]\.size/m);
  expect(unexplained.join("\n")).toMatch(/^Strict: the compiler takes what is refuses at size/m);
  expect(unexplained.join("\n")).toMatch(/^Lossy: parseJson\(stringify\(value\)\)/m);
  expect(unexplained.join("\n")).not.toContain("Documented");
  expect(Object.keys(explained)).toContain("compiler: an enum's member is its value");
});
