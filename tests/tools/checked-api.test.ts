import { beforeAll, describe, expect, test, vi } from "vitest";
import {
  ApiError,
  apiS,
  bigintS,
  checkedApi,
  intS,
  objectS,
  stringS,
  ValidationError,
} from "../../src/builder/index.js";
import { findDeclaration } from "../../src/index.js";
import { generateIn, load, temporaryProject } from "../support/generate.js";

describe("from apiS", () => {
  const api = apiS({
    hello: { args: [stringS.notNull, bigintS.notNull], retVal: stringS.notNull },
    ping: { args: [] },
    users: {
      name: { args: [objectS({ id: intS.notNull }).notNull, intS.optional, intS.byDefault(7)], retVal: stringS },
    },
  });
  const make = (changes = {}) =>
    checkedApi(api, {
      hello: async (name, id) => `${name} ${id + 1n}`,
      ping: async () => "for nobody",
      users: { name: async (...args) => JSON.stringify(args) },
      ...changes,
    });

  test("arguments are unboxed, in folders too", async () => {
    expect(await make().hello(1, "12345678901234567890")).toBe("1 12345678901234567891");
    expect(await make().users.name('{"id":"1","other":2}')).toBe('[{"id":1},null,7]');
    expect(await make().ping()).toBeUndefined();
  });

  test("bad arguments reject before the call, and name the function and the argument", async () => {
    const hello = vi.fn();
    const error = await make({ hello })
      .hello(null)
      .catch((caught) => caught);
    expect(hello).not.toHaveBeenCalled();
    expect(error).toBeInstanceOf(ApiError);
    expect(error).toBeInstanceOf(ValidationError);
    expect(error).toMatchObject({
      functionName: "hello",
      part: "arguments",
      issues: [{ path: ["hello", 0] }, { path: ["hello", 1], code: "missing" }],
    });
    await expect(make().users.name({ id: "x" })).rejects.toThrow(/^users\.name\[0\]\.id: expected /);
    await expect(make().ping(1)).rejects.toThrow("ping[0]: expected at most 0 arguments, received 1");
  });

  test("a result is validated, never converted", async () => {
    await expect(make({ hello: async () => 1 }).hello("a", 1)).rejects.toMatchObject({
      part: "result",
      message: "hello.return: expected a string, received a number",
    });
  });

  test("the implementation's own error passes through", async () => {
    const error = new RangeError("mine");
    await expect(make({ ping: () => Promise.reject(error) }).ping()).rejects.toBe(error);
  });

  test("a wrong use throws at once", () => {
    expect(() => make({ users: {} })).toThrow("checkedApi, users.name: expected a function, received undefined");
    expect(() => make({ users: null })).toThrow("checkedApi, users: expected an object");
    expect(() => checkedApi({}, {})).toThrow("expected an apiS, a schema, or the result of findDeclaration");
    expect(() => checkedApi(objectS({ a: intS }), { a: 1 })).toThrow("has no function to check");
  });
});

const SOURCE = `
export function trimmed(text: string) { return text.trim() }
/** @transform trimmed */
export type Name = string;
export interface Node { name: Name; children: Node[] }
export interface Service {
  version: number;
  add(a: number, /** @minimum 0 */ b?: number): number;
  sum(label: string, ...terms: bigint[]): bigint;
  show(value: number): "number";
  show(value: string): "string";
  show(value: Date, zone: string): "date";
  later(at: Date): Promise<Node>;
  either(wait: boolean): number | Promise<number>;
  keep<T extends { id: number }>(item: T): T;
  each(node: Node, visit: (name: string) => void): void;
  plugin?(): void;
  admin: { root: Service; reset(): Promise<void> };
  hooks: Record<string, (count: number) => number>;
}
export type Twice = (value: number) => number;
`;

class Implementation {
  #calls = 0;
  version = 1;
  admin = { root: this, reset: async () => {} };
  hooks = { next: (count) => count + 1 };
  add(...args) {
    this.version = ++this.#calls;
    return args.length * 100 + args[0] + (args[1] ?? 0);
  }
  sum = (_, ...terms) => terms.reduce((sum, term) => sum + term, 0n);
  show = (value) => (value instanceof Date ? "date" : typeof value);
  later = async (at) => ({ name: at.toISOString(), children: at.getTime() > 0 ? [] : [{}] });
  either = (wait) => (wait ? Promise.resolve(this.answer) : this.answer);
  keep = (item) => item;
  each = (node, visit) => visit(node.name);
  undeclared() {}
}

