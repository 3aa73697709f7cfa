import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { generateIn, load, repository, temporaryProject } from "../support/generate.js";
import { holds, nearMisses } from "../text/fuzz.js";
import { FORMATS } from "./typia-formats.js";
import { typiaGuards } from "./typia-judge.js";

const around = (...limits) => limits.flatMap((limit) => [limit - 1, limit - 0.5, limit, limit + 0.5, limit + 1]);
const BIGINTS = [-(2n ** 63n), -1n, 0n, 2n, 3n, 4n, 6n, 2n ** 63n - 1n];
const TEXTS = ["", "a", "ab", "abc", "abcd", "A1", "a/b", 5];
const LISTS = [[], [1], [1, 1], [1, 2], [1, 2, 3], ["a"], {}];

/** A type, values on which the two agree, and values on which they differ, as docs/migrating.md lists them. */
const TYPES = [
  ["number & tags.Minimum<3>", around(3)],
  ["number & tags.Maximum<-1.5>", around(-1.5)],
  ["number & tags.ExclusiveMinimum<3>", around(3)],
  ["number & tags.ExclusiveMaximum<3> & tags.Minimum<0>", around(0, 3)],
  ["number & tags.MultipleOf<3>", around(0, 3, 6)],
  ["number & tags.MultipleOf<0.01>", [0, 0.005, 0.02], [19.99]],
  ["bigint & tags.Minimum<3n>", BIGINTS],
  ["bigint & tags.Maximum<3n>", BIGINTS],
  ["bigint & tags.ExclusiveMinimum<-1n> & tags.ExclusiveMaximum<4n>", BIGINTS],
  ["bigint & tags.MultipleOf<3n>", BIGINTS],
  ['number & tags.Type<"int32">', around(-(2 ** 31), 0, 2 ** 31 - 1)],
  ['number & tags.Type<"uint32">', around(0, 2 ** 32 - 1)],
  ['number & tags.Type<"uint32"> & tags.Minimum<5> & tags.Maximum<1e12>', around(0, 5, 2 ** 32 - 1)],
  ['number & tags.Type<"int64">', [...around(0), 2 ** 53 - 1, 1e19, -1e19], [2 ** 53]],
  ['number & tags.Type<"uint64">', [...around(0), 2 ** 53 - 1, 1e20], [2 ** 53]],
  ['bigint & tags.Type<"int64">', [...BIGINTS, 1], [2n ** 63n]],
  ['bigint & tags.Type<"uint64">', [...BIGINTS, 2n ** 64n - 1n], [2n ** 64n]],
  ['number & tags.Type<"float">', [0.1, 3.4028235e38, 3.5e38, -1e38, -3.5e38], [-2e38]],
  ['number & tags.Type<"double">', [0.1, 1e308, "1"], [Number.NaN, Number.POSITIVE_INFINITY]],
  ["string & tags.MinLength<2>", TEXTS, ["😀"]],
  ["string & tags.MaxLength<3> & tags.MinLength<1>", TEXTS, ["😀😀"]],
  ['string & tags.Pattern<"^[a-z]{2,3}$">', TEXTS],
  ['string & tags.Pattern<"^\\\\w\\\\d|/b$">', TEXTS],
  ['string & tags.Pattern<"/^a$/i">', [...TEXTS, "A"], [], "never"],
  ['string & tags.Pattern<"^.$">', TEXTS, ["😀"]],
  ["number[] & tags.MinItems<2>", LISTS],
  ["number[] & tags.MaxItems<2> & tags.MinItems<1>", LISTS],
  ["number[] & tags.UniqueItems", LISTS],
  ["number[] & tags.UniqueItems<false>", LISTS],
  [
    "Array<{ a: number }> & tags.UniqueItems",
    [
      [{ a: 1 }, { a: 2 }],
      [{ a: 1 }, { a: 1 }],
    ],
  ],
  ["Array<number & tags.Minimum<2>> & tags.MinItems<1>", [...LISTS, [2], [2, 1]]],
  ["Array<Array<number> & tags.MinItems<1>>", [[], [[]], [[1], []], [[1]]]],
  ["[string & tags.MinLength<1>, ...(number & tags.Maximum<1>)[]]", [["a"], [""], ["a", 1], ["a", 2]]],
  ["Set<string & tags.MinLength<1>>", [new Set(["a"]), new Set([""])]],
  [
    "Map<string & tags.MinLength<1>, number & tags.Minimum<1>>",
    [
      ["a", 1],
      ["", 1],
      ["a", 0],
    ].map((it) => new Map([it])),
  ],
  ["Record<string, number & tags.Minimum<1>>", [{ a: 1 }, { a: 0 }]],
  ["Record<string & tags.MinLength<2>, number>", [{ ab: 1 }, { ab: "" }], [{ a: 1 }]],
  ["{ a?: (string & tags.MinLength<2>) | null }", [{}, { a: null }, { a: "a" }, { a: "ab" }]],
  ["Partial<Pick<{ a: Short; b: 1 }, 'a'>>", [{}, { a: "abc" }, { a: "abcd" }]],
  ["Short & tags.MinLength<2>", TEXTS],
  ['string & (tags.Format<"ipv4"> | tags.Format<"ipv6">)', ["192.0.2.1", "::1", "nope"]],
  ['(number & (tags.Maximum<0> | tags.Minimum<3>)) | (bigint & tags.Type<"uint64">)', [...around(0, 3), ...BIGINTS]],
  ["`a${string}` & tags.MaxLength<2>", ["", "ab", "b"], ["abc"]],
  ["number & tags.Default<5>", [1, "1", undefined]],
  ["boolean & tags.Default<true>", [true, false, 1]],
  ['string & tags.Example<"a"> & tags.ContentMediaType<"text/plain">', TEXTS],
  ['string & tags.Examples<{ one: "a" }> & tags.Sequence<1>', TEXTS],
  ['{ a: number } & tags.JsonSchemaPlugin<{ title: "A" }>', [{ a: 1 }, {}]],
  ['tags.Constant<"a", { title: "A" }> | tags.Constant<5, { title: "Five" }>', TEXTS],
  ["{\n/** @type uint */ a: number }", around(0, 2 ** 32 - 1).map((a) => ({ a }))],
  ["{\n/** @type {int32} */ a: number }", around(0, 2 ** 31 - 1).map((a) => ({ a }))],
  ["{\n/** @type uint64 */ a: bigint }", BIGINTS.map((a) => ({ a }))],
  ["{\n/** @uniqueItems */ a: (number | { b: 1 })[] }", LISTS.map((a) => ({ a })), [{ a: [{ b: 1 }, { b: 1 }] }]],
  ["{\n/** @items 2 */ a: number[] }", LISTS.map((a) => ({ a }))],
  ["{\n/** @format dateTime */ a: string }", [{ a: "2024-01-31T10:00:00Z" }, { a: "soon" }], [{ a: "2024-01-31" }]],
];

