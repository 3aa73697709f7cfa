import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { bigintS, dateS, intS, objectS, stringS, Type } from "../../src/builder/index.js";
import { arbitrary, sample } from "../../src/sample/index.js";
import { generated, repository } from "../support/generate.js";
import { counterexamples, plausible, wide } from "./support.js";

let module;
beforeAll(async () => {
  module = await generated(`
    /// <reference lib="dom" />
    export type { Program } from "estree";
    export interface Order {
      id: bigint;
      placedAt: Date;
      status: "open" | "paid";
      customer: { name: string; email: string; homepage: URL; phone?: string };
      items: { sku: string; quantity: number; price: number }[];
      payment: { kind: "card"; last4: string; expires: Date } | { kind: "transfer"; iban: string } | null;
      labels: Record<string, { text: string; size: number }>;
      position: [number, number];
      note?: string;
    }
    export type Expression =
      | { op: "add"; left: Expression; right: Expression }
      | { op: "if"; test: Expression; yes: Expression; no: Expression }
      | { op: "number"; value: number };
    export interface Page<T> { items: T[]; first: T }
    /** @example "kim@corp.test" */
    export type Email = string;
    export interface Described {
      email: Email;
      /** @example "2020-02-02T00:00:00Z" */
      at: Date;
      /** @example 3
       * @minimum 1000 */
      unfit: number;
      /** @example {"tags": ["a"]} */
      extra: unknown;
      /** @check isSecret
       * @example "open sesame" */
      secret: string;
      /** @deprecated */
      old?: 1;
    }
    /** @example {"name": "Kim", "home": {"city": "Oslo", "zip": "0150"}} */
    export interface Person { name: string; home: { city: string; zip: string }; age?: number }
    export interface Empty {}
    export const isSecret = (text: string) => text === "open sesame";
    /** @check isOrdered */
    export interface Span { from: number; to: number }
    export const isOrdered = (span: Span) => span.from < span.to;
    export interface Job { name: string; run: { error: Error; attempts: number } }
    export const stamp: unique symbol = Symbol("stamp");
    export interface Service {
      find(id: string): Promise<{ email: Email }>;
      ready: Promise<number>;
      stuck: Promise<never>;
      mark: typeof stamp;
      [stamp]: number;
      handler: (() => void) & { label: string };
    }`);
});
afterEach(() => {
  vi.useRealTimers();
  fc.resetConfigureGlobal();
});

describe("sample", () => {
  test("a seed fixes the value, whatever the clock, other samples and fast-check's settings are", () => {
    const values = plausible(module.OrderSchema);
    vi.useFakeTimers({ now: 0 });
    fc.configureGlobal({ seed: 5, baseSize: "xlarge", randomType: "mersenne" });
    wide(module.OrderSchema, 5);
    expect(plausible(module.OrderSchema)).toEqual(values);
    expect(sample(module.OrderSchema)).toEqual(values[0]);
    expect(new Set(values.map(module.OrderSchema.stringify)).size).toBe(values.length);
  });

  test("the time zone changes nothing", () => {
    const entry = (name) => JSON.stringify(pathToFileURL(join(repository, `dist/src/${name}/index.js`)).href);
    const program = `import { sample } from ${entry("sample")}; import { objectS, dateS, stringS } from ${entry("builder")};
      console.log(JSON.stringify(sample(objectS({ at: dateS.notNull, date: stringS.notNull }).notNull, { seed: 4 })));`;
    const env = { ...process.env, TZ: "Pacific/Kiritimati" };
    const there = execFileSync(process.execPath, ["--input-type=module", "-e", program], { env, encoding: "utf8" });
    const here = sample(objectS({ at: dateS.notNull, date: stringS.notNull }).notNull, { seed: 4 });
    expect(there.trim()).toBe(JSON.stringify(here));
  });

  test("values look like data", () => {
    for (const { placedAt, customer, items } of plausible(module.OrderSchema)) {
      expect(placedAt.getUTCFullYear()).toBe(2025);
      expect(customer.name).toMatch(/^[A-Z][a-z]+ [A-Z][a-z]+$/);
      expect(customer.email).toMatch(/^[a-z.]+@example\.com$/);
      expect(customer.homepage.host).toBe("example.com");
      expect([1, 2, 3]).toContain(items.length);
      for (const { quantity, price } of items) expect(`${quantity} ${price}`).toMatch(/^[1-5] \d{1,3}(\.\d\d?)?$/);
    }
  });

  test("examples that fit come first, as fresh values", () => {
    const [first, ...others] = plausible(module.DescribedSchema);
    first.extra.tags.push("changed");
    for (const { unfit, ...rest } of others) {
      expect(unfit).toBeGreaterThanOrEqual(1000);
      expect(rest).toEqual({
        email: "kim@corp.test",
        at: new Date("2020-02-02"),
        extra: { tags: ["a"] },
        secret: "open sesame",
      });
    }
    expect(new Set(wide(module.DescribedSchema, 30).map(({ secret }) => secret))).toEqual(new Set(["open sesame"]));
  });

  test.each(["Expression", "Program"])("a recursive %s stays small, and is more than its smallest value", (name) => {
    const lengths = plausible(module[`${name}Schema`], 100).map((it) => module[`${name}Schema`].stringify(it).length);
    expect(Math.max(...lengths)).toBeLessThan(1000);
    expect(Math.max(...lengths)).toBeGreaterThan(200);
  });

  test("a generic takes its argument's values", () => {
    expect(sample(module.PageSchema(module.EmailSchema)).first).toBe("kim@corp.test");
    expect(sample(module.PageSchema(Type.Int)).items.every(Number.isInteger)).toBe(true);
    expect(() => sample(module.PageSchema)).toThrow("PageSchema(UserSchema)");
  });

  test("functions and promises give samples too", async () => {
    const service = sample(module.ServiceSchema);
    expect(await service.find("1")).toEqual({ email: "kim@corp.test" });
    expect(await service.ready).toBeTypeOf("number");
    expect(service.mark).toBe(module.stamp);
    expect(service[module.stamp]).toBeTypeOf("number");
    expect(service.handler.label).toBeTypeOf("string");
  });

  test("a wrong argument is named", () => {
    expect(() => arbitrary({})).toThrow("arbitrary takes a schema");
    expect(() => sample(Type.Int, { seed: Number.NaN })).toThrow("must be an integer, not NaN");
  });
});

