import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { Type, tabularInput, toTsType } from "../../src/builder/index.js";
import { generate, watch } from "../../src/index.js";
import { generated, generateIn, load, temporaryProject, writeFiles } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";
import { expectRefused, expectRoundTrip, issuesOf } from "./support.js";

const SOURCE = `
  export class Amount {
    constructor(readonly text: string) {
      if (text === "0.13") throw new RangeError("unlucky " + text);
    }
    plus(other: Amount): Amount { return new Amount((Number(this.text) + Number(other.text)).toFixed(2)); }
  }
  /** @pattern ^\\d+\\.\\d\\d$ */
  type Digits = string;
  export const amount = { decode: (text: Digits) => new Amount(text), encode: (value: Amount) => value.text };
  /** @codec amount */
  export type Money = Amount;

  /** @codec point */
  export class Point {
    #polar = false;
    constructor(public x: number, public y: number) {}
  }
  export const point = {
    decode: ({ at: [x, y] }: { at: [number, number] }) => new Point(x, y),
    encode: ({ x, y }: Point): { at: [number, number] } => ({ at: [x, y] }),
  };

  export const codecs = {
    scale: 100,
    cents: { scale: 100, decode(cents: number) { return cents / this.scale; }, encode(euros: number) { return euros * this.scale; } },
    seconds: { decode: (seconds: number) => new Date(seconds * 1000), encode: (date: Date) => date.getTime() / 1000 },
  };

  export interface Page<T> { items: T[] }
  export interface Invoice {
    total: Money;
    tip?: Money | null;
    lines: Record<string, Money>;
    page: Page<Money>;
    pair: [Money, Point];
    /** @codec amount */
    parts: Amount[];
    /** @default "1.00" */
    fee: Money;
  }
  export type Patch = Partial<Invoice>;
  export interface Optional {
    /** @codec amount */
    price?: Amount | null;
  }
  export type Either = Money | Point | { label: string } | boolean;
  export type Place = Point | { at: [number, number]; name: string } | { note?: string };
  export interface Stamp {
    /** @codec codecs.seconds */
    at: Date;
    /** @codec codecs.cents @maximum 10 */
    euros: number;
  }
  export interface Row { name: string; price: Money }
  export class Priced {
    /** @codec codecs.cents */
    euros = 5;
  }
`;