const types = [
  ...TYPES.map(([type]) => type),
  ...Object.keys(FORMATS).map((name) => `string & tags.Format<"${name}">`),
];
let verdictsOn;
let diagnostics;
beforeAll(async () => {
  const lines = types.map((type, at) => `export type T${at} = ${type};`);
  const source = ['import type { tags } from "typia";', "type Short = string & tags.MaxLength<3>;", ...lines];
  const folder = temporaryProject({ "src/types.ts": source.join("\n") });
  ({ diagnostics } = await generateIn(folder, { only: ["is"] }));
  const ours = await load(folder, "gen/types.schema.ts");
  const theirs = await typiaGuards(
    folder,
    types.map((_, at) => `T${at}`),
  );
  verdictsOn = (type, value) => [ours[`isT${types.indexOf(type)}`](value), theirs[`T${types.indexOf(type)}`](value)];
}, 120_000);

test("each of typia's tags and formats is tried, and draws no diagnostic", () => {
  const read = (name) => readFileSync(join(repository, "node_modules/@typia/interface/src/tags", name), "utf8");
  const tags = read("index.ts")
    .match(/(?<=\.\/)\w+/g)
    .filter((tag) => tag !== "TagBase");
  expect(tags.filter((tag) => !types.some((type) => type.includes(`tags.${tag}`)))).toEqual([]);
  expect(Object.keys(FORMATS).sort()).toEqual(
    read("Format.ts")
      .match(/(?<=^ +\| ")[\w-]+/gm)
      .sort(),
  );
  expect(diagnostics).toEqual([]);
});

test.each(TYPES)("%s", (type, agreed, differing = [], takes = "some") => {
  const verdicts = agreed.map((value) => verdictsOn(type, value));
  expect(agreed.filter((_, at) => verdicts[at][0] !== verdicts[at][1])).toEqual([]);
  expect(new Set(verdicts.flat())).toEqual(new Set(takes === "never" ? [false] : [true, false]));
  expect(differing.filter((value) => new Set(verdictsOn(type, value)).size === 1)).toEqual([]);
});

describe.each(Object.entries(FORMATS))("the format %s", (name, { real, pieces, differences = [] }) => {
  const type = `string & tags.Format<"${name}">`;

  test("takes real values, and differs only where listed", () => {
    for (const text of real) expect([text, ...verdictsOn(type, text)]).toEqual([text, true, true]);
    for (const [ours, example, when] of differences) {
      expect([example, ...verdictsOn(type, example)]).toEqual([example, ours, !ours]);
      expect(example).toMatch(when);
    }
    holds(1500, nearMisses(fc.constantFrom(...real), pieces), (text) => {
      const [ours, theirs] = verdictsOn(type, text);
      return ours === theirs || differences.some(([verdict, , when]) => verdict === ours && when.test(text));
    });
  });
});
