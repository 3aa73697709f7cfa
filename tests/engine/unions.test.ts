import { describe, expect, test } from "vitest";
import { Type } from "../../src/builder/index.js";
import { CONVERTERS, inEveryPlace, operationsOf } from "./support.js";

const SOURCE = `
export const isBuffered = (value: object) => ArrayBuffer.isView(value);
/** @check isBuffered */
type Buffered = object;
/** @check isBuffered */
type BufferedValue = {};
export type Body = { own: number } | Buffered;
export type BodyLast = Buffered | { own: number };
export type BodyOrValue = { own: number } | BufferedValue;
export type Reply = { own: number } | Record<string, never>;
export type ReplyLast = { [key: string]: never } | { own: number };
export type ReplyOrNoStray = { own: number } | Record<\`str\${string}\`, never>;
export type ReplyOfThree = { own: number } | Record<string, never> | Buffered | null;
export type Deep = { inner: { own: number } } | { inner: Record<string, never> };
export type Lists = { own: number }[] | Record<string, never>[];
export type Counts = { own: number } | Record<string, number>;

export const endsLater = (stay: { from: number; to: number }) => stay.to > stay.from;
/** @check endsLater */
type Stay = { name: string; from: number; to: number };
export type Guest = { name: string } | Stay;

export type Entry = { title: string; at: string } | { at: Date; room: string };
export type EntryLast = { at: Date; room: string } | { title: string; at: string };
export type Numbered = { title: string; at: string } | { at: bigint; room: string };
export type Listed = { title: string; at: string[] } | { at: Set<string>; room: string };
export type Nested = { title: string; at: { on: string } } | { at: { on: Date }; room: string };

type Extra = { id: number; note?: string } | { id: number };
export type Ticket = Pass;
export class Pass { extra!: Extra; describe() { return "a ticket"; } }
export interface Handler { extra: Extra; run(): void }

/** @minLength 2 */
type Name = string | number;
export type Person = {
  /** @round */ name: Name | null; born: Date } | { nick?: string };
export type Loose = { form?: string } | { result: any };

export type Labels = { note?: string; [key: string]: string | undefined } | { at: Date };

export type Gaps = undefined[] | string[];

export type Link = { next?: Link; a?: number } | { next?: Link; b?: string };
export type Chain = { next?: Chain; a?: number } | { next?: Chain; b?: string } | { next?: Chain; c?: Date };
export type Branch = { next: Branch[]; a?: number } | { next: Branch[]; b?: string };
`;

describe("members that overlap", () => {
  inEveryPlace(SOURCE, (at) => {
    const unblamed = ["Body", "BodyLast", "BodyOrValue", "Reply", "ReplyLast", "ReplyOrNoStray", "ReplyOfThree"];
    test.each(unblamed)("in %s, a member is not blamed for a key that it could not keep", (name) => {
      expect(at(name).is({ own: 1, stray: 2 })).toBe(true);
      for (const operation of CONVERTERS)
        expect(at(name)[operation]({ own: 1, stray: 2 }), operation).toEqual({ value: { own: 1 } });
      expect(at(name).unbox({ own: "1", stray: 2 })).toEqual({ value: { own: 1 } });
    });

    test.each(CONVERTERS)("nor does %s blame it further in", (operation) => {
      expect(at("Deep")[operation]({ inner: { own: 1, stray: 2 } })).toEqual({ value: { inner: { own: 1 } } });
      expect(at("Lists")[operation]([{ own: 1, stray: 2 }])).toEqual({ value: [{ own: 1 }] });
    });

    test("an instance is not handed back with a value that encode would refuse", () => {
      class Service {
        constructor(public extra) {}
        run() {}
        describe() {}
      }
      const [good, bad] = [new Service({ id: 1, note: "a" }), new Service({ id: 1, note: 7 })];
      for (const name of ["Ticket", "Handler"]) {
        expect(at(name).is(bad)).toBe(true);
        expect(at(name).parse(good).value).toBe(good);
        for (const operation of ["parse", "unbox", "encode"])
          expect(at(name)[operation](bad)).toEqual(["extra.note type"]);
      }
    });

    test("a blank that a tag refuses at a nullable key is reported, and the other keys are not dropped for it", () => {
      const form = new URLSearchParams("name=&born=2000-01-01");
      expect(at("Person").unbox(form)).toEqual(["name minLength"]);
    });

    test("a valid value that cannot be written is not said to lack another member's key", () => {
      expect(at("Loose").encode(new Map())).toEqual([" type"]);
    });

    test("a name like a path is a key of the member with an index signature", () => {
      expect(at("Labels").unbox({ "at[0]": "on" })).toEqual({ value: { "at[0]": "on" } });
    });

    test("a list of undefined keeps its items", () => {
      expect(at("Gaps").parse([undefined])).toStrictEqual({ value: [undefined] });
    });

    test("such a member still takes its own values", () => {
      const bytes = new Uint8Array([1]);
      expect(at("Body").parse(bytes)).toEqual({ value: bytes });
      expect(at("Reply").parse({})).toEqual({ value: {} });
      expect(at("Reply").is({ stray: 2 })).toBe(false);
      expect(at("Reply").parse({ stray: 2 })).not.toHaveProperty("value");
    });

    test.each(CONVERTERS)("%s still blames a member for a key that it declares", (operation) => {
      expect(at("Counts")[operation]({ own: 1, stray: 2 })).toEqual({ value: { own: 1, stray: 2 } });
      expect(at("Counts")[operation]({ own: 1, stray: "x" })).toEqual(["stray type"]);
      expect(at("Guest")[operation]({ name: "a", from: 2, to: 1 })).toEqual([" check"]);
    });

    test.each([
      ["Entry", "2024-01-31T00:00:00Z"],
      ["EntryLast", "2024-01-31T00:00:00Z"],
      ["Numbered", "12"],
      ["Listed", ["a"]],
      ["Nested", { on: "2024-01-31T00:00:00Z" }],
    ])("what is read as %s from the keys of two members is written, and read again", (name, json) => {
      const type = at(name);
      for (const read of [type.parse, type.unbox]) {
        const { value } = read({ title: "a", at: json, room: "r" });
        expect(value).toMatchObject({ title: "a", room: "r" });
        expect(type.is(value)).toBe(true);
        expect(type.parse(value)).toEqual({ value });
        expect(type.encode(value)).toMatchObject({ value: { title: "a", room: "r" } });
        expect(type.parseJson(type.stringify(value).value)).toEqual({ value });
      }
    });

    describe.each([
      ["Link", (next) => next],
      ["Chain", (next) => next],
      ["Branch", (next) => [next]],
    ])("the recursive %s", (name, hold) => {
      const LEVELS = 400;
      function readsOf(operation, last) {
        let reads = 0;
        let value = { ...(name === "Branch" && { next: [] }), ...last };
        for (let level = 0; level < LEVELS; level++) {
          const next = hold(value);
          const get = () => {
            reads++;
            return next;
          };
          value = Object.defineProperty({ a: 1, b: "x" }, "next", { get, enumerable: true });
        }
        return { result: at(name)[operation](value), reads };
      }

      test.each(["parse", "unbox", "encode"])(
        "takes %s linear time, and keeps the keys of both members",
        (operation) => {
          const { result, reads } = readsOf(operation, {});
          expect(reads).toBeLessThan(LEVELS * 100);
          expect(JSON.stringify(result.value).match(/"a":1|"b":"x"/g)).toHaveLength(2 * LEVELS);
        },
      );

      test.each(["validate", "parse", "unbox", "encode"])(
        "takes %s linear time to refuse its last part",
        (operation) => {
          const { result, reads } = readsOf(operation, { next: hold(7) });
          expect(reads).toBeLessThan(LEVELS * 100);
          expect(result).not.toHaveProperty("value");
        },
      );
    });
  });
});

