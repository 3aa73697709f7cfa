import { isDeepStrictEqual } from "node:util";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { codePoints, hasUniqueItems, isMultipleOf } from "../../templates/text/measure.js";
import { holds, textOf } from "./fuzz.js";

test("codePoints counts as the string iterator does", () => {
  holds(2000, textOf(["a", "é", "😀", "\ud83d", "\ude00"], 0, 8), (text) => codePoints(text) === [...text].length);
});

describe("isMultipleOf", () => {
  test.each([
    [19.99, 0.01, true],
    [19.995, 0.01, false],
    [0.3, 0.1, true],
    [0.1 + 0.2, 0.1, false],
    [-4.5, 1.5, true],
    [0, 7, true],
    [1e308, 0.5, true],
    [1e308, 3, false],
    [3e-300, 1e-300, true],
    [5e-324, 1, false],
    [2 ** 53 - 1, 2, false],
    [10n ** 30n + 1n, 10, false],
    [15n, 2.5, true],
    [1e21, 10n ** 20n, true],
    [NaN, 1, false],
    [1, 0, false],
  ])("%s of %s is %s", (value, step, expected) => expect(isMultipleOf(value, step)).toBe(expected));

  test("agrees with integer arithmetic at any scale", () => {
    const inputs = fc.tuple(
      fc.integer(),
      fc.integer({ min: 1, max: 99999 }),
      fc.nat(2),
      fc.integer({ min: -25, max: 9 }),
    );
    holds(10000, inputs, ([times, step, extra, exponent]) => {
      const value = times * step + extra;
      return isMultipleOf(Number(`${value}e${exponent}`), Number(`${step}e${exponent}`)) === (value % step === 0);
    });
  });
});

describe("hasUniqueItems", () => {
  class Secret {
    #value = 0;
    next() {
      return this.#value++;
    }
  }

  test.each([
    ["key order", { a: 1, b: [2] }, { b: [2], a: 1 }],
    ["an undefined key", { a: undefined }, {}],
    ["a null prototype", Object.create(null), {}],
    ["zeros", [0], [-0]],
    ["bigints", 1n, 1n],
    ["dates of two realms", new Date(5), runInNewContext("new Date(5)")],
    ["sets", new Set([{ a: 1 }, 2]), new Set([2, { a: 1 }])],
    ["maps", new Map().set("a", 1).set({}, 2), new Map().set({}, 2).set("a", 1)],
    ["bytes", Uint8Array.of(1, 2), Buffer.from([0, 1, 2]).subarray(1)],
    ["buffers", new ArrayBuffer(2), new ArrayBuffer(2)],
    ["patterns", /a/g, /a/g],
    ["URLs", new URL("https://example.com"), new URL("https://example.com/")],
  ])("sees a repeat through %s", (_, first, second) => expect(hasUniqueItems([first, second])).toBe(false));

  test("tells look-alikes apart", () => {
    const items = [1, "1", 1n, true, null, undefined, "", [], {}, [1], ["1"], [[1]], { 0: 1 }, [1, 2], [2, 1]];
    items.push(new Set([1]), new Set([[1, 2]]), new Map([[1, 2]]), new Map([[2, 1]]), new Date(1), new Date(2));
    items.push(Uint8Array.of(1), Int8Array.of(1), Uint8Array.of(1).buffer, /a/, /a/g, "/a/");
    items.push(new Secret(), new Secret(), new Blob([]), new Blob([]), Symbol(), Symbol());
    items.push(JSON.parse('{"__proto__":1}'), JSON.parse('{"__proto__":2}'));
    expect(hasUniqueItems(items)).toBe(true);
    expect(hasUniqueItems(new Set(items.map((item) => ({ item }))))).toBe(true);
  });

  test("agrees with Node's deep equality on trees", () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(1, "1"),
        fc.array(tie("tree"), { maxLength: 2 }),
        fc.array(tie("tree"), { maxLength: 2 }).map((items) => new Set(items)),
        fc.dictionary(fc.constantFrom("a", "b"), tie("tree"), { maxKeys: 2, noNullPrototype: true }),
      ),
    }));
    holds(3000, fc.array(tree, { maxLength: 5 }), (items) => {
      const repeats = items.some((item, at) => items.slice(0, at).some((other) => isDeepStrictEqual(item, other)));
      return hasUniqueItems(items) !== repeats;
    });
  });

  test("agrees with a walk in step on cyclic values", () => {
    const links = fc.array(fc.tuple(fc.nat(3), fc.nat(), fc.nat()), { minLength: 2, maxLength: 9 });
    holds(3000, links, (rows) => {
      const nodes = rows.map(([label]) => ({ label: label === 3 }));
      rows.forEach(([, left, right], at) => {
        Object.assign(nodes[at], { left: nodes[left % rows.length], right: nodes[right % rows.length] });
      });
      const seen = new Map(nodes.map((node) => [node, new Set()]));
      const same = (a, b) =>
        seen.get(a).has(b) ||
        (seen.get(a).add(b) && a.label === b.label && same(a.left, b.left) && same(a.right, b.right));
      return hasUniqueItems(nodes.slice(0, 2)) !== same(nodes[0], nodes[1]);
    });
  });

  test("answers on 50,000 objects that point to their parent", () => {
    const parent = { children: [] };
    const child = (id) => ({ parent, detail: { id } });
    for (let id = 0; id < 50000; id++) parent.children.push(child(id));
    expect(hasUniqueItems(parent.children)).toBe(true);
    parent.children.push(child(25000));
    expect(hasUniqueItems(parent.children)).toBe(false);
  });

  test("answers on deep values with a shared child at each level", () => {
    const tower = (leaf) => Array.from({ length: 50000 }).reduce((below) => [below, below], leaf);
    expect(hasUniqueItems([tower(1), tower(2)])).toBe(true);
    expect(hasUniqueItems([tower(1), tower(1)])).toBe(false);
  });
});
