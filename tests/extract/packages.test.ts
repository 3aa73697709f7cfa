import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { generateIn, load, writeFiles } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";
import { projectFolder } from "./support.js";

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

function installed(name, types, code, fields = { type: "module" }) {
  return {
    [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: "1.0.0", main: "index.js", ...fields }),
    [`node_modules/${name}/index.d.ts`]: types,
    ...(code !== undefined && { [`node_modules/${name}/index.js`]: code }),
  };
}

describe("what does not resolve in a package or under a directive", () => {
  const files = {
    ...installed(
      "bundler",
      `import type { Options, Base } from "minifier";
      import type * as styles from "styler";
      export interface Config extends Base {
        root?: string; minify?: Options; many?: Options[]; some?: Omit<Options, "a">; both?: Options & { a: 1 };
        either?: false | Options; nested?: { level: number; inner: Options["b"] }; style?: styles.Sheet;
        late?: import("later").Thing; name?: NoSuchGlobal; run?(options: import("unchecked").Thing): void;
      }
      export type Keys<T> = keyof T; export type Values<T> = T[keyof T];`,
    ),
    "src/package.ts": 'export type * from "bundler";',
    "src/own.ts": `
      // @ts-ignore
      import type { A, B } from "optional-a";
      // @ts-expect-error it may not be installed

      // and that is fine
      import { make } from "optional-b";
      const made = make();
      export interface Own { id: number; a: A; b: B[]; made: typeof made }`,
  };
  let folder;
  beforeAll(() => {
    folder = projectFolder(files);
  });

  test("is unknown, while the rest is checked and kept", async () => {
    const { diagnostics } = await generateIn(folder);
    expect(diagnostics.map(({ message }) => message.replace(/ Values of.*/, ""))).toEqual([
      'Cannot find the module "optional-a".',
      'The type of "made" does not resolve.',
      expect.stringMatching(/^In the package bundler: .*skipped: Keys, Values\..*not checked: "minifier", "styler"/),
    ]);
    const { isConfig, parseConfig, isOwn } = await load(folder, "gen/package.schema.ts", "gen/own.schema.ts");
    const config = { root: ".", minify: 1, many: [2], both: 3, either: 4, nested: { level: 1, inner: 5 }, ofBase: 6 };
    expect(parseConfig(config)).toEqual(config);
    expect([{ root: 1 }, { many: 1 }, { nested: { level: "1", inner: 1 } }].filter(isConfig)).toEqual([]);
    expect([{ id: 1 }, { id: "1" }, { id: 1, b: 1 }].map((own) => isOwn({ a: 1, b: [], made: 1, ...own }))).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("draws one warning each under verbose", async () => {
    const { diagnostics } = await generateIn(folder, { verbose: true });
    const subjects = diagnostics.flatMap(({ inPackage }) => inPackage?.subject ?? []);
    expect(subjects).toEqual(['"minifier"', '"styler"', '"later"', "NoSuchGlobal", "Keys", "Values"]);
    expect(diagnostics.find(({ message }) => message.startsWith("Keys")).hint).toContain('--symbols "!Keys"');
  });

  test("stays an error when the directive covers another line", async () => {
    const source = '// @ts-ignore\nconst a = 1;\nimport type { B } from "gone";\nexport type A = B;';
    await expect(generateIn(projectFolder({ "src/a.ts": source }))).rejects.toThrow(/Cannot find the module/);
  });
});

test("a module loads under Node when a value that only the types declare, or an optional package, is absent", async () => {
  const NATIVE = "export declare class Handle { private a: 1; id: number }";
  const folder = projectFolder({
    ...installed(
      "modern",
      `export declare const marker: unique symbol; export declare const real: unique symbol;
      export declare class Gone { private a: 1 } export declare class Here { private a: 1 }
      export declare namespace Inner { class Gone { private a: 1 } }`,
      "export const real = Symbol(); export class Here {}",
    ),
    ...installed(
      "classic",
      "export declare class Hidden { private a: 1 }",
      "class Hidden {} Object.assign(module.exports, { Hidden });",
      {},
    ),
    ...installed("only-types", "export declare class Shown { private a: 1; name: string }"),
    ...installed("@native/addon", NATIVE, 'throw new Error("Not built");'),
    ...installed("peer", NATIVE, 'throw new Error("Not built");'),
    "package.json": JSON.stringify({
      type: "module",
      optionalDependencies: { "@native/addon": "1" },
      peerDependenciesMeta: { peer: { optional: true }, modern: { optional: false } },
    }),
    "src/lib.d.ts": "export declare const local: unique symbol; export interface Stored { [local]?: true }",
    "src/lib.js": "export const version = 1;",
    "src/env.d.ts": `
      declare module "node:net" { export class Newer { private a: 1 } export class Socket { private a: 1 } }
      declare module "node:future" { export class Thing { private a: 1 } }`,
    "src/types.ts": `
      import type { Newer, Socket } from "node:net"; import type { Thing } from "node:future";
      import type { Gone, Here, Inner, marker, real } from "modern";
      import type { Hidden } from "classic"; import type { Shown } from "only-types";
      import type { Stored } from "./lib.js";
      import type { Handle } from "@native/addon"; import type * as Peer from "peer";
      export interface Subject extends Stored {
        [marker]?: 1; [real]?: 1; is?: typeof marker | null; newer?: Newer; socket?: Socket; thing?: Thing;
        gone?: Gone | Inner.Gone; here?: Here; hidden?: Hidden; shown?: Shown;
        addon?: Handle; peer?: Peer.Handle;
      }`,
  });
  await generateIn(folder, { inputs: ["src/types.ts"] });
  expect(typeErrors(folder, { include: ["gen", "src"] })).toEqual([]);
  writeFiles(folder, {
    "main.ts": `
      import { Socket } from "node:net"; import { Here, real } from "modern"; import classic from "classic";
      import { isSubject, SubjectSchema } from "./gen/types.schema.js";
      const valid = [{}, { undefined: 2 }, { socket: new Socket() }, { here: new Here() }, { [real]: 1 },
        { hidden: new classic.Hidden() }, { shown: { name: "a" } }, { addon: { id: 1 }, peer: { id: 2 } }];
      const invalid = [{ newer: {} }, { socket: {} }, { thing: {} }, { gone: {} }, { here: {} }, { [real]: 2 },
        { hidden: {} }, { shown: {} }, { is: Symbol() }, { addon: {} }, { peer: {} }];
      console.log(JSON.stringify([valid.map(isSubject), invalid.map(isSubject), SubjectSchema.declaration.name]));`,
  });
  const external = ["modern", "classic", "only-types", "@native/addon", "peer", join(folder, "src/lib.js")];
  const outfile = join(folder, "main.js");
  buildSync({
    entryPoints: [join(folder, "main.ts")],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    external,
  });
  const printed = JSON.parse(execFileSync(process.execPath, [outfile], { encoding: "utf8" }));
  expect(printed).toEqual([Array(8).fill(true), Array(11).fill(false), "Subject"]);
});

test("a package's class is checked without the library that it holds", async () => {
  const folder = projectFolder({
    ...installed(
      "orm",
      `export interface Settings { ${times(500, (index) => `option${index}?: number;`)} }
      export declare class Connection { settings: Settings; close(): void }
      export declare class Clock { now: number; tick(): void }
      export declare class Row<T> { db: Connection | null; clock: Clock; data: T; save(): void }`,
      "",
    ),
    "src/types.ts": `import type { Row } from "orm";
      export type Subject = Row<{ first: string; ${times(500, (index) => `field${index}?: number;`)} }>;`,
  });
  await generateIn(folder, { only: "is" });
  const { isSubject } = await load(folder, "gen/types.schema.ts");
  const row = { db: {}, clock: { now: 1, tick() {} }, data: { first: "a" }, save() {} };
  const changes = [{}, { db: null }, { db: 1 }, { clock: { now: "1", tick() {} } }, { data: { first: 1 } }];
  expect(changes.map((change) => isSubject({ ...row, ...change }))).toEqual([true, true, false, false, false]);
  expect(readFileSync(join(folder, "gen/types.schema.ts"), "utf8")).not.toContain("option499");
});
