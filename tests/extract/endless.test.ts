import { expect, test } from "vitest";
import { extractModules } from "../../src/extract/index.js";
import { openProject } from "../../src/project/open.js";
import { WorkLimitError, withinWork, workOf } from "../../src/sources/checker-work.js";
import { generated } from "../support/generate.js";
import { extracted, projectFolder } from "./support.js";

/** Each round of `Keyed` costs the checker several times as much as the last. With `key` a list, each is a new type. */
const store = (key, members) => `
  export interface Note { /** @minLength 1 */ text: string }
  type KeyOf<T> = T extends { key: infer K } ? K : string;
  type Less<T, K> = string extends keyof T ? T : T extends unknown ? Pick<T, Exclude<keyof T, K>> : never;
  type Keyed<T> = Less<T, "key"> & { key: ${key} };
  interface Logic<T> { all?: Where<T>[] }
  type Where<T> = { [K in keyof Keyed<T>]?: Keyed<T>[K] } & Logic<Keyed<T>>;
  interface Change<T> { where: Where<T> } interface Remove<T> { where: Where<T> }
  interface Copy<T> { where: Where<T> } interface Move<T> { where: Where<T> }
  interface Store<T> { name: string; ${members} }
  export type Notes = Store<Note>;`;

/** Each round uses the last one twice. */
const TWOFOLD = '[KeyOf<T>] } & Less<T, "text"> & { more?: 1';
const BATCH = "batch(steps: (Change<T> | Remove<T> | Copy<T> | Move<T>)[]): void";

function counted(source) {
  const { sources, inputs, baseDir } = openProject({ cwd: projectFolder({ "src/a.ts": source }), files: ["src"] });
  const checker = sources.program().getTypeChecker();
  const { modules, diagnostics } = extractModules(sources, { inputs, baseDir, tags: true });
  const names = modules.flatMap(({ types }) => types.map(({ name }) => name));
  return { names, messages: diagnostics.map(({ message }) => message), work: workOf(checker) };
}

test.each([
  ["parameters", "KeyOf<T>", `select(where: Where<T>): Promise<T[]>; ${BATCH}`],
  ["parameters, with no two rounds alike", "KeyOf<T>[]", `select(where: Where<T>): Promise<T[]>; ${BATCH}`],
  ["parameters, many times over at each round", TWOFOLD, `select(where: Where<T>): void; ${BATCH}`],
  ["a result", "KeyOf<T>[]", "last(): Change<T> | Remove<T> | Copy<T> | Move<T>"],
  ["a promise", "KeyOf<T>[]", "pending?: Promise<[Change<T>, Remove<T>, Copy<T>, Move<T>]>"],
])("a type that grows for ever in %s costs little, and not its owner's schema", (_, key, members) => {
  const { names, messages, work } = counted(store(key, members));
  expect([names, messages]).toEqual([["Note", "Notes"], []]);
  expect(work).toBeLessThan(500_000);
});

test.each(["KeyOf<T>[]", TWOFOLD])("one that grows for ever in data is soon skipped, with the key %s", (key) => {
  const { names, messages, work } = counted(store(key, "last: Change<T> | Remove<T>"));
  expect([names, messages]).toEqual([["Note"], [expect.stringMatching(/^Notes is skipped.*grow for ever/)]]);
  expect(work).toBeLessThan(100_000);
});

test("one whose rounds come to the same type is checked at any depth, with its tags", async () => {
  const { isNotes } = await generated(store("KeyOf<T>", "where: Where<T>"));
  const nested = (where) => ({ name: "", where: Array.from({ length: 9 }).reduce((it) => ({ all: [it] }), where) });
  const wheres = [{ text: "a", key: "k" }, { text: "" }, { key: 1 }];
  expect(wheres.map((where) => isNotes(nested(where)))).toEqual([true, false, false]);
});

test("the checker is stopped in the middle of one question", () => {
  const source = `type Digit = 0|1|2|3|4|5|6|7|8|9; export type Code = \`\${Digit}\${Digit}\${Digit}\${Digit}\`;`;
  const { sources, inputs } = openProject({ cwd: projectFolder({ "src/a.ts": source }), files: ["src"] });
  const program = sources.program();
  const checker = program.getTypeChecker();
  const before = workOf(checker);
  const ask = () => checker.getTypeAtLocation(program.getSourceFile(inputs[0]).statements[1]);
  expect(() => withinWork(checker, 1000, ask)).toThrow(WorkLimitError);
  expect(workOf(checker) - before).toBeLessThan(1100);
});

test("an export that takes the checker too long is skipped, and the others are read", () => {
  const codes = (at) => `\`${at}\${Digit}\${Digit}\${Digit}\${Digit}\${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8}\``;
  const tests = Array.from({ length: 20 }, (_, at) => `"" extends ${codes(at)} ? 1 : 0`);
  const { names, messages } = counted(
    `type Digit = 0|1|2|3|4|5|6|7|8|9; export type Before = 1; export type Slow = [${tests}]; export type After = 2;`,
  );
  expect([names, messages]).toEqual([["Before", "After"], [expect.stringMatching(/^Slow is skipped.*too many steps/)]]);
});

test("a deep copy of an element is that class, and a map of its keys to something else is not", () => {
  const { named, diagnostics } = extracted(`/// <reference lib="dom" />
    type Frozen<T> = { readonly [K in keyof T]: Frozen<T[K]> };
    type Mutable<T> = T extends Function ? T : T extends (infer U)[] ? Mutable<U>[] : { -readonly [K in keyof T]: Mutable<T[K]> };
    type Ids<T> = { [K in keyof T]: T[K] extends object ? { id: string } : T[K] };
    export type Drag = Frozen<{ x: number; handle: SVGElement | undefined }>;
    export type Field = Mutable<HTMLInputElement>;
    export type Link = Ids<URL>;`);
  expect(diagnostics).toEqual([]);
  expect(named("Frozen<SVGElement | undefined>").items).toMatchObject([
    { instanceOf: { path: ["SVGElement"] } },
    { typeName: "Undefined" },
  ]);
  expect([named("Field").typeName, named("Link").typeName]).toEqual(["Instance", "Object"]);
});
