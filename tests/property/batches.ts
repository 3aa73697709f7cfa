import { generateIn, load, temporaryProject, writeFiles } from "../support/generate.js";
import { FUZZ_SCALE } from "../support/random-numbers.js";
import { type RandomCase, randomCase } from "../support/random-types.js";
import { valueSource } from "../support/random-values.js";

const TYPES_IN_BATCH = 100;

/** The numbers of the batches to run. Each is one generated project, and gives the same types at any scale. */
export function batchNumbers(atScaleOne: number): number[] {
  return Array.from({ length: Math.ceil(atScaleOne * FUZZ_SCALE) }, (_, index) => index);
}

export async function generateBatch(batch: number, { types = {}, generator = {}, compilerOptions = {} }) {
  const cases = Array.from({ length: TYPES_IN_BATCH }, (_, index) => randomCase(batch * TYPES_IN_BATCH + index, types));
  const folder = temporaryProject({ "src/types.ts": cases.map(({ source }) => source).join("\n\n") });
  const options = { strict: true, module: "nodenext", target: "es2022", lib: ["es2022"], types: [] };
  writeFiles(folder, { "tsconfig.json": JSON.stringify({ compilerOptions: { ...options, ...compilerOptions } }) });
  const { diagnostics } = await generateIn(folder, generator);
  const module = await load(folder, "gen/types.schema.ts");
  const faults = faultList();
  for (const item of cases.filter(({ name }) => !module[`${name}Schema`])) {
    const reason = diagnostics.find(({ message }) => message.includes(item.name))?.message;
    faults.add(item, undefined, `it was skipped: ${reason}`);
  }
  const generated = cases.map((item) => {
    const [schema, generic, argument] = [item.name, ...(item.open ?? [])].map((name) => module[`${name}Schema`]);
    return { ...item, schema, schemas: { generated: schema, ...(generic && { "open generic": generic(argument) }) } };
  });
  return { folder, faults, cases: generated.filter(({ schema }) => schema) };
}

/** Keeps the shortest fault of each type and reports the shortest of those, which is as good as shrinking. */
export function faultList(print: (value: unknown) => string = valueSource) {
  const shortest = new Map<string, string>();
  return {
    add({ name, source }: RandomCase, value: unknown, what: string) {
      const report = `${source}\nvalue: ${print(value)}\nfault: ${what}`;
      if (report.length < (shortest.get(name)?.length ?? Number.POSITIVE_INFINITY)) shortest.set(name, report);
    },
    report() {
      const reports = [...shortest.values()].sort((a, b) => a.length - b.length);
      return reports.slice(0, Number(process.env.TYPEGEN_FUZZ_REPORTS ?? 5)).join("\n\n");
    },
  };
}
