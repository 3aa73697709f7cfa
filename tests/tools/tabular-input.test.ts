import { beforeAll, describe, expect, test } from "vitest";
import {
  arrayS,
  bigintS,
  intS,
  objectS,
  stringS,
  TableError,
  Type,
  tabularInput,
  ValidationError,
} from "../../src/builder/index.js";
import { generated } from "../support/generate.js";

function errorOf(read) {
  try {
    read();
  } catch (error) {
    return error;
  }
  throw new Error("The table was read");
}

describe("with a built schema", () => {
  const book = objectS({
    id: bigintS,
    title: stringS,
    pages: intS.optional,
    shelf: stringS.optional,
    tags: arrayS(stringS).optional,
  });

  test("cells are unboxed, in any order of columns", () => {
    const text = `
      title        id                   tags
      "Moby Dick"  12345678901234567890 ["sea", "whale"]
      Emma         2                    []
    `;
    expect(tabularInput(book, text)).toEqual([
      { id: 12345678901234567890n, title: "Moby Dick", tags: ["sea", "whale"] },
      { id: 2n, title: "Emma", tags: [] },
    ]);
  });

  test("defaults stand for columns, and are unboxed too", () => {
    expect(tabularInput(book, "id title\n1 Emma", { pages: "474", shelf: "A" })).toEqual(
      tabularInput(book, "id title pages shelf\n1 Emma 474 A"),
    );
  });

  test("null and undefined are values when bare, and text when quoted", () => {
    expect(tabularInput(book, 'id title shelf\nnull null undefined\n1 "null" "undefined"')).toStrictEqual([
      { id: null, title: null },
      { id: 1n, title: "null", shelf: "undefined" },
    ]);
  });

  test("an empty cell leaves an optional key out, or takes a default", () => {
    const text = "id\ttitle\tpages\tshelf\n1\t\t\t";
    expect(tabularInput(book, text)).toStrictEqual([{ id: 1n, title: "" }]);
    expect(tabularInput(book, text, { title: "?", pages: 0 })).toStrictEqual([{ id: 1n, title: "?", pages: 0 }]);
    expect(tabularInput(objectS({ a: intS, b: stringS.byDefault("none") }), "a,b\n1,")).toEqual([{ a: 1, b: "none" }]);
  });

  test("every bad cell is told, with its line and column", () => {
    const error = errorOf(() => tabularInput(book, '\nid title tags\nx  Emma  []\n2  Emma  ["a", {}]'));
    expect(error).toBeInstanceOf(TableError);
    expect(error).toBeInstanceOf(ValidationError);
    expect(error.issues).toMatchObject([
      { line: 3, column: 1, path: [0, "id"] },
      { line: 4, column: 10, path: [1, "tags", 1] },
    ]);
    expect(error.message).toMatch(/^line 3, column 1, id: expected .*\nline 4, column 10, tags\[1\]: expected /);
  });

  test("a table of faults gives 100 of them", () => {
    expect(errorOf(() => tabularInput(book, `id title\n${"x y\n".repeat(5000)}`)).issues).toHaveLength(100);
  });

  test("a missing column and a bad default are told once", () => {
    expect(errorOf(() => tabularInput(book, "id\n1\n2")).message).toMatch(
      /^line 1, column 1, title: .*no such column\)$/,
    );
    expect(errorOf(() => tabularInput(book, "title\na\nb", { id: "x" })).message).toMatch(/^[^\n]*in its default\)$/);
  });

  test("an unknown column is refused unless it is to be ignored", () => {
    const text = "id title colour\n1 Emma red";
    expect(() => tabularInput(book, text)).toThrow(
      'line 1, column 10: the heading "colour" is none of the schema\'s keys ("id", ',
    );
    expect(tabularInput(book, text, {}, { unknownColumns: "ignore" })).toEqual([{ id: 1n, title: "Emma" }]);
    expect(() => tabularInput(book, "x y\n1 2", {}, { unknownColumns: "ignore" })).toThrow("the header has none of");
  });

  test.each([",", ";", "\t"])("a column with no heading is an unknown column, between %j", (separator) => {
    const text = ",id,,title\n0,1,x,Emma\n1,2,y,Ulysses".replaceAll(",", separator);
    expect(() => tabularInput(book, text)).toThrow('skip it with unknownColumns: "ignore"');
    expect(tabularInput(book, text, {}, { unknownColumns: "ignore" })).toEqual([
      { id: 1n, title: "Emma" },
      { id: 2n, title: "Ulysses" },
    ]);
    expect(() => tabularInput(book, `${text}${separator}more`, {}, { unknownColumns: "ignore" })).toThrow("more cells");
  });

  test("a title above the header is named as the cause", () => {
    expect(() => tabularInput(book, "Books\n\nid,title\n1,Moby Dick")).toThrow(
      /^line 1, column 1: .*no title above it/,
    );
  });

  test("headings may differ in case, but must stay distinct", () => {
    expect(tabularInput(book, "ID Title\n1 Emma")).toEqual([{ id: 1n, title: "Emma" }]);
    expect(() => tabularInput(book, "id ID\n1 2")).toThrow('column 4: the header has a duplicate of the column "id"');
    const twins = Type.Record({ id: Type.Int, ID: Type.Int });
    expect(tabularInput(twins, "ID id\n1 2")).toEqual([{ ID: 1, id: 2 }]);
    expect(() => tabularInput(twins, "Id\n1")).toThrow('may mean "id" or "ID"');
  });

  test("the schema tells a header that mixes spaces and tabs", () => {
    expect(tabularInput(book, "id title\tpages\n1 Emma\t474")).toEqual([{ id: 1n, title: "Emma", pages: 474 }]);
  });

  test("a wrong use is a TypeError", () => {
    expect(() => tabularInput("id", "id")).toThrow("tabularInput: expected a schema");
    expect(() => tabularInput(intS, "id")).toThrow("need an object schema");
    expect(() => tabularInput(book, undefined)).toThrow("must be a string or a Uint8Array");
    expect(() => tabularInput(book, "id", { colour: 1 })).toThrow('There is a default for "colour"');
  });
});

