/** Seeded random types as subjects. A seed gives the same type and the same inputs in every run. */
import { join } from "node:path";
import type { Schema } from "../../templates/index.js";
import { writeFiles } from "../../tests/support/generate.js";
import { builtFrom } from "../../tests/support/random-built.js";
import { inputsOfCase } from "../../tests/support/random-inputs.js";
import { type RandomCase, randomCase } from "../../tests/support/random-types.js";
import { type Calls, callsOfFunctions, callsOfSchema, type Subject } from "./operations.js";
import { scratch } from "./release.js";
import { type Both, mapBoth, type Project, type Side } from "./sides.js";

/** A project, and what to compare once both sides have generated it. */
export interface Batch {
  name: string;
  prepare(): Project;
  subjects(sides: Both<Side>): Iterable<Subject>;
}

const TYPES_IN_BATCH = 100;

/** A project of one source, which can import the dev dependencies. */
export function projectOf(name: string, source: string, strictKeys = false): Project {
  const folder = join(scratch, "projects", name);
  const compilerOptions = { strict: true, module: "nodenext", target: "es2022", lib: ["es2022"], types: [] };
  const files = {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    "src/types.ts": source,
  };
  writeFiles(folder, files);
  return { folder, identity: files, strictKeys };
}

/** Of each four hundreds of seeds, the second has no tags, the third strict keys, and the last types with no JSON form. */
export function* randomBatches(first: number, last: number, samples: number): Iterable<Batch> {
  for (let number = Math.floor(first / TYPES_IN_BATCH); number * TYPES_IN_BATCH <= last; number++) {
    const all = Array.from({ length: TYPES_IN_BATCH }, (_, at) => number * TYPES_IN_BATCH + at);
    const seeds = all.filter((seed) => seed >= first && seed <= last);
    const types = { tags: number % 4 !== 1, json: number % 4 !== 3, wide: true, hooks: true, open: true };
    const strictKeys = number % 4 === 2;
    const cases = seeds.map((seed) => randomCase(seed, types));
    const name = `${seeds[0]}-${seeds.at(-1)}`;
    yield {
      name,
      prepare: () => projectOf(name, cases.map(({ source }) => source).join("\n\n"), strictKeys),
      *subjects(sides) {
        for (const item of cases) yield* subjectsOf(item, sides, strictKeys, samples);
      },
    };
  }
}

function subjectsOf(item: RandomCase, sides: Both<Side>, strictKeys: boolean, samples: number): Subject[] {
  const { name, open, spec } = item;
  const source = `${strictKeys ? "// --strict-keys\n" : ""}${item.source}`;
  const inputs = Array.from({ length: samples }, () => inputsOfCase(item)).flat();
  const moduleOf = ({ modules }: Side) => modules["types.schema.ts"] ?? {};
  const schemaOf = (side: Side, type: string) => moduleOf(side)[`${type}Schema`] as Schema<unknown>;
  const ways: Record<Subject["way"], (side: Side) => Calls | undefined> = {
    generated: (side) => callsOfSchema(schemaOf(side, name), side),
    flat: (side) => callsOfFunctions(moduleOf(side), name),
    "open generic"(side) {
      if (!open) return undefined;
      const argument = schemaOf(side, open[1]);
      const generic = schemaOf(side, open[0]) as unknown as (argument: unknown) => Schema<unknown>;
      return { ...callsOfSchema(generic(argument), side), ...callsOfFunctions(moduleOf(side), open[0], argument) };
    },
    built(side) {
      const built = !strictKeys && builtFrom(spec, side.builder);
      return built ? callsOfSchema(built, { ...side, helpers: side.builder as never }) : undefined;
    },
  };
  return Object.entries(ways).flatMap(([way, callsOf]) => {
    const calls = mapBoth(sides, callsOf);
    const written =
      way === "open generic" ? { ...ways.generated(sides.current), ...ways.flat(sides.current) } : undefined;
    return calls.release ? [{ name, way, source, calls, inputs, written } as Subject] : [];
  });
}
