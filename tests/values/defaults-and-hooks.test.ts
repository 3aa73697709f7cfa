import { expect, test } from "vitest";
import { intS, objectS, Partial, Pick, Required, stringS, Type } from "../../src/builder/index.js";
import { validateType } from "../../src/validate/index.js";
import { generated } from "../support/generate.js";
import { forBothKinds, refusalOf } from "./support.js";

const SOURCE = `
/** @default 10 */ type Size = number;
export interface Article {
  title: string;
  /** @default "draft" */ stage: "draft" | "live";
  /** @default true */ comments?: boolean;
  size: Size;
  inner?: { /** @default 1 */ n: number };
}
type DeepPartial<T> = { [K in keyof T]?: T[K] extends object | undefined ? DeepPartial<T[K]> : T[K] };
export type Patch = Partial<Article>;
export type Frozen = Readonly<Omit<Partial<Article>, "inner">>;
export interface Extended extends Partial<Article> { id?: number }
export type Joined = Partial<Article> & { id?: number };
export type DeepPatch = DeepPartial<Article>;
class Dto { title = "none"; stage: "draft" | "live" = "draft"; size = 1; comments?: boolean = true; get label() { return this.title; } }
export type OfClass = Partial<Omit<Dto, "label">>;
export type Mixed = Pick<Article, "stage"> & Partial<Article>;
export type Picked = Pick<Article, "comments" | "size">;

interface Retry { /** @default null */ label?: string; /** @default 3 */ times: number }
interface Policy { /** @default {} */ retry: Retry }
export interface Job { /** @default {} */ policy: Policy; /** @default [{}] */ more: Retry[] }
export interface Paging { /** @default 1 */ page: number; /** @default 9 */ limit: number; after: string | undefined }
export interface Huge { /** @default 9007199254740992 */ most: number }
export interface Endless { /** @default {} */ next?: Endless }

export const toCents = (n: number) => n * 100;
/** @transform toCents */ export type Cents = number;
/** @minimum 0 */ export type Price = Cents;
/** @maximum 900 */ export type Small = Cents;
export type Total = { total: Price } & { total: Cents } & { total: Small };
export interface Bill { /** @transform toCents */ total: number; note?: string }

export const blank = (text: string) => text.trim() || undefined;
export const loud = (text: string) => text.toUpperCase();
/** @transform blank */ type Note = string;
export interface Notes {
  /** @transform blank */ own?: string;
  aliased?: Note;
  /**
   * @transform loud
   * @minLength 1
   */
  twice?: Note | null;
  /**
   * @transform blank
   * @default "none"
   */
  filled?: string;
  /** @transform blank */ required: string | undefined;
}
export interface Needed { note: Note }
export interface Unfilled { /** @default " " */ note?: Note }
export const isFilled = (text: string) => text !== "";
/** @check isFilled */ export type Checked = string | null;
/** @transform blank */ export type Trimmed = string | null;
/** @minimum 100 */ type Large = number;
export interface Fee {
  /**
   * @transform toCents
   * @default 2
   */
  cents: Large;
  /**
   * @transform toCents
   * @default 3
   */
  tip?: Large | null;
}

export class Limits {
  static least = 1;
  static allows(n: number) { return n >= this.least; }
  static raise(n: number) { return n + this.least; }
}
export const rules = { size: 3, isSku(text: string) { return text.length === this.size; } };
export interface Stock {
  /**
   * @check Limits.allows
   * @transform Limits.raise
   */
  count: number;
  /** @check rules.isSku */ sku: string;
  rules?: string[];
}
`;

