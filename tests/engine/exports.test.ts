import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import * as builder from "../../src/builder/index.js";
import { modules, typegen } from "../support/cli.js";
import { generated, generateIn, load, temporaryProject, writeFiles } from "../support/generate.js";
import { outcomeOf } from "../support/outcomes.js";
import { typeErrors } from "../support/tsc.js";
import { outcome, thrownIssues } from "../unbox/support.js";

const SOURCE = `
export interface User {
  /** Words that only a description holds. */
  id: bigint;
  born: Date;
  /** @default "guest" */
  role: string;
}
export interface Page<T> { items: T[] }`;

const USER = { id: 1n, born: new Date(0), role: "guest" };
const JSON_USER = { id: "1", born: "1970-01-01T00:00:00.000Z", role: "guest" };

describe("the flat safeParse, safeUnbox and encode", () => {
  let folder;
  let m;
  beforeAll(async () => {
    folder = temporaryProject({ "src/types.ts": SOURCE });
    await generateIn(folder);
    m = await load(folder, "gen/types.schema.ts");
  });

  test("read and write", () => {
    expect(m.safeParseUser({ id: "1", born: JSON_USER.born, stray: 1 })).toEqual({ success: true, value: USER });
    expect(outcome(m.safeParseUser({ id: " 1 " }))).toEqual(["id type", "born missing"]);
    expect(m.safeUnboxUser(new URLSearchParams("id=1&born=1970-01-01"))).toEqual({ success: true, value: USER });
    expect(outcome(m.safeUnboxUser('{"id":'))).toEqual([" json"]);
    expect(m.encodeUser({ ...USER, stray: 1 })).toEqual(JSON_USER);
    expect(thrownIssues(() => m.encodeUser(JSON_USER))).toEqual(m.validateUser(JSON_USER).issues);
  });

  test("give what the schema's members give", () => {
    for (const member of ["safeParse", "safeUnbox", "encode"]) {
      for (const input of [USER, JSON_USER, JSON.stringify(JSON_USER), { id: [] }, undefined]) {
        const [flat, own] = [m[`${member}User`], m.UserSchema[member]].map((run) =>
          outcomeOf(() => ({ value: run(input) })),
        );
        expect(flat).toEqual(own);
      }
    }
  });

  test("serve as callbacks, which are passed an index too", () => {
    expect([JSON_USER, JSON_USER].map(m.safeParseUser).map(({ value }) => value)).toEqual([USER, USER]);
    expect([JSON_USER, JSON_USER].map(m.safeUnboxUser).map(({ value }) => value)).toEqual([USER, USER]);
    expect([USER, USER].map(m.encodeUser)).toEqual([JSON_USER, JSON_USER]);
  });

  test("take a schema or a guard for each type parameter", () => {
    expect(m.safeParsePage({ items: [JSON_USER] }, m.UserSchema)).toEqual({ success: true, value: { items: [USER] } });
    expect(outcome(m.safeUnboxPage({ items: { id: 1 } }, m.UserSchema))).toEqual(["items.0.born missing"]);
    expect(m.encodePage({ items: [USER] }, m.UserSchema)).toEqual({ items: [JSON_USER] });
    expect([USER, JSON_USER].map((user) => m.safeParsePage({ items: [user] }, m.isUser).success)).toEqual([
      true,
      false,
    ]);
  });

  test("bring no JSON Schema and no description into a bundle", () => {
    const bundleOf = (names) => {
      const stdin = { contents: `export { ${names} } from "./gen/types.schema.ts";`, resolveDir: folder };
      return buildSync({ stdin, bundle: true, format: "esm", minify: true, write: false }).outputFiles[0].text;
    };
    const holds = (text) => [/json-schema\.org/, /only a description/].map((mark) => mark.test(text));
    expect(holds(bundleOf("UserSchema"))).toEqual([true, true]);
    expect(holds(bundleOf("safeParseUser, safeUnboxUser, encodeUser"))).toEqual([false, false]);
  });

  test("have their types", () => {
    writeFiles(folder, {
      "typed.ts": `
        import type { JsonValue, Result } from "./gen/_typegen/index.js";
        import { encodePage, encodeUser, safeParsePage, safeParseUser, safeUnboxUser, UserSchema } from "./gen/types.schema.js";
        import type { Page, User } from "./src/types.js";
        declare const user: User;
        export const results: Result<User>[] = [safeParseUser(7), safeUnboxUser("")];
        export const page: Result<Page<User>> = safeParsePage(7, UserSchema);
        export const json: JsonValue[] = [encodeUser(user), encodePage({ items: [user] }, UserSchema)];
        // @ts-expect-error
        export const parsed: Result<string> = safeParseUser(7);
        // @ts-expect-error
        export const unboxed: Result<string> = safeUnboxUser(7);
        // @ts-expect-error
        encodeUser({ id: "1" });`,
    });
    expect(typeErrors(folder, { include: ["gen", "typed.ts"] })).toEqual([]);
  });
});