describe("@codec", () => {
  let gen;
  let folder;
  const money = (text) => new gen.Amount(text);
  beforeAll(async () => {
    folder = temporaryProject({ "src/types.ts": SOURCE });
    expect((await generateIn(folder)).diagnostics).toEqual([]);
    gen = await load(folder, "src/types.ts", "gen/types.schema.ts");
  });

  test("serves wherever its type stands", () => {
    const [total, fee] = [money("19.90"), money("2.00")];
    const pair = [total, new gen.Point(1, 2)];
    const value = { total, tip: null, lines: { a: fee }, page: { items: [fee] }, pair, parts: [total], fee };
    const json = {
      total: "19.90",
      tip: null,
      lines: { a: "2.00" },
      page: { items: ["2.00"] },
      parts: ["19.90"],
      fee: "2.00",
    };
    expectRoundTrip(gen.InvoiceSchema, value, { ...json, pair: ["19.90", { at: [1, 2] }] });
    expectRoundTrip(gen.PatchSchema, { tip: fee, fee }, { tip: "2.00", fee: "2.00" });
    expectRoundTrip(gen.PageSchema(gen.MoneySchema), { items: [fee] }, { items: ["2.00"] });
    for (const price of [null, "2.00"]) expectRoundTrip(gen.OptionalSchema, { price: price && fee }, { price });
    expectRoundTrip(gen.OptionalSchema, {}, {});
    expect(gen.parseInvoice({ ...value, fee: undefined }).fee).toStrictEqual(money("1.00"));
    expect(tabularInput(gen.RowSchema, "name,price\ntea,1.50")).toStrictEqual([{ name: "tea", price: money("1.50") }]);
  });

  test("is checks the value in memory, and parse takes that too", () => {
    const value = money("19.90");
    expect([gen.isMoney(value), gen.isMoney("19.90")]).toEqual([true, false]);
    expect(gen.parseMoney(value)).toBe(value);
    expect(gen.unboxPatch({ pair: ["1.00", '{"at":["1","2"]}'] }).pair[1]).toStrictEqual(new gen.Point(1, 2));
  });

  test("the JSON form is checked, with its tags, before decode runs", () => {
    expectRefused(gen.MoneySchema, "cheap", 19.9, null, { text: "19.90" });
    expect(issuesOf(gen.PatchSchema.safeParse({ total: "1", pair: ["1.00", { at: [1] }] }))).toEqual([
      "total: pattern",
      "pair.1.at: type",
    ]);
  });

  test("a throw is an issue that does not quote the value, and so is JSON that breaks the form", () => {
    const result = gen.PatchSchema.safeParse({ lines: { a: "0.13" } });
    expect(issuesOf(result)).toEqual(["lines.a: codec"]);
    expect(result.issues[0].message).toBe("expected a value that amount decodes; it threw RangeError");
    expect(() => gen.PatchSchema.stringify({ parts: [money("1.5")] })).toThrow(/^parts\[0\]: expected text that/);
  });

  test("in a union, the member that the JSON fits wins, and no key is lost", () => {
    expectRoundTrip(gen.EitherSchema, money("1.00"), "1.00");
    expectRoundTrip(gen.EitherSchema, new gen.Point(1, 2), { at: [1, 2] });
    expectRoundTrip(gen.EitherSchema, { label: "a" }, { label: "a" });
    expect(gen.parsePlace({ at: [1, 2] })).toStrictEqual(new gen.Point(1, 2));
    expect(gen.parsePlace({ at: [1, 2], name: "home" })).toStrictEqual({ at: [1, 2], name: "home" });
    expect(issuesOf(gen.PlaceSchema.safeParse({ at: [1, "x"] }))).toEqual(["at.1: type"]);
  });

  test("plain data that fits both sides is JSON, tags bind the value in memory, and a codec keeps its this", () => {
    expectRoundTrip(gen.StampSchema, { at: new Date(5000), euros: 2.5 }, { at: 5, euros: 250 });
    expect(issuesOf(gen.StampSchema.safeParse({ at: new Date(0), euros: 1001 }))).toEqual(["euros: maximum"]);
    expect(issuesOf(gen.PricedSchema.safeParse({}))).toEqual(["euros: missing"]);
  });

  test("nests in built schemas, prints as its type, and compiles", () => {
    expectRoundTrip(Type.Array(gen.MoneySchema), [money("1.00")], ["1.00"]);
    expect(toTsType(gen.StampSchema)).toMatch(/at: Date;/);
    expect(
      typeErrors(folder, {
        version: 7,
        include: ["gen"],
        compilerOptions: { erasableSyntaxOnly: false, noUnusedLocals: false },
      }),
    ).toEqual([]);
  });
});

test("Type.Codec", () => {
  const isUrl = (value) => value instanceof URLSearchParams;
  const query = Type.Codec(Type.String.len({ min: 1 }), isUrl, {
    decode: (text) => new URLSearchParams(text),
    encode: (value) => String(value),
  });
  const schema = Type.Record({ query });
  expectRoundTrip(schema, { query: new URLSearchParams("a=1") }, { query: "a=1" });
  expectRefused(schema, { query: "" }, { query: 1 }, {});
  expect(schema.is({ query: "a=1" })).toBe(false);
  expect(() => Type.Codec(Type.String, isUrl, { decode: String })).toThrow(/Type.Codec, encode/);
});

test("a codec that does not fit is an error at its tag", async () => {
  const cases = {
    "": "needs the name of a codec",
    nowhere: "not in scope",
    hidden: "not exported",
    half: "has no encode function",
    slow: "has an async decode",
    wrong: "decodes to string, but the type is Date",
    narrow: "has an encode that does not take Date",
    lossy: "encodes to number, which its decode does not take",
    idle: "has no JSON form",
  };
  const folder = temporaryProject({
    "src/types.ts": `${Object.keys(cases)
      .map((name, at) => `/** @codec ${name} */ export type T${at} = Date;`)
      .join("\n")}
      const hidden = { decode: (text: string) => new Date(text), encode: (date: Date) => date.toJSON() };
      export const half = { decode: hidden.decode };
      export const slow = { ...hidden, decode: async (text: string) => new Date(text) };
      export const wrong = { ...hidden, decode: (text: string) => text };
      export const narrow = { ...hidden, encode: (text: string) => text };
      export const lossy = { ...hidden, encode: (date: Date) => date.getTime() };
      export const idle = { decode: (date: Date) => date, encode: (date: Date) => date };`,
  });
  const { diagnostics } = generate({ cwd: folder, inputs: "src" });
  expect(diagnostics.map(({ severity, position, message }) => [severity, position.line, message])).toEqual(
    Object.values(cases).map((words, at) => ["error", at + 1, expect.stringContaining(words)]),
  );
});

