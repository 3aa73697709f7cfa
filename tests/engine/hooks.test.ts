import { describe, expect, test } from "vitest";
import { outcome } from "../unbox/support.js";
import { inEveryPlace } from "./support.js";

const SOURCE = `
export type L1 = { p: { n: number }; x?: 1 } | { p: { n: number }; y?: 1 };
export type L2 = { p: L1; x?: 1 } | { p: L1; y?: 1 };
export type L3 = { p: L2; x?: 1 } | { p: L2; y?: 1 };
export type L4 = { p: L3; x?: 1 } | { p: L3; y?: 1 };

export const hook = { run: (): unknown => undefined };
export const checks = (_: string) => (hook.run(), true);
export const transforms = (text: string) => (hook.run(), text);
export const codes = { decode: transforms, encode: transforms };
/** @check checks */
type Checked = string;
/** @transform transforms */
type Transformed = string;
/** @codec codes */
type Coded = string;
export type ByCheck = { p: L4; s: Checked } | { p: L4; t: number };
export type ByTransform = { p: L4; s: Transformed } | { p: L4; t: number };
export type ByCodec = { p: L4; s: Coded } | { p: L4; t: number };

export interface Tree { next?: Tree; s?: Checked }
export interface Plain { next?: Plain }
export interface Post { before: boolean; s: Checked; after: boolean; id?: string }
export interface Box { ticked: boolean }
export interface Counter { id: bigint }

export const eachPositive = (all: number[]) => all.flatMap((it, path) => (it > 0 ? [] : [{ path, message: "not positive" }]));
/**
 * @check eachPositive
 * @message Mend the list
 */
export type Amounts = number[];
/** @check eachPositive */
export type Unworded = number[];
export interface Ledger {
  /** @message Mend the ledger */
  amounts: Unworded;
}
`;

inEveryPlace(SOURCE, (at, module) => {
  /** What the inner call gave each time that the outer one ran the hook, and then what the outer one gave. */
  function nested(inner, outer) {
    const results = [];
    module().hook.run = () => results.push(inner());
    try {
      const result = outer();
      expect(results).not.toEqual([]);
      return { inner: results, outer: result };
    } finally {
      module().hook.run = () => {};
    }
  }
  const fourDeep = (leaf) => ({ p: { p: { p: { p: leaf } } } });
  const chain = (length, last) => Array.from({ length }).reduce((next) => ({ next }), last);

  describe("a call that a hook makes is independent of the outer one", () => {
    test.each([
      ...["is", "validate", "parse", "unbox", "encode"].map((operation) => ["ByCheck", operation]),
      ...["parse", "unbox"].map((operation) => ["ByTransform", operation]),
      ...["parse", "unbox", "encode"].map((operation) => ["ByCodec", operation]),
    ])("it sees no stale verdict in %s, %s", (name, operation) => {
      const leaf = { n: 1 };
      const draft = fourDeep(leaf);
      const { is, safeParse, safeUnbox } = module().L4Schema;
      const verdicts = () =>
        [1, "bad", 2].map((n) => {
          leaf.n = n;
          return [is(draft), safeParse(draft).success, safeUnbox(draft).value?.p.p.p.p.n];
        });
      const value = { p: fourDeep({ n: 1 }), s: "a" };
      const { inner, outer } = nested(verdicts, () => at(name)[operation](value));
      const expected = [
        [true, true, 1],
        [false, false, undefined],
        [true, true, 2],
      ];
      expect(inner).toEqual(inner.map(() => expected));
      expect(outer).toEqual(operation === "is" || { value });
    });

    test.each(["validate", "parse", "unbox", "encode"])("its issues and its depth are its own, in %s", (operation) => {
      const { safeParse } = module().PlainSchema;
      const inside = () => [safeParse(chain(300, {})).success, outcome(safeParse({ next: 1 }))];
      const { inner, outer } = nested(inside, () => at("Tree")[operation](chain(800, { s: "a" })));
      expect(inner).toEqual(inner.map(() => [true, ["next type"]]));
      expect(outer).toHaveProperty("value");
    });

    test("an object that the outer call is inside is no cycle to it", () => {
      const value = chain(300, { s: "a" });
      const { inner } = nested(
        () => module().PlainSchema.safeParse(value).success,
        () => at("Tree").parse(value),
      );
      expect(inner).not.toContain(false);
    });

    test("it neither reads a plain object as a form, nor ends the outer form", () => {
      const { inner, outer } = nested(
        () => [{}, new URLSearchParams()].map((input) => outcome(module().BoxSchema.safeUnbox(input))),
        () => at("Post").unbox(new URLSearchParams("s=a")),
      );
      expect(inner).toEqual(inner.map(() => [["ticked missing"], { value: { ticked: false } }]));
      expect(outer).toEqual({ value: { before: false, s: "a", after: false } });
    });

    test("it leaves the digits of the outer JSON text alone", () => {
      const { inner, outer } = nested(
        () => module().CounterSchema.parseJson('{"id":22222222222222222222}').id,
        () => at("Post").unbox('{"before":true,"s":"a","after":true,"id":11111111111111111111}'),
      );
      expect(inner).toEqual(inner.map(() => 22222222222222222222n));
      expect(outer.value.id).toBe("11111111111111111111");
    });
  });

  test.each([
    ["validate", "Amounts"],
    ["parse", "Ledger"],
    ["unbox", "Unworded"],
    ["encode", "Amounts"],
  ])("%s cuts a check's long list of issues at 100, in %s", (operation, name) => {
    const amounts = new Array(50_000).fill(0);
    const [input, start] = name === "Ledger" ? [{ amounts }, ["amounts"]] : [amounts, []];
    const expected = Array.from({ length: 100 }, (_, index) => ({ path: [...start, index], message: "not positive" }));
    expect(at(name).issues(operation, input)).toMatchObject(expected);
  });
});
