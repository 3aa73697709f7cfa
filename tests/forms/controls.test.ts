import { describe, expect, test } from "vitest";
import { outcome } from "../unbox/support.js";
import { forBothKinds } from "../values/support.js";
import { flat, formData, POSTED } from "./support.js";

const SOURCE = `/// <reference lib="dom" />
type Flag = boolean;
export interface Boxes { email: string; newsletter: boolean; aliased: Flag }
export interface NotBoxes {
  optional?: boolean;
  /** @default true */
  preset: boolean;
  unsure: boolean | undefined;
  list?: string[];
  /** @default ["a"] */
  presetList: string[];
}
export interface Terms { terms: true }
export interface Nullable { answer: boolean | null }
export interface Pizza { dish: string; toppings: ("olive" | "basil")[]; sides: Set<string>; sizes: readonly number[] }
export interface Pick1 { /** @minItems 1 */ toppings: string[] }
export interface Nested { rows: { name: string; gift: boolean; tags: string[] }[]; alerts: { mail: boolean; days: { monday: boolean } } }
export interface Flags { flags: Record<string, boolean>; address: { city: string; main: boolean } }
export type Gift = { wrap: true; note: string } | { wrap: false };
export type Member = { name: string } | { name: string; email: string; news: boolean } | { only: boolean };
export class Account { name = ""; active!: boolean; address?: { city: string }; get label() { return this.name } }
export interface Owned { account: Account }
export interface Texts { tags?: string[]; ids?: number[]; byName?: Record<string, string[]> }
export interface Upload { title: string; logo?: File; scan?: Blob }
export interface Needed { logo: File }
export interface Gallery { cover: File | null; photos: File[]; more?: File[]; rows?: { file?: File }[] }

/** @separator , */
export type Words = string[];
export const lower = (words: string[]) => words.map((word) => word.toLowerCase());
export interface Split {
  words?: Words;
  /** @transform lower */
  lowered?: Words;
  /**
   * @separator ;
   * @maxItems 3
   */
  ids?: number[] | null;
  /** @separator " " */
  scopes?: Set<string>;
  /** @separator "\\n" */
  lines?: string[];
  /** @separator , */
  point?: [number, number];
  /** @separator , */
  text?: string | string[];
  plain?: string[];
}
`;

const unused = (name = "") => new File([], name, { type: "application/octet-stream" });
const logo = new File(["png"], "logo.png");