describe("--only", () => {
  const has = (m) => ["parse", "unbox", "safeParse", "safeUnbox", "encode"].filter((verb) => m[`${verb}User`]);

  test.each([
    ["is,validate", []],
    ["unbox", ["parse", "unbox", "safeParse", "safeUnbox"]],
    ["encode", ["encode"]],
    ["unbox,encode", ["parse", "unbox", "safeParse", "safeUnbox", "encode"]],
  ])("%s brings %j", async (only, verbs) => {
    const folder = temporaryProject({ "src/types.ts": SOURCE });
    await generateIn(folder, { only });
    const m = await load(folder, "gen/types.schema.ts");
    expect(has(m)).toEqual(verbs);
    expect(m.UserSchema).toBeUndefined();
    expect(typeErrors(folder)).toEqual([]);
    if (m.safeUnboxUser) expect(m.safeUnboxUser(JSON_USER)).toEqual({ success: true, value: USER });
    if (!m.encodeUser) return;
    expect(m.encodeUser(USER)).toEqual(JSON_USER);
    expect(thrownIssues(() => m.encodeUser({ ...USER, id: 1 }))).toMatchObject([{ code: "type", path: ["id"] }]);
  });

  test("the command's help names encode", () => {
    expect(typegen(temporaryProject({}), ["--help"]).stdout).toMatch(/--only(?:(?!\n {2}-).)*encode/s);
  });
});

test.each(["ts", "js"])(
  "a module in %s has at most one export that is not public, named after no type",
  async (emit) => {
    const folder = temporaryProject({
      "src/node_modules/money/package.json": '{ "name": "money", "types": "index.d.ts" }',
      "src/node_modules/money/index.d.ts": "export interface Money { cents: bigint; history: Money[] }",
      "src/customer.ts": `
      import type { Money } from "money";
      export interface Address { city: string; since: Date }
      export interface Customer { address: Address; credit: Money; referrer?: Customer }
      export interface Listing<T> { items: T[] }
      export enum Level { Low, High }`,
      "src/invoice.ts": `
      import type { Money } from "money";
      import type { Address, Customer, Level, Listing } from "./customer.js";
      export interface Invoice { to: Customer; at: Address; total: Money; level: Level; others: Listing<Invoice> }`,
      "src/index.ts": 'export type * from "./customer.js";\nexport type * from "./invoice.js";',
    });
    await generateIn(folder, { inputs: "src/*.ts", emit });
    const types = "Address|Customer|Listing|Level|Invoice|Money";
    const isPublic = new RegExp(
      `^((is|validate|assert|parse|unbox|safeParse|safeUnbox|encode)(${types})|(${types})Schema)$`,
    );
    const paths = modules(folder).filter((path) => !path.endsWith(".d.ts"));
    expect(paths.length).toBeGreaterThanOrEqual(3);
    for (const path of paths) {
      const others = Object.keys(await load(folder, `gen/${path}`)).filter((name) => !isPublic.test(name));
      // A shared file is no module: all its exports are private, and one each, so that a bundle can leave out the rest.
      if (!path.startsWith("_shared/")) expect(others, path).toEqual([]);
      expect(others.join(), path).not.toMatch(new RegExp(types, "i"));
    }
  },
);

describe("instanceof ValidationError", () => {
  let first;
  let second;
  beforeAll(async () => {
    [first, second] = [await generated(SOURCE), await generated(SOURCE)];
  });
  const thrownBy = (call) => outcomeOf(() => ({ value: call() })).error;
  const classes = () => [first, second, builder].map(({ ValidationError }) => ValidationError);

  test.each([
    ["a folder's parse", () => first.parseUser(7)],
    ["another folder's assert", () => second.assertUser(7)],
    ["a folder's encode", () => first.UserSchema.encode(7)],
    ["a built schema", () => builder.Type.Int.parse("x")],
    ["assertType, for a union", () => builder.assertType(builder.Type.OneOf(builder.Type.Int, builder.Type.Null), "x")],
    ["Typizator's unbox", () => builder.intS.notNull.unbox(null)],
  ])("holds everywhere for the error of %s", (_, call) => {
    const error = thrownBy(call);
    expect([...classes(), TypeError].map((Class) => error instanceof Class)).toEqual([true, true, true, true]);
  });

  test("holds for nothing else", () => {
    const lookalike = Object.assign(new TypeError("x"), { name: "ValidationError", issues: [] });
    for (const value of [lookalike, new Error("x"), {}, Object.create(null), null, undefined, "x"])
      expect(classes().map((Class) => value instanceof Class)).toEqual([false, false, false]);
  });

  test("is the ordinary one for a subclass", () => {
    const plain = thrownBy(() => first.parseUser(7));
    for (const Base of classes()) {
      class Own extends Base {}
      class Further extends Own {}
      expect([plain, new Base([]), new Own([]), new Further([])].map((it) => it instanceof Own)).toEqual([
        false,
        false,
        true,
        true,
      ]);
      expect(new Own([]) instanceof Further).toBe(false);
      expect(classes().map((Class) => new Own([]) instanceof Class)).toEqual([true, true, true]);
    }
    const ofNull = thrownBy(() => builder.intS.notNull.unbox(null));
    const subclasses = [builder.NullNotAllowedError, builder.InvalidNumberError, builder.AggregateValidationError];
    expect(subclasses.map((Class) => ofNull instanceof Class)).toEqual([true, false, false]);
    expect(subclasses.map((Class) => plain instanceof Class)).toEqual([false, false, false]);
  });
});