describe("decimal marks", () => {
  const row = Type.Record({ name: Type.String, amount: Type.Number, count: Type.Option(Type.Int) });
  const amounts = (cells, options?, separator = ";") =>
    tabularInput(
      row,
      ["name;amount", ...cells.map((it) => `1,5;"${it}"`)].join("\n").replaceAll(";", separator),
      {},
      options,
    ).map((it) => it.amount);

  test.each([
    [
      ["1.234", "2.5"],
      [1.234, 2.5],
    ],
    [
      ["1.234", "0.125"],
      [1.234, 0.125],
    ],
    [
      ["1.234", "1,000.5"],
      [1.234, 1000.5],
    ],
    [
      ["1.234", "2,5"],
      [1234, 2.5],
    ],
    [
      ["-1.234", "1.000.000"],
      [-1234, 1_000_000],
    ],
    [
      ["1,234", "1.234,56", "1\u00a0000,5", "1,5E+03"],
      [1.234, 1234.56, 1000.5, 1500],
    ],
    [
      ["12", "1234.567"],
      [12, 1234.567],
    ],
  ])("between semicolons, %j settle it", (cells, values) => expect(amounts(cells)).toEqual(values));

  test.each([[["1.234"]], [["7", "1,234"]], [["1.000", "12.500"]], [["1.5", "2,5"]]])("%j leave it open", (cells) => {
    expect(() => amounts(cells)).toThrow(/^line \d, column 5, amount: .* Pass decimalMark/);
  });

  test("another column of numbers settles it too, and an integer is no exception", () => {
    expect(tabularInput(row, "name;amount;count\n1.234;0,5;1.000")).toEqual([
      { name: "1.234", amount: 0.5, count: 1000 },
    ]);
    expect(() => tabularInput(row, "name;amount;count\nx;1;1.000")).toThrow("count: expected a number");
  });

  test("the option settles it for any separator, and binds every cell", () => {
    expect(amounts(["1.234"], { decimalMark: "." })).toEqual([1.234]);
    expect(amounts(["1.234", "0,5"], { decimalMark: "," }, "\t")).toEqual([1234, 0.5]);
    expect(amounts(["1.234"], {}, "\t")).toEqual([1.234]);
    expect(() => amounts(["1.5"], { decimalMark: "," })).toThrow('it does not fit decimalMark: ","');
    expect(() => amounts([], { decimalMark: "comma" })).toThrow('decimalMark: expected "." or ","');
  });
});

describe("with a generated schema", () => {
  let module;
  beforeAll(async () => {
    module = await generated(`
      export interface Member {
        firstName: string;
        /** @minimum 18 Adults only */
        age: number;
        joined: Date;
        active: boolean | null;
        /** @default "reader" */
        role: "reader" | "editor";
      }
      export type Figure = { kind: "circle"; radius: number } | { kind: "square"; side: number };
      export interface Loose { data: unknown; names: string | string[] }
      export type Scores = Record<string, number>;
    `);
  });

  test("a pasted spreadsheet", () => {
    const text =
      "First Name\tAGE\tjoined\tactive\trole\nAnn Mary\t31\t2024-01-31\tYES\tEditor\nBo\t40\t31 Jan 2024\t\t\n";
    const joined = new Date("2024-01-31");
    expect(tabularInput(module.MemberSchema, text)).toEqual([
      { firstName: "Ann Mary", age: 31, joined, active: true, role: "editor" },
      { firstName: "Bo", age: 40, joined, active: null, role: "reader" },
    ]);
    expect(() => tabularInput(module.MemberSchema, text.replace("40", "4"))).toThrow(
      "line 3, column 4, age: Adults only",
    );
  });

  test("rows of a union keep every filled cell", () => {
    expect(tabularInput(module.FigureSchema, "kind,radius,side\ncircle,1,\nsquare,,2")).toEqual([
      { kind: "circle", radius: 1 },
      { kind: "square", side: 2 },
    ]);
    expect(() => tabularInput(module.FigureSchema, "kind,radius,side\ncircle,1,2")).toThrow(
      "line 2, column 10, side: ",
    );
  });

  test("a JSON cell is a structure even where text would do, unless it is quoted", () => {
    expect(tabularInput(module.LooseSchema, 'data names\n{"n": 12345678901234567890} ["a"]\n"[1]" "[]"')).toEqual([
      { data: { n: 12345678901234567890n }, names: ["a"] },
      { data: "[1]", names: "[]" },
    ]);
  });

  test("a record takes any heading", () => {
    expect(tabularInput(module.ScoresSchema, "Ann;Bo\n1;\n2;3")).toStrictEqual([{ Ann: 1 }, { Ann: 2, Bo: 3 }]);
  });
});