describe.each(["its generated schema", "its declaration", "its inline declaration"])(
  "from an interface, by %s",
  (way) => {
    let definitionOf;
    beforeAll(async () => {
      const folder = temporaryProject({ "src/service.ts": SOURCE });
      if (way === "its generated schema") {
        await generateIn(folder);
        const module = await load(folder, "gen/service.schema.ts");
        definitionOf = (name) => module[`${name}Schema`];
        return;
      }
      const values = await load(folder, "src/service.ts");
      const options = { files: [`${folder}/src/service.ts`], ...(way.includes("inline") && { references: "inline" }) };
      const found = Object.fromEntries(["Service", "Twice"].map((name) => [name, findDeclaration(name, options)]));
      definitionOf = (name) => ({ ...JSON.parse(JSON.stringify(found[name])), values });
    });
    const make = (changes = {}) => checkedApi(definitionOf("Service"), Object.assign(new Implementation(), changes));

    test("a detached method keeps its this, and data is read through", () => {
      const service = make();
      const { add } = service;
      expect([add("1", "2"), add(1), add(1, "")]).toEqual([203, 101, 201]);
      expect(service.version).toBe(3);
      expect(service).not.toHaveProperty("undeclared");
      expect(service).not.toHaveProperty("plugin");
    });

    test("issues name the parameter", () => {
      expect(() => make().add(undefined, -1)).toThrow(
        /^add\.a: expected a number, but the argument is missing\nadd\.b: /,
      );
      expect(make().sum("total", "1", 2, 3n)).toBe(6n);
      expect(() => make().sum("total", 1, "x")).toThrow(/^sum\.terms\[1\]: expected a bigint/);
    });

    test("an overload that takes the arguments unchanged wins, and its result is checked", () => {
      const { show } = make();
      expect([show("1"), show(1), show(true), show("2024-01-31", "UTC")]).toEqual([
        "string",
        "number",
        "string",
        "date",
      ]);
      expect(() => show("soon", "UTC")).toThrow(/^show\.value: expected a Date/);
      expect(() => make({ show: () => "string" }).show(1)).toThrow(/^show\.return: /);
    });

    test("an async function rejects, and its result is awaited", async () => {
      expect(await make().later("2024-01-31")).toEqual({ name: "2024-01-31T00:00:00.000Z", children: [] });
      await expect(make().later("soon")).rejects.toMatchObject({ part: "arguments" });
      await expect(make().later("1960-01-01")).rejects.toThrow("later.return.children[0].name: ");
    });

    test("a function that may or may not wait", async () => {
      expect(make({ answer: 1 }).either("no")).toBe(1);
      await expect(make({ answer: 1 }).either("yes")).resolves.toBe(1);
      expect(() => make({ answer: "1" }).either(false)).toThrow("either.return");
      await expect(make({ answer: "1" }).either(true)).rejects.toThrow("either.return");
    });

    test("generic arguments keep their keys; callbacks pass; transforms run", () => {
      expect(make().keep({ id: 1, more: 2 })).toEqual({ id: 1, more: 2 });
      const visit = vi.fn(() => 1);
      expect(make().each({ name: " a ", children: [] }, visit)).toBeUndefined();
      expect(visit).toHaveBeenCalledWith("a");
    });

    test("folders may be records, and may lead back to the root", async () => {
      const service = make();
      expect(service.hooks.next("1")).toBe(2);
      expect(service.admin.root).toBe(service);
      await expect(service.admin.reset(1)).rejects.toMatchObject({ functionName: "admin.reset" });
    });

    test("one function alone", () => {
      const twice = checkedApi(definitionOf("Twice"), (value) => value + value);
      expect(twice("2")).toBe(4);
      expect(() => twice("x")).toThrow(/^Twice\.value: /);
    });
  },
);