describe("a built member that only a function tells", () => {
  const isEven = (value) => typeof value === "number" && value % 2 === 0;
  const own = Type.Record({ own: Type.Int });
  const members = {
    Custom: Type.Custom(isEven),
    InstanceOf: Type.InstanceOf(URL),
    Codec: Type.Codec(Type.String, isEven, { decode: Number, encode: String }),
  };

  test.each(Object.entries(members))("Type.%s is not blamed for a stray key", (_, member) => {
    const [input, value] = [{ own: 1, stray: 2 }, { own: 1 }];
    for (const union of [Type.OneOf(own, member), Type.OneOf(member, own)]) {
      for (const operation of CONVERTERS) {
        expect(operationsOf(union)[operation](input), operation).toEqual({ value });
        expect(operationsOf(Type.Dict(union))[operation]({ a: input }), operation).toEqual({ value: { a: value } });
      }
    }
    expect(Type.Array(own, member).parse([input])).toEqual([value]);
  });

  test("a guard that takes the whole value keeps its keys", () => {
    const union = Type.OneOf(
      own,
      Type.Custom((value) => value?.stray === 2),
    );
    expect(union.parse({ own: 1, stray: 2 })).toEqual({ own: 1, stray: 2 });
    expect(union.parse({ own: 1, stray: 3 })).toEqual({ own: 1 });
  });
});

const STRICT_SOURCE = `
export type Source =
  | string
  | { path: string }
  | { codec: "flac"; path: string }
  | { codec: "opus"; path: string }
  | { codec?: "raw"; samples: number[] };
export type Versioned = { path: string } | { version: 1; path: string } | { version: 2; path: string };

type Fruit = { fruit: "pear"; ripe?: boolean; tool?: string } | { fruit: "plum"; ripe?: boolean; tool?: string };
type Tool = { tool: "rake"; owner: string } | { tool: "hoe"; owner: string };
export type Item = Fruit | Tool;
export type ItemLast = Tool | Fruit;
`;

describe("which member's issues are told, under strict keys", () => {
  const declare = (at) => {
    describe.each(["validate", ...CONVERTERS])("%s", (operation) => {
      test("a bad discriminant is no unknown key", () => {
        expect(at("Source").issues(operation, { codec: "flak", path: "a" })).toMatchObject([
          { code: "type", path: ["codec"], message: expect.stringContaining('"flac"') },
        ]);
        expect(at("Versioned")[operation]({ version: 3, path: "a" })).toEqual(["version type"]);
      });

      test("a key that no member declares is one", () => {
        expect(at("Source")[operation]({ codek: "flac", path: "a" })).toEqual(["codek unknown_key"]);
        expect(at("Source")[operation]({ codec: "flac", path: "a", rate: 1 })).toEqual(["rate unknown_key"]);
      });

      test.each(["Item", "ItemLast"])("in %s, a discriminant that is there says which member is meant", (name) => {
        const issuesOf = at(name)[operation];
        expect(issuesOf({ tool: "rake", onwer: "Ida" }).sort()).toEqual(["onwer unknown_key", "owner missing"]);
        expect(issuesOf({ tool: "hoe" })).toEqual(["owner missing"]);
        expect(issuesOf({ tool: "hoe", owner: {} })).toEqual(["owner type"]);
        expect(issuesOf({ fruit: "pear", tool: "rake", rpie: true })).toEqual(["rpie unknown_key"]);
      });
    });
  };
  inEveryPlace(STRICT_SOURCE, declare, { strictKeys: true });
});
