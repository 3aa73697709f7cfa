import { expect, test } from "vitest";
import { createGenerator, generate } from "../../src/project/generate.js";
import { projectFolder } from "../extract/support.js";
import { contents } from "../support/cli.js";
import { writeFiles } from "../support/generate.js";
import { FUZZ_SCALE, seeded } from "../support/random-numbers.js";
import { randomCase } from "../support/random-types.js";

/** Modules that write the same nameless type must not depend on which of them was compiled first. */
const NAMELESS = [
  "string[] & Meta",
  "Partial<Meta> | null",
  "Record<string, Meta[]>",
  '{ kind: "a"; at: Date } | { kind: "b"; meta?: Meta }',
  "[Meta, ...bigint[]]",
  "Page<Meta>",
  "Page<{ id: number } & Meta>",
  "Map<string, Set<Meta>>",
  "Omit<Drawn, never> | Drawn[]",
];
const MODULES = ["a", "b", "c", "d"];
const ROUNDS = 12;

function sourceOf(random, name) {
  const members = ["one", "two"].map((key) => `${key}: ${random.pick(NAMELESS)}`).join("; ");
  const other = random.pick(MODULES);
  return `import type { Drawn, Meta, Page } from "${random.pick(["./meta.js", "../lib/meta.js"])}";
    export interface Main { ${members}; other?: import("./${other}.js").Main }
    ${random.chance(0.5) ? `export type ${name.toUpperCase()} = ${random.pick(NAMELESS)};` : ""}`;
}

function metaOf(random) {
  const { name, source } = randomCase(random.pick([1, 2, 3, 4, 5, 6, 7, 8, 9]), { tags: true });
  return `${source}
    export type Drawn = { value: ${name} };
    export interface Meta { ${random.pick(["total?: number", "/** @default 1 */ total: number", "since?: Date"])} }
    export interface Page<T> { items: T[] }`;
}

test.each(Array.from({ length: Math.ceil(2 * FUZZ_SCALE) }, (_, seed) => seed))(
  "after each edit of series %i, a watch has what a cold run writes, and says the same",
  (seed) => {
    const random = seeded(seed);
    const edits = {
      ...Object.fromEntries(MODULES.map((name) => [`src/${name}.ts`, () => sourceOf(random, name)])),
      "src/meta.ts": () => metaOf(random),
      "lib/meta.ts": () => metaOf(random),
    };
    const names = Object.keys(edits);
    const cwd = projectFolder(Object.fromEntries(names.map((name) => [name, edits[name]()])));
    const watching = createGenerator({ cwd, inputs: "src" });
    watching.run();
    for (let round = 0; round < ROUNDS; round++) {
      const name = random.pick(names);
      writeFiles(cwd, { [name]: edits[name]() });
      const { files: _warm, ...warm } = watching.run(new Set([`${cwd}/${name}`])).result;
      const { files: _cold, ...cold } = generate({ cwd, inputs: "src", out: "cold", cache: false });
      expect(warm, name).toEqual({ ...cold, success: true });
      expect(contents(cwd), name).toEqual(contents(cwd, "cold"));
    }
  },
);
