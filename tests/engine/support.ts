import { join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, describe } from "vitest";
import { Type } from "../../src/builder/index.js";
import { run } from "../support/cli.js";
import { generated, repository, writeFiles } from "../support/generate.js";
import { outcomeOf } from "../support/outcomes.js";

const AT_THE_ROOT = { wrap: (input) => input, unwrap: (value) => value, steps: 0 };
const INSIDE = { wrap: (input) => ({ rows: [input] }), unwrap: ({ rows }) => rows[0], steps: 2 };

const PLACES = {
  generated: { ...AT_THE_ROOT, schemaOf: (module, name) => module[`${name}Schema`] },
  built: { ...AT_THE_ROOT, schemaOf: (module, name) => Type.OneOf(module[`${name}Schema`]) },
  "in a list under a key": { ...INSIDE, schemaOf: (module, name) => module[`${name}InsideSchema`] },
  "as a type argument": { ...INSIDE, schemaOf: (module, name) => module.InsideSchema(module[`${name}Schema`]) },
};

/**
 * Declares the tests once for each place where a type may stand. `at(name)` has that type's operations. Each gives
 * `{ value }`, or each issue as "path code"; `issues` has them whole.
 */
export function inEveryPlace(source: string, declare, options = {}) {
  const names = [...source.matchAll(/export (?:type|interface) (\w+) /g)].map(([, name]) => name);
  const insides = names.map((name) => `export type ${name}Inside = { rows: ${name}[] };`);
  let module;
  beforeAll(async () => {
    module = await generated([source, "export type Inside<T> = { rows: T[] };", ...insides].join("\n"), options);
  });
  describe.each(Object.entries(PLACES))("%s", (_, place) => {
    declare(
      (name) => operationsOf(place.schemaOf(module, name), place),
      () => module,
    );
  });
}

export function operationsOf(schema, { wrap, unwrap, steps } = AT_THE_ROOT) {
  const calls = {
    validate: schema.validate,
    parse: schema.safeParse,
    unbox: schema.safeUnbox,
    parseJson: (json) => ({ value: schema.parseJson(JSON.stringify(json)) }),
    encode: (value) => ({ value: schema.encode(value) }),
    stringify: (value) => ({ value: JSON.parse(schema.stringify(value)) }),
  };
  const result = (operation, input) => {
    const { value, issues, error } = outcomeOf(() => calls[operation](wrap(input)));
    if (issues) return { issues: issues.map((it) => ({ ...it, path: it.path.slice(steps) })) };
    if (error) throw error;
    return { value: unwrap(value) };
  };
  const brief = (operation) => (input) => {
    const { value, issues } = result(operation, input);
    return issues ? issues.map(({ path, code }) => `${path.join(".")} ${code}`) : { value };
  };
  return {
    ...Object.fromEntries(Object.keys(calls).map((operation) => [operation, brief(operation)])),
    is: (input) => schema.is(wrap(input)),
    issues: (operation, input) => result(operation, input).issues ?? [],
  };
}

export const READERS = ["parse", "unbox", "parseJson"];
/** Every operation that makes a copy. */
export const CONVERTERS = [...READERS, "encode", "stringify"];

/** Runs a program in a Node of its own, and returns the JSON that it prints. It can import typegen's entries. */
export function printedBy(folder: string, program: string, nodeFlags: string[] = []) {
  writeFiles(folder, { "program.ts": program });
  const entries = ["builder", "validate"].map((name) => [`typegen/${name}`, join(repository, "src", name, "index.ts")]);
  buildSync({
    entryPoints: [join(folder, "program.ts")],
    outfile: join(folder, "program.mjs"),
    alias: Object.fromEntries(entries),
    ...{ bundle: true, format: "esm", platform: "node" },
  });
  const { status, stdout, stderr } = run(folder, process.execPath, [...nodeFlags, "program.mjs"]);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

export function repeated(length: number, write: (at: number) => string, separator = "\n"): string {
  return Array.from({ length }, (_, at) => write(at)).join(separator);
}
