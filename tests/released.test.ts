import { cpSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { value } from "../fixtures/released/value.js";
import { generate } from "../src/index.js";
import { validateSignature, validateType } from "../src/validate/index.js";
import { contents, read } from "./support/cli.js";
import { generateIn, load, repository, temporaryProject } from "./support/generate.js";

const samples = join(repository, "fixtures/released");
const sample = (name) => JSON.parse(read(samples, `${name}.json`));

function project(files = {}) {
  const folder = temporaryProject(files);
  cpSync(join(samples, "src"), join(folder, "src"), { recursive: true });
  return folder;
}

test.each(["graph", "inline"])("a stored %s gives the same verdicts", (name) => {
  const graph = sample(name);
  expect(validateType(graph, "Kinds", value)).toEqual([]);
  const spoilt = { count: 1.5, slug: "A", emails: new Set(["a"]), tree: { children: [{}] }, code: "x-y", level: 2 };
  for (const key of Object.keys(value).filter((key) => key !== "anything")) {
    expect(validateType(graph, "Kinds", { ...value, [key]: spoilt[key] ?? true }), key).toEqual([
      expect.stringContaining(`'${key}`),
    ]);
  }
  expect(validateSignature(graph, "send", ["a@example.com"])).toEqual({ errors: [], returnType: { typeName: "Date" } });
  expect(validateSignature(graph, "send", ["a", "b"]).errors).toHaveLength(2);
});

test("an encoded value is read whole, and written the same", async () => {
  const tsconfig = { compilerOptions: { module: "nodenext", target: "es2022", types: ["node"] } };
  const folder = project({ "tsconfig.json": JSON.stringify(tsconfig) });
  await generateIn(folder, { inputs: "src/kinds.ts" });
  const { KindsSchema } = await load(folder, "gen/kinds.schema.ts");
  const text = read(samples, "encoded.json");
  for (const opened of [KindsSchema.parseJson(text), KindsSchema.parse(JSON.parse(text)), KindsSchema.unbox(text)]) {
    expect(opened).toEqual(value);
    expect([...new Uint8Array(opened.buffer)]).toEqual([1, 2]);
  }
  expect(KindsSchema.encode(value)).toEqual(JSON.parse(text));
});

const COMMANDS = [
  { inputs: ["src/user.ts", "src/order.ts"], jsonSchema: "gen/json" },
  { inputs: "src/index.ts" },
  { inputs: "src/strict.ts", strictKeys: true, only: "is" },
];

describe("an output folder that three commands wrote", () => {
  const helpers = (folder) => Object.keys(contents(folder, "gen/_typegen"));

  test("is stale to --check, which leaves it alone", () => {
    const cwd = project(sample("output"));
    const before = contents(cwd);
    const { success, diagnostics, files } = generate({ cwd, ...COMMANDS[0], check: true });
    expect({ success, diagnostics }).toEqual({ success: false, diagnostics: [] });
    expect(files).toContainEqual({ path: `${cwd}/gen/_typegen/kinds.ts`, status: "removed" });
    expect(contents(cwd)).toEqual(before);
  });

  // The last is a new command, for the file that the barrel re-exports from.
  test.each([COMMANDS[0], COMMANDS[2], { inputs: "src/note.ts" }])("is taken over by %j", async (command) => {
    const cwd = project(sample("output"));
    await generateIn(cwd, command);
    expect(helpers(cwd)).toEqual(["compose.ts", "index.ts", "models.ts", "openapi.ts", "runtime.ts", "schema.ts"]);
    const m = await load(cwd, ...["order", "index", "strict"].map((name) => `gen/${name}.schema.ts`));
    expect(m.unboxOrder({ id: "1", buyer: { email: "a@example.com" } }).id).toBe(1n);
    expect([m.isNote({ text: "" }), m.isPoint({ x: 1 }), m.isPoint({ x: 1, y: 1 })]).toEqual([true, true, false]);
    expect(m.validatePoint).toBeUndefined();

    const fresh = project();
    for (const each of new Set([...COMMANDS, command]))
      for (const folder of [cwd, fresh]) await generateIn(folder, each);
    expect(contents(cwd)).toEqual(contents(fresh));
  });
});

describe.each(["ts", "js"])("an output folder that the release b795691 wrote in %s", (emit) => {
  const commands = [...COMMANDS, { inputs: ["src/bill.ts", "src/refund.ts"] }].map((command) => ({ ...command, emit }));
  let expected;
  beforeAll(async () => {
    const fresh = project();
    for (const command of commands) await generateIn(fresh, command);
    expected = contents(fresh);
  });

  test.each([commands[0], commands[2]])("is taken over by one run of %j", async (command) => {
    const cwd = project(sample("output-b795691")[emit]);
    const before = contents(cwd);
    expect(generate({ cwd, ...command, check: true })).toMatchObject({ success: false, diagnostics: [] });
    expect(contents(cwd)).toEqual(before);

    await generateIn(cwd, command);
    expect(contents(cwd)).toEqual(expected);
    const m = await load(cwd, ...["order", "strict", "bill"].map((name) => `gen/${name}.schema.${emit}`));
    expect(m.unboxOrder({ id: "1", buyer: { email: "a@example.com" } }).id).toBe(1n);
    expect(m.parseBill({ total: { cents: "5", parts: [] } }).total.cents).toBe(5n);
    expect([m.isPoint({ x: 1 }), m.isPoint({ x: 1, y: 1 })]).toEqual([true, false]);
  });
});
