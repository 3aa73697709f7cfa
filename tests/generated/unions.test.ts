import { beforeAll, expect, test } from "vitest";
import { generated } from "../support/generate.js";

const SOURCE = `
export type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number };
export type Reply = { ok: true; data: string } | { ok: false; code: 404; path: string } | { ok: false; code: 500; trace: string[] };
export type Packet = { codec?: "plain"; text: string } | { codec: "packed"; bytes: number[] };
export type Event = { action: "open"; id: number } | { action: "close"; reason: string } | { ref: string; commits: number[] };
export type Vehicle = { label: string; decks: number } | { label: string; line: string } | { label: string; towed: boolean };
export type Mixed = string | number[] | Set<string> | Date | { note?: string } | null;
export type Growing = { a: string } | { a: string; when: Date } | { a: string; inner: { x: number } | { x: number; y: bigint } };
export type Version = { v: 1; a: string } | { v: 2; b: string };
export interface Holder { shape: Shape | null; tags: "all" | number[] }
export type Wide = ${Array.from({ length: 300 }, (_, index) => `"v${index}"`).join(" | ")};
export interface Huge { ${Array.from({ length: 900 }, (_, index) => `key${index}?: number | null;`).join(" ")} last: Date }
`;

let m;
beforeAll(async () => {
  m = await generated(SOURCE);
});

const faults = (result) => result.issues.map(({ code, path }) => `${code} ${path.join(".")}`.trim());

test.each([
  ["Shape", { kind: "square", radius: 1 }, ["missing side"]],
  ["Shape", { kind: "oval", radius: "" }, ["type kind"]],
  ["Shape", { radius: 1 }, ["missing kind"]],
  ["Shape", "circle", ["type"]],
  ["Reply", { ok: false, code: 500, trace: [1, ""] }, ["type trace.0"]],
  ["Reply", { ok: false, code: 200 }, ["type code"]],
  ["Packet", { bytes: [] }, ["missing text"]],
  ["Event", { action: "close", reason: 1 }, ["type reason"]],
  ["Event", { ref: "", commits: [""] }, ["type commits.0"]],
  ["Event", { action: "merge", id: 1 }, ["type action"]],
  ["Vehicle", { label: 1, line: 2 }, ["type label", "type line"]],
  ["Mixed", [1, "2"], ["type 1"]],
  ["Mixed", 5, ["type"]],
  ["Holder", { shape: { kind: "circle" }, tags: "none" }, ["missing shape.radius", "type tags"]],
  ["Huge", { key899: "", last: 1 }, ["type key899", "type last"]],
])("issues of %s come from the member that was meant: %j", (name, value, expected) => {
  expect(m[`is${name}`](value)).toBe(false);
  expect(faults(m[`validate${name}`](value))).toEqual(expected);
});

test("an issue lists what is allowed", () => {
  expect(m.validateShape({ kind: "oval" }).issues).toEqual([
    {
      code: "type",
      path: ["kind"],
      expected: '"circle" | "square"',
      received: "string",
      message: 'expected "circle" | "square", received a string',
    },
  ]);
  expect(m.validateHolder({ shape: 1, tags: [] }).issues[0].expected).toBe("object | null");
  expect(m.validateWide("v300").issues[0].expected).toMatch(/^"v0" \| "v1" .* more\)$/);
  expect([m.isWide("v0"), m.isWide("v299"), m.isWide(0)]).toEqual([true, true, false]);
});

test("a member with no discriminant still takes a value that has one", () => {
  expect(m.isEvent({ action: "open", ref: "", commits: [] })).toBe(true);
});

test("conversion and encoding keep every declared key", () => {
  const when = new Date(0);
  expect(m.parseGrowing({ a: "", when: when.toISOString(), extra: 1 })).toEqual({ a: "", when });
  expect(m.unboxGrowing({ a: 1, inner: { x: "1", y: "2" } })).toEqual({ a: "1", inner: { x: 1, y: 2n } });
  expect(m.GrowingSchema.encode({ a: "", inner: { x: 1, y: 2n } })).toEqual({ a: "", inner: { x: 1, y: "2" } });
  expect(m.parseMixed(when)).toEqual(when);
  expect(m.parseMixed(new Set(["a"]))).toEqual(new Set(["a"]));
  expect(m.MixedSchema.encode(when)).toBe(when.toISOString());
  expect(m.unboxHuge({ key0: "1", key899: "", last: "2024-01-31" })).toEqual({ key0: 1, last: new Date("2024-01-31") });
});

test("a loose discriminant picks its member", () => {
  expect(m.unboxVersion(new URLSearchParams("v=2&b=x"))).toEqual({ v: 2, b: "x" });
  expect(m.unboxShape('{"kind":"Circle","radius":"2"}')).toEqual({ kind: "circle", radius: 2 });
  expect(m.unboxPacket({ codec: "", text: "t" })).toEqual({ text: "t" });
  expect(faults(m.VersionSchema.safeParse({ v: "2", b: "x" }))).toEqual(["type v"]);
});

test("strict keys follow intersections, unions and index signatures", async () => {
  const strict = await generated(
    `export type Both = { a: string } & { b: { c: number } };
     export type Either = { a: string } | { b: string };
     export interface Data { id: number; [key: \`data-\${string}\`]: string }
     export type Slots = Record<number, string>;`,
    { strictKeys: true },
  );
  expect(strict.isBoth({ a: "", b: { c: 1 } })).toBe(true);
  expect(faults(strict.validateBoth({ a: "", b: { c: 1, d: 1 }, e: 1 }))).toEqual(["unknown_key b.d", "unknown_key e"]);
  expect([strict.isEither({ b: "" }), strict.isEither({ a: "", b: "" })]).toEqual([true, false]);
  expect(faults(strict.DataSchema.safeUnbox({ id: "1", "data-x": 1, other: "" }))).toEqual(["unknown_key other"]);
  expect([strict.isSlots({ 1.5: "" }), strict.isSlots({ one: "" })]).toEqual([true, false]);
});