forBothKinds(SOURCE, (schemaOf) => {
  const read = (name, input) => outcome(schemaOf(name).safeUnbox(input));

  describe.each(Object.entries(POSTED))("from %s", (_, post) => {
    test.each([
      ["Boxes", "email=a", { email: "a", newsletter: false, aliased: false }],
      ["Boxes", "email=a&newsletter=on&aliased=", { email: "a", newsletter: true, aliased: false }],
      [
        "Boxes",
        "email=a&newsletter=0&newsletter=1&aliased=true&aliased=off",
        { email: "a", newsletter: true, aliased: false },
      ],
      ["NotBoxes", "", { preset: true, unsure: undefined, presetList: ["a"] }],
      [
        "NotBoxes",
        "optional=0&optional=1&preset=0",
        { optional: true, preset: false, unsure: undefined, presetList: ["a"] },
      ],
      ["Terms", "terms=false&terms=true", { terms: true }],
      ["Nullable", "answer=&answer=on", { answer: true }],
      ["Pizza", "dish=pizza", { dish: "pizza", toppings: [], sides: new Set(), sizes: [] }],
      [
        "Pizza",
        "dish=pizza&toppings=olive&sizes=",
        { dish: "pizza", toppings: ["olive"], sides: new Set(), sizes: [] },
      ],
      [
        "Nested",
        "rows[0].name=a&rows[1].name=b&rows[1].gift=0&rows[1].gift=1",
        {
          rows: [
            { name: "a", gift: false, tags: [] },
            { name: "b", gift: true, tags: [] },
          ],
          alerts: { mail: false, days: { monday: false } },
        },
      ],
      ["Flags", "address.city=a", { flags: {}, address: { city: "a", main: false } }],
      ["Flags", "address.city=a&flags[x]=0&flags[x]=1", { flags: { x: true }, address: { city: "a", main: false } }],
      ["Gift", "note=", { wrap: false }],
      ["Gift", "wrap=0&wrap=1&note=a", { wrap: true, note: "a" }],
      ["Member", "name=a&email=b", { name: "a", email: "b", news: false }],
      ["Member", "name=a", { name: "a" }],
      ["Texts", "tags=[draft] Notes&byName.a=[x", { tags: ["[draft] Notes"], byName: { a: ["[x"] } }],
      ["Texts", 'tags=["a","b"]', { tags: ["a", "b"] }],
      ["Texts", 'tags[]=["a"]', { tags: ['["a"]'] }],
      ["Split", "words=a,b&words=c&ids[]=1;2", { words: ["a", "b", "c"], ids: [1, 2] }],
      ["Split", "words=[a],b", { words: ["[a]", "b"] }],
    ])("%s: %s", (name, query, value) => {
      expect(read(name, post(query))).toStrictEqual({ value });
    });

    test.each([
      ["Terms", "", ["terms missing"]],
      ["Terms", "terms=on&terms=off", ["terms type"]],
      ["Nullable", "", ["answer missing"]],
      ["Pick1", "", ["toppings minItems"]],
      ["Flags", "", ["address missing"]],
      ["Flags", 'address={"city":"a"}', ["address.main missing"]],
      ["Boxes", "email=a&email=b", ["email type"]],
      ["Texts", "ids=[1,", ["ids json"]],
      ["Gallery", "cover=&rows[0].file=&rows[new].file=", ["rows type"]],
      ["Gallery", "cover=&rows[-1].file=", ["rows type"]],
    ])("%s refuses %s", (name, query, issues) => {
      expect(read(name, post(query))).toEqual(issues);
    });
  });

  test("a form fills in a class", () => {
    const { account } = schemaOf("Owned").unbox(new URLSearchParams("account.name=a&account.address.city=b"));
    expect([account.label, account.active, account.address]).toEqual(["a", false, { city: "b" }]);
  });

  test("a plain object is no form", () => {
    expect(read("Boxes", flat("email=a&newsletter=0&newsletter=1"))).toEqual(["newsletter type", "aliased missing"]);
    expect(read("Pizza", { dish: "a", sides: [], sizes: [] })).toEqual(["toppings missing"]);
    expect(read("Flags", flat("address.city=a"))).toEqual(["flags missing", "address.main missing"]);
    expect(read("Gift", {})).toEqual(["wrap missing"]);
    expect(read("Texts", { tags: "[draft] Notes" })).toEqual(["tags json"]);
  });

  describe.each([
    ["FormData", (entries) => formData(...entries)],
    ["a plain object", Object.fromEntries],
  ])("files in %s", (_, carry) => {
    const send = (name, fields) => read(name, carry(Object.entries(fields)));

    test.each(["", "undefined"])("an unused input is missing, when its file is named %j", (name) => {
      const none = unused(name);
      expect(send("Upload", { title: "x", logo: none, scan: none })).toStrictEqual({ value: { title: "x" } });
      expect(send("Needed", { logo: none })).toEqual(["logo missing"]);
      expect(send("Gallery", { cover: none, photos: logo, "more[]": none, "rows[0].file": none })).toStrictEqual({
        value: { cover: null, photos: [logo], rows: [{}] },
      });
    });

    test("an empty file that has a name is a file", () => {
      expect(send("Needed", { logo: unused("empty.txt") }).value.logo.name).toBe("empty.txt");
    });
  });

  test("unused inputs leave a list of files", () => {
    const cover = null;
    expect(read("Gallery", formData(["cover", ""], ["photos", unused()]))).toEqual({ value: { cover, photos: [] } });
    for (const input of [
      formData(["cover", ""], ["photos", unused()], ["photos", logo]),
      { cover, photos: [unused(), logo] },
    ]) {
      expect(read("Gallery", input).value.photos.map(({ name }) => name)).toEqual(["logo.png"]);
    }
  });

  test("is and parse take a file as it is", () => {
    const value = { logo: unused() };
    expect([schemaOf("Needed").is(value), schemaOf("Needed").parse(value).logo === value.logo]).toEqual([true, true]);
  });

  test("a FileList is its files", () => {
    const list = (...files) => ({
      ...files,
      length: files.length,
      [Symbol.toStringTag]: "FileList",
      constructor: class {},
    });
    expect(read("Upload", { title: "x", logo: list(), scan: list(logo) })).toStrictEqual({
      value: { title: "x", scan: logo },
    });
    expect(read("Gallery", { cover: list(), photos: list(), more: list(logo, logo) })).toEqual({
      value: { cover: null, photos: [], more: [logo, logo] },
    });
    expect([read("Needed", { logo: list() }), read("Needed", { logo: list(logo, logo) })]).toEqual([
      ["logo missing"],
      ["logo type"],
    ]);
  });

  test.each([
    [
      { words: "a, b ,c", lowered: "A,B", plain: "a,b", text: "a,b" },
      { words: ["a", "b", "c"], lowered: ["a", "b"], plain: ["a,b"], text: "a,b" },
    ],
    [
      { words: " a ", ids: "1;2", point: "1.5,-2" },
      { words: ["a"], ids: [1, 2], point: [1.5, -2] },
    ],
    [
      { scopes: " read  write ", lines: "a b\r\n\r\nc\r\n" },
      { scopes: new Set(["read", "write"]), lines: ["a b", "c"] },
    ],
    [
      { words: '["a,b"]', lowered: ["c,d"] },
      { words: ["a,b"], lowered: ["c,d"] },
    ],
    [{ words: "", ids: "null" }, { ids: null }],
    [
      { words: "a,,b", ids: 7 },
      { words: ["a", "", "b"], ids: [7] },
    ],
    [{ words: "[a]" }, { words: ["[a]"] }],
  ])("@separator: %j", (input, value) => {
    expect(read("Split", input)).toStrictEqual({ value });
  });

  test("@separator leaves the items to their type, and parse alone", () => {
    expect(read("Split", { ids: "1;;3" })).toEqual(["ids.1 type"]);
    expect(read("Split", { ids: "1;2;3;4" })).toEqual(["ids maxItems"]);
    expect(read("Words", "a,b")).toEqual({ value: ["a", "b"] });
    expect(outcome(schemaOf("Split").safeParse({ words: "a,b" }))).toEqual(["words type"]);
    expect(JSON.stringify(schemaOf("Split").jsonSchema())).not.toMatch(/separator|constrained/);
  });
});
