import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { notesOnSize } from "../../src/project/output/size.js";
import { projectFolder } from "../extract/support.js";
import { contents, typegen } from "../support/cli.js";

const bytesIn = (cwd) => Object.values(contents(cwd)).reduce((sum, text) => sum + Buffer.byteLength(text), 0);

test("a run gives the size of the whole folder, with the modules of other commands", () => {
  const cwd = projectFolder({ "src/a.ts": 'export type A = "größe";', "src/b.ts": "export type B = 2;" });
  generate({ cwd, inputs: "src/a.ts" });
  const { bytes, notes } = generate({ cwd, inputs: "src/b.ts", jsonSchema: "json" });
  expect([bytes, notes]).toEqual([bytesIn(cwd), []]);
  expect(typegen(cwd, ["src/b.ts"]).stdout).toContain(`(${Math.round(bytes / 1000)} kB)`);
});

test("a large folder gets a note whose advice works, and no warning", () => {
  const words = Array.from({ length: 300 }, (_, at) => `"${String(at).padEnd(4000, `${at}x`)}"`).join(" | ");
  const cwd = projectFolder({
    "src/words.ts": `type Word = ${words}; export interface Text { words: Word[] } export type Small = 1;`,
    "src/b.ts": "export type B = 2;",
  });
  const { status, stdout, stderr } = typegen(cwd, ["src", "--fail-on-warning"]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(
    /^note: gen is [\d.]+ MB\. The largest share comes from src\/words\.ts \([\d.]+ MB, much of it for Text\)\./,
  );
  expect(stdout).toMatch(/"!src\/words\.ts".*--symbols "!Text".*\n✓ .* MB\)\n$/);
  expect(generate({ cwd, inputs: "src", symbols: "!Text" }).notes).toEqual([]);
  expect(generate({ cwd, inputs: ["src/b.ts"], out: "other" }).notes).toEqual([]);
});

test.each([
  ["one source", { a: 700, b: 300, c: 100 }, [], "src/a (700 kB)."],
  ["two", { a: 400, b: 350, c: 300, d: 100 }, [], "src/a (400 kB), src/b (350 kB)."],
  ["the users of a shared file", { a: 10, b: 20, c: 100 }, [[["a", "b"], 1000]], "src/b (520 kB), src/a (510 kB)."],
  [
    "a folder of many",
    { ...Object.fromEntries([..."abcdefg"].map((it) => [`db/${it}`, 200])), z: 100 },
    [],
    "src/db (1.4 MB).",
  ],
])("the note names %s", (_, sizes, sharedSizes, named) => {
  const filesOf = (kB) => [["", "x".repeat(kB * 1000)]];
  const source = (name) => `/app/src/${name}`;
  const modules = new Map(Object.entries(sizes).map(([name, kB]) => [source(name), { files: filesOf(kB), heavy: [] }]));
  const shared = sharedSizes.map(([users, kB]) => ({ users: users.map(source), files: filesOf(kB) }));
  const [{ message }] = notesOnSize(1_500_000, { cwd: "/app", out: { path: "/app/gen" }, modules, shared });
  expect(message).toBe(`gen is 1.5 MB. The largest share comes from ${named}`);
});

test("the advice for a tool's file is to leave out all that the tool wrote", () => {
  const sizes = { "generated/models/a.ts": 2_000_000, "generated/client.ts": 10, "own.ts": 10 };
  const modules = new Map(
    Object.entries(sizes).map(([name, size]) => [`/app/src/${name}`, { files: [["", "x".repeat(size)]], heavy: [] }]),
  );
  const [{ hint }] = notesOnSize(2_000_000, { cwd: "/app", out: { path: "/app/gen" }, modules, shared: [] });
  expect(hint).toContain('"!src/generated".');
});
