import { expect, test, vi } from "vitest";
import { generateIn, load, temporaryProject } from "../support/generate.js";

/** Stands for a fault in typegen: each stage throws at a property of one name. */
vi.mock("../../src/extract/aliases/members.js", async (original) => {
  const members = await original();
  const propertiesOf = (...args) => {
    const properties = members.propertiesOf(...args);
    if (properties.some(({ name }) => name === "tripsExtraction")) throw new TypeError("first stage");
    return properties;
  };
  return { ...members, propertiesOf };
});

vi.mock("../../src/compile/functions.js", async (original) => {
  const functions = await original();
  const define = (definition) => {
    if (definition.hint.includes("TripsCompiling")) throw new TypeError("second stage");
    return functions.define(definition);
  };
  return { ...functions, define };
});

test("a type on which typegen fails is skipped with its users, and the others are written", async () => {
  const folder = temporaryProject({
    "src/a.ts": `import type { First, TripsCompiling, Fine } from "./b.js";
      export interface UsesFirst { first: First } export interface UsesSecond { second: TripsCompiling }
      export interface Mentions { fine: Fine; run(first: First, second: TripsCompiling): void }`,
    "src/b.ts": `export interface First { tripsExtraction: 1 } export interface TripsCompiling { a: { b: 1 } }
      export interface Fine { name: string }`,
  });
  const { diagnostics, types } = await generateIn(folder);
  expect(diagnostics.map(({ message }) => message.replace(/ is skipped.*typegen failed on it/, "")).sort()).toEqual([
    "First (first stage).",
    "TripsCompiling (second stage).",
    "UsesFirst (first stage).",
    "UsesSecond (second stage).",
  ]);
  const { isMentions, MentionsSchema } = await load(folder, "gen/a.schema.ts", "gen/b.schema.ts");
  expect([types, isMentions({ fine: { name: "a" }, run() {} }), isMentions({ fine: {}, run() {} })]).toEqual([
    2,
    true,
    false,
  ]);
  expect(MentionsSchema.declaration.name).toBe("Mentions");
});