describe("--codecs", () => {
  const codecs = (json, write) => `import { Id } from "./src/id.js";
    export const id = { decode: (json: ${json} | Id) => new Id(Number(json)), encode: (id: Id) => ${write} };`;
  const FILES = {
    "src/id.ts": "export class Id { constructor(readonly n: number) {} valueOf() { return this.n; } }",
    "src/types.ts": `import { Id } from "./id.js";
      export const hex = { decode: (text: string) => new Id(parseInt(text, 16)), encode: (id: Id) => id.n.toString(16) };
      export interface User { id: Id; friends: Set<Id>; /** @codec hex */ short: Id }`,
    "codecs.ts": codecs("number", "id.n"),
  };

  test("serves every use, and a tag wins", async () => {
    const folder = temporaryProject(FILES);
    await generateIn(folder, { codecs: "codecs.ts" });
    const { UserSchema, Id } = await load(folder, "gen/types.schema.ts", "src/id.ts");
    const user = { id: new Id(1), friends: new Set([new Id(2)]), short: new Id(255) };
    expectRoundTrip(UserSchema, user, { id: 1, friends: [2], short: "ff" });
    expectRefused(UserSchema, { id: "1", friends: [], short: "ff" });
  });

  test("a watch follows the file, as a cold run would", async () => {
    const folder = temporaryProject(FILES);
    const options = { cwd: folder, inputs: "src", codecs: "codecs.ts" };
    const text = () => readFileSync(join(folder, "gen/types.schema.ts"), "utf8");
    const watcher = watch(options);
    try {
      expect(text()).toContain("$NUMBER");
      await watcher.ready;
      writeFiles(folder, { "codecs.ts": codecs("bigint", "BigInt(id.n)") });
      await expect.poll(text, { timeout: 60_000 }).toContain("toBigint");
    } finally {
      await watcher.close();
    }
    expect(generate({ ...options, check: true, cache: false }).success).toBe(true);
  });

  test("says what is wrong with the file", () => {
    const told = (text, name = "codecs.ts") => {
      const folder = temporaryProject({ ...FILES, "codecs.ts": text });
      return generate({ cwd: folder, inputs: "src", codecs: name }).diagnostics.map(
        (it) => `${it.severity}: ${it.message}`,
      );
    };
    expect(told("", "gone.ts")).toEqual(["error: --codecs names gone.ts, which is no TypeScript file."]);
    expect(told("export const a = 1;")).toEqual(["warning: The file of --codecs exports no codec."]);
    expect(
      told(`${FILES["codecs.ts"]} export const twin = { ...id };
        export const list = { decode: (text: string) => text.split(","), encode: (list: string[]) => list.join() };`),
    ).toEqual([
      "error: The codec twin decodes to Id, as id does.",
      "warning: The codec list decodes to no one class or interface, so --codecs does not use it.",
    ]);
  });
});

test("@format date gives a Date the JSON form of a day", async () => {
  const { PersonSchema } = await generated(`
    type When = Date;
    /** @format date */ type Day = Date;
    export interface Person {
      born: Day;
      /** @format date */ died?: When | null;
      /** @format date */ visits: Date[];
      /** @format date @default "2000-01-01" */ since: Date;
      seen: When;
    }`);
  const day = new Date("2001-02-03");
  const json = {
    born: "2001-02-03",
    died: "2001-02-03",
    visits: ["2001-02-03"],
    since: "2001-02-03",
    seen: day.toJSON(),
  };
  const person = { born: day, died: day, visits: [day], since: day, seen: day };
  expectRoundTrip(PersonSchema, person, json);
  expectRefused(
    PersonSchema,
    { ...json, born: day.toJSON() },
    { ...json, died: "2001-02-30" },
    { ...json, seen: json.born },
  );
  expect(PersonSchema.unbox({ ...json, born: "3 Feb 2001", since: "" })).toEqual({
    ...person,
    since: new Date("2000-01-01"),
  });
  const noon = new Date("2001-02-03T12:00Z");
  expect(issuesOf(PersonSchema.validate({ ...person, born: noon }))).toEqual(["born: format"]);
  expect(issuesOf(PersonSchema.safeUnbox({ ...person, died: noon.toJSON() }))).toEqual(["died: format"]);
});