forBothKinds(SOURCE, (schemaOf, module) => {
  test("defaults do not stand in for what a Map or a promise holds", () => {
    const { parse, unbox } = schemaOf("Paging");
    for (const value of [new Map([["page", 5]]), Promise.resolve({ page: 5 }), new Headers({ page: "5" })]) {
      expect([refusalOf(() => parse(value)), refusalOf(() => unbox(value))]).toEqual([[""], [""]]);
    }
    expect(unbox(new URLSearchParams())).toEqual({ page: 1, limit: 9 });
    expect(parse(new (class {})())).toEqual({ page: 1, limit: 9 });
    expect(parse(Object.assign(new Error(), { page: 2 }))).toEqual({ page: 2, limit: 9 });
  });

  test.each(["Patch", "Frozen", "Extended", "Joined", "DeepPatch", "OfClass"])(
    "%s holds only what was sent",
    (name) => {
      const schema = schemaOf(name);
      expect(schema.parse({ title: "New" })).toEqual({ title: "New" });
      expect(schema.unbox({ stage: "", size: "" })).toEqual({});
      expect(schema.parseJson(schema.stringify({ comments: false }))).toEqual({ comments: false });
      expect(JSON.stringify(schema.jsonSchema())).not.toContain('"default":"draft"');
    },
  );

  test("a key that no mapped type made optional keeps its default", () => {
    expect(schemaOf("Mixed").parse({})).toEqual({ stage: "draft" });
    expect(schemaOf("Picked").parse({})).toEqual({ comments: true, size: 10 });
    expect(schemaOf("Patch").parse({ inner: {} })).toEqual({ inner: { n: 1 } });
    expect(schemaOf("DeepPatch").parse({ inner: {} })).toEqual({ inner: {} });
  });

  test("the builder's Partial drops the defaults of a generated type", () => {
    const patch = Partial(schemaOf("Article"));
    for (const schema of [patch, Pick(patch, "title", "stage", "size")])
      expect(schema.parse({ title: "New" })).toEqual({ title: "New" });
    expect(Required(Pick(patch, "stage")).parse({ stage: "live" })).toEqual({ stage: "live" });
  });

  test("a default is judged without the defaults inside it that do not fit", () => {
    expect(schemaOf("Job").parse({})).toEqual({ policy: { retry: { times: 3 } }, more: [{ times: 3 }] });
    expect(schemaOf("Huge").parse({})).toEqual({ most: 2 ** 53 });
    expect(schemaOf("Endless").parse({})).toEqual({});
  });

  test("a transform that reaches a value by two ways runs once", () => {
    expect(schemaOf("Total").parse({ total: 2 })).toEqual({ total: 200 });
    const { PriceSchema, SmallSchema, CentsSchema, BillSchema } = module();
    expect(Type.AllOf(PriceSchema, SmallSchema).parse(2)).toBe(200);
    expect(Type.AllOf(CentsSchema, PriceSchema).parse(2)).toBe(200);
    expect(refusalOf(() => Type.AllOf(PriceSchema, SmallSchema).parse(10))).toEqual([""]);
    expect(Type.AllOf(BillSchema, Pick(BillSchema, "total")).parse({ total: 2 })).toEqual({ total: 200 });
  });

  test("a transform may leave out a key that can be left out", () => {
    const blanks = { own: " ", aliased: " ", twice: " ", filled: " ", required: " " };
    expect(schemaOf("Notes").parse(blanks)).toStrictEqual({ filled: "none", required: undefined });
    expect(schemaOf("Notes").parse({ twice: " a " }).twice).toBe("A");
    expect(refusalOf(() => schemaOf("Needed").parse({ note: " " }))).toEqual(["note"]);
  });

  test("a default goes through the transform like any value", () => {
    expect(schemaOf("Unfilled").parse({})).toStrictEqual({});
    expect(schemaOf("Fee").parse({})).toEqual({ cents: 200, tip: 300 });
  });

  test.each(["Checked", "Trimmed"])("a blank that the function of %s refuses is null", (name) => {
    expect(schemaOf(name).unbox("")).toBe(null);
    expect(refusalOf(() => schemaOf(name).parse(""))).toEqual([""]);
  });

  test("a method keeps its owner, even one that is named like a key", () => {
    const stock = schemaOf("Stock");
    expect([1, 0].map((count) => stock.is({ count, sku: "abc", rules: [] }))).toEqual([true, false]);
    expect(stock.parse({ count: 1, sku: "abc" })).toEqual({ count: 2, sku: "abc" });
    const { StockSchema, Limits, rules } = module();
    expect(validateType(StockSchema.declarations, "Stock", { count: 1, sku: "abc" }, { Limits, rules })).toEqual([]);
  });
});

test("a transform may leave a key out under exactOptionalPropertyTypes too", async () => {
  const compilerOptions = { strict: true, module: "nodenext", exactOptionalPropertyTypes: true, types: [] };
  const { parseNotes } = await generated(SOURCE, {}, { "tsconfig.json": JSON.stringify({ compilerOptions }) });
  expect(Object.keys(parseNotes({ own: " ", aliased: " " }))).toEqual(["filled", "required"]);
});

test("the builder's Partial drops what byDefault would fill in", () => {
  const page = objectS({ size: intS.byDefault(10), title: stringS.byDefault(() => "none") });
  expect(page.unbox({})).toEqual({ size: 10, title: "none" });
  expect(Partial(page).unbox({})).toStrictEqual({});
  expect(Partial(page).unbox({ size: "5" })).toStrictEqual({ size: 5 });
});

test("a default may stand beside a class that no JSON is read into", async () => {
  const { parseEditor } = await generated(`
    export class Cursor { constructor(private line: number) {} }
    export interface Editor { /** @default [] */ cursors: Cursor[]; /** @default null */ last: Cursor | null }`);
  expect(parseEditor({})).toEqual({ cursors: [], last: null });
});
