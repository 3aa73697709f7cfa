import { expect, test, vi } from "vitest";
import * as functions from "../../src/compile/functions.js";
import * as members from "../../src/extract/aliases/members.js";
import { generateIn, load, temporaryProject } from "../support/generate.js";

/** Stands for a fault in typegen: each of two stages throws at one name. */
function plantFaults() {
  const [{ propertiesOf }, { define }] = [members, functions];
  vi.spyOn(members, "propertiesOf").mockImplementation((...args) => {
    const properties = propertiesOf(...args);
    if (properties.some(({ name }) => name === "tripsExtraction")) throw new TypeError("first stage");
    return properties;
  });
  vi.spyOn(functions, "define").mockImplementation((definition, bodies) => {
    if (definition.subject.shape?.hint === "TripsCompiling") throw new TypeError("second stage");
    return define(definition, bodies);
  });
}

test("a type on which typegen fails is skipped with its users, and the others are written", async () => {
  plantFaults();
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