describe("overrides", () => {
  const order = (overrides, seed = 1) => sample(module.OrderSchema, { seed, overrides });

  test("change only what they name, at any depth", () => {
    for (const seed of [1, 2, 3, 4]) {
      const plain = order(undefined, seed);
      expect(order({}, seed)).toEqual(plain);
      expect(order({ status: "paid", customer: { name: "Kim" }, position: [0] }, seed)).toEqual({
        ...plain,
        status: "paid",
        customer: { ...plain.customer, name: "Kim" },
        position: [0, plain.position[1]],
      });
    }
  });

  test("are laid over an example", () => {
    const person = (overrides) => sample(module.PersonSchema, { overrides });
    expect(person({ home: { zip: "1" } })).toEqual({ name: "Kim", home: { city: "Oslo", zip: "1" } });
    expect(() => person({ home: { town: "Oslo" } })).toThrow("home.town");
  });

  test("may give any key to a type that has none", () => {
    expect(plausible(module.EmptySchema, 3)).toEqual([{}, {}, {}]);
    expect(sample(module.EmptySchema, { overrides: { a: [1] } })).toEqual({ a: [1] });
  });

  test("a list or a record has the given items, each completed", () => {
    const { items, labels } = order({ items: [{ quantity: 0 }, {}, {}, { sku: "X" }], labels: { top: { size: 2 } } });
    expect(items).toMatchObject([{ quantity: 0, sku: expect.any(String) }, {}, {}, { sku: "X" }]);
    expect(labels).toEqual({ top: { size: 2, text: expect.any(String) } });
    expect(order({ items: [] }).items).toEqual([]);
  });

  test("pick the member of a union, by a discriminant or by any key", () => {
    for (const seed of [1, 2, 3, 4, 5, 6]) {
      expect(order({ payment: { kind: "card" } }, seed).payment.expires).toBeInstanceOf(Date);
      expect(order({ payment: { iban: "X" } }, seed).payment).toEqual({ kind: "transfer", iban: "X" });
      expect(order({ payment: null }, seed).payment).toBeNull();
      const overrides = { left: { right: { yes: { value: -1 } } } };
      expect(sample(module.ExpressionSchema, { seed, overrides }).left.right.op).toBe("if");
    }
  });

  test("undefined leaves an optional key out, and an instance is used as it is", () => {
    const placedAt = new Date(5);
    for (const seed of [1, 2, 3]) expect(order({ note: undefined }, seed)).not.toHaveProperty("note");
    expect(order({ placedAt }).placedAt).toBe(placedAt);
  });

  test("supply what cannot be made", () => {
    const error = new Error("failed");
    expect(sample(module.JobSchema, { overrides: { run: { error } } }).run).toEqual({
      error,
      attempts: expect.any(Number),
    });
    expect(() => sample(module.JobSchema, { overrides: { run: { attempts: 1 } } })).toThrow("at run.error: Error is");
  });

  test("a check sees the given and the drawn values together", () => {
    for (const from of [95, 5000]) expect(sample(module.SpanSchema, { overrides: { from } }).to).toBeGreaterThan(from);
  });

  test.each([
    [{ status: "lost" }, "status"],
    [{ customer: { nmae: "Kim" } }, "customer.nmae", "unknown_key"],
    [{ items: [{}, { price: "1" }] }, "items.1.price"],
    [{ payment: { kind: "card", iban: "X" } }, "payment.iban", "unknown_key"],
    [{ payment: { kind: "card", last4: 1234 } }, "payment.last4"],
    [{ customer: undefined }, "customer"],
    [{ customer: [] }, "customer"],
    [{ position: [1, 2, 3] }, "position"],
  ])("%j is refused with its path", (overrides, path, code = "type") => {
    const issues = [
      expect.objectContaining({ code, path: path.split(".").map((it) => (Number(it) ? Number(it) : it)) }),
    ];
    const error = expect.objectContaining({
      message: expect.stringContaining("The overrides do not fit Order"),
      issues,
    });
    for (const seed of [1, 2, 3, 4]) expect(() => order(overrides, seed)).toThrow(error);
  });
});

describe("arbitrary", () => {
  test("a failure shrinks to the least that fails", () => {
    for (const order of counterexamples(module.OrderSchema, ({ items }) => items.every((it) => it.quantity < 100))) {
      expect(order).toEqual({
        id: 0n,
        placedAt: new Date(0),
        status: "open",
        customer: { name: "", email: "", homepage: expect.any(URL) },
        items: [{ sku: "", quantity: 100, price: 0 }],
        payment: null,
        labels: {},
        position: [0, 0],
      });
    }
    expect(counterexamples(Type.String, (text) => !text.includes("<"))).toEqual(Array(4).fill("<"));
    expect(counterexamples(Type.Int, (count) => count > -77)).toEqual(Array(4).fill(-77));
  });

  test("a recursive value shrinks to its part that fails", () => {
    const hasIf = (node) => node.op === "if" || (node.op === "add" && (hasIf(node.left) || hasIf(node.right)));
    const zero = { op: "number", value: 0 };
    const least = { op: "if", test: zero, yes: zero, no: zero };
    expect(counterexamples(module.ExpressionSchema, (node) => !hasIf(node))).toEqual(Array(4).fill(least));
  });

  test("shrinking keeps to the checks, and outlives a property that changes its value", () => {
    const spans = counterexamples(module.SpanSchema, (span) => {
      expect(span.from).toBeLessThan(span.to);
      const isNegative = span.from < 10;
      span.from = Number.NaN;
      return isNegative;
    });
    for (const { to } of spans) expect(to).toBeLessThanOrEqual(11);
  });

  test("every kind of ESTree statement and expression is reached", () => {
    const text = wide(module.ProgramSchema, 1500).map(module.ProgramSchema.stringify).join();
    const declared = JSON.stringify(module.ProgramSchema.declarations).match(
      /(?<="value":")\w+(Statement|Expression)(?=")/g,
    );
    expect(declared.length).toBeGreaterThan(35);
    expect(declared.filter((type) => !text.includes(`"type":"${type}"`))).toEqual([]);
  });

  test("built schemas of both vocabularies, and a depth limit", async () => {
    const tree = Type.Recursive((self) =>
      Type.Record({ id: Type.Int, children: Type.Array(self), any: Type.Option(Type.Unknown) }),
    );
    const row = objectS({ id: bigintS.notNull, name: stringS, count: intS.optional, at: dateS.byDefault(new Date(0)) });
    const even = Type.Custom((value) => typeof value === "number" && value % 2 === 0);
    const { ListSchema } = await generated("export interface List { next: List[] }", { maxDepth: 2 });
    for (const schema of [tree, row, even, Type.String.Float, Type.Dict(module.SpanSchema), ListSchema]) {
      expect([...wide(schema, 100), ...plausible(schema)].filter((value) => !schema.is(value))).toEqual([]);
    }
  });
});
