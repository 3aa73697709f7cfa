import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { TableError, transformToArray } from "../../src/builder/tabular/index.js";
import { FUZZ_SCALE } from "../support/random-numbers.js";

const runs = (count) => ({ seed: 20240131, numRuns: count * FUZZ_SCALE });

function faultOf(source, options?) {
  try {
    transformToArray(source, {}, options);
  } catch (error) {
    expect(error).toBeInstanceOf(TableError);
    return `${error.line}:${error.column} ${error.issues[0].message}`;
  }
  throw new Error("The table was read");
}

describe("one table, written in many ways", () => {
  const rows = [
    { name: "Ann Lee", id: "1" },
    { name: "O'Brien", id: "2" },
  ];
  const typed = `name id\n"Ann Lee" 1\nO'Brien 2`;
  test.each([
    ["spaces", typed],
    ["an indent and blank lines", `\n\n   name      id\n\n   "Ann Lee" 1\n \n   O'Brien   2\n  `],
    ["CRLF and a byte-order mark", `\uFEFF${typed.replaceAll("\n", "\r\n")}\r\n`],
    ["CR alone", typed.replaceAll("\n", "\r")],
    ["no-break spaces", `name\u00a0id\n"Ann Lee"\u00a01\nO'Brien\u00a02`],
    ["single quotes", "name id\n'Ann Lee' 1\n'O'Brien' 2"],
    ["curly quotes", "name id\n“Ann Lee” 1\n‘O'Brien’ 2"],
    ["a quoted header", typed.replace("name id", '"name" "id"')],
    ["tabs", "name\tid\nAnn Lee\t1\nO'Brien\t2"],
    ["tabs that line cells up", "\t\tname\t\tid\n\t\tAnn Lee\t1\n\t\tO'Brien\t\t\t2\n\t"],
    ["tabs in the header only", `name\tid\n"Ann Lee" 1\nO'Brien 2`],
    ["tabs in the rows only", `name id\n"Ann Lee"\t1\nO'Brien\t\t2`],
    ["tabs and runs of spaces", "name\tid\nAnn Lee   1\nO'Brien\t2"],
    ["tabs at the ends of lines", "name\tid\nAnn Lee\t1\t\t\nO'Brien\t2\t"],
    ["commas", "name,id\nAnn Lee,1\nO'Brien,2"],
    ["commas with padding", `name,\tid\n"Ann Lee" ,\t1\nO'Brien, 2`],
    ["semicolons and empty rows", ";\nname;id\nAnn Lee;1\n;\nO'Brien;2\n;\n"],
    ["an empty last column", "name;id;\nAnn Lee;1;\nO'Brien;2;"],
    ["Excel's sep line", "sep=;\nname;id\nAnn Lee;1\nO'Brien;2"],
    ["Markdown", "| name | id |\n|:---|---:|\n| Ann Lee | 1 |\n| O'Brien | 2 |"],
    ["UTF-8 bytes", Buffer.from(`\uFEFF${typed}`)],
    ["UTF-16LE bytes", Buffer.from(`\uFEFF${typed}`, "utf16le")],
    ["UTF-16BE bytes", Buffer.from(`\uFEFF${typed}`, "utf16le").swap16()],
  ])("%s", (_, source) => expect(transformToArray(source)).toEqual(rows));
});

test.each([
  ['""', ""],
  ['"it\'s ok"', "it's ok"],
  ["'tis", "'tis"],
  ["dogs'", "dogs'"],
  ['5"', '5"'],
  ['"say ""hi"" now"', 'say "hi" now'],
  ['"say \\"hi\\" now"', 'say "hi" now'],
  ['"C:\\temp\\"', "C:\\temp\\"],
  ['[1, "a ] b", {"c": 2}]', '[1, "a ] b", {"c": 2}]'],
  ["[draft]", "[draft]"],
  ["null", null],
  ['"null"', "null"],
  ["Null", "Null"],
  ['"undefined"', "undefined"],
])("the cell %s", (cell, value) => {
  for (const separator of [" ", "\t", ",", ";"]) {
    const text = ["a", "b", "\n", cell, '"z"'].join(separator).replace(`${separator}\n${separator}`, "\n");
    expect(transformToArray(text)).toEqual([{ a: value, b: "z" }]);
  }
});

test("an empty cell between tabs keeps its place", () => {
  expect(transformToArray("a\tb\tc\n\t2\t3\n1\t\t3\n1\t2\t")).toEqual([
    { a: "", b: "2", c: "3" },
    { a: "1", b: "", c: "3" },
    { a: "1", b: "2", c: "" },
  ]);
});

test("a quoted cell of a spreadsheet may hold line breaks, which stay as they were written", () => {
  expect(transformToArray('a,b\r\n"one\r\ntwo",3')).toEqual([{ a: "one\r\ntwo", b: "3" }]);
  expect(transformToArray('\uFEFFa;b\r\n\r\n"1\n""2""\r\n3\r4";"\r\n"\r\n"5\n6";7')).toEqual([
    { a: '1\n"2"\r\n3\r4', b: "\r\n" },
    { a: "5\n6", b: "7" },
  ]);
});

test.each([",", ";", "\t", "|"])("a quoted heading may span lines, between %j", (separator) => {
  const table = (...headings) => `${headings.join(separator)}\n1${separator}2`;
  expect(transformToArray(table('"a\nb"', "c"))).toEqual([{ "a\nb": "1", c: "2" }]);
  expect(transformToArray(table('"a ""x""\r\nb"', '"c\nd"'))).toEqual([{ 'a "x"\r\nb': "1", "c\nd": "2" }]);
  expect(transformToArray(table('5" disk', 'c"'))).toEqual([{ '5" disk': "1", 'c"': "2" }]);
});

test("defaults fill absent columns, and a cell wins", () => {
  expect(transformToArray("a b\n1 undefined", { a: 0, b: 0, c: 0 })).toStrictEqual([{ a: "1", c: 0 }]);
});

test("a header alone has no rows, and __proto__ is a key like any other", () => {
  expect(transformToArray("a b\n")).toEqual([]);
  expect(Object.entries(transformToArray("__proto__\nx")[0])).toEqual([["__proto__", "x"]]);
});

test("the separator can be given", () => {
  expect(transformToArray("full name\nAnn Lee", {}, { separator: "\t" })).toEqual([{ "full name": "Ann Lee" }]);
  expect(() => transformToArray("a", {}, { separator: "]" })).toThrow("The separator must be");
});

test.each([
  [" \n", /^1:1 Table must have at least a header/],
  ["a b\n1 2\n\n3", /^4:2 the row has no cell for the column "b"/],
  ["a b\n1 2 3", /^2:5 the row has more cells than columns/],
  ["a b\n😀 2 3", /^2:5 /],
  ["a\tb\tc\n1\tAnn Lee", /^2:10 the row has no cell for the column "c" .*tabs/],
  ["a\tb\n1\t2\nAnn Lee", /^3:8 the row has no cell/],
  ["a\tb\tc\n1\t\t3\n1\t2\t3\t4", /^3:7 the row has more cells/],
  ["a,b\nLee, Ann,", /^2:10 the row has more cells .*commas/],
  ["a,,b\n1,2,3", /^2:3 the row has more cells/],
  ["a b\n1;2", /^2:4 .*the row seems to use semicolons/],
  ['a b\n1 "open\n2 "x"', /^2:3 this quote is never closed/],
  ['a,b\n1,"open\n2,"x"', /^2:3 this quote is never closed/],
  ['a b\n"x"y 2', /^2:4 text follows the closing quote/],
  ["a b a\n1 2 3", /^1:5 the header has a duplicate of the column "a"/],
  ["[ ".repeat(2001), /^1:4001 a table has at most 2000 columns/],
  [Buffer.from("a b\ncafé 2", "latin1"), /^2:4 the bytes are not UTF-8/],
  [Buffer.from("a b\n1 2", "utf16le").toString(), /^1:2 .*UTF-16/],
])("%j is refused", (source, fault) => expect(faultOf(source)).toMatch(fault));

describe("random tables", () => {
  const piece = fc.constantFrom(..."ab1 \t,;|\"'[]{}\n-é😀“”", "null", "undefined", '["x y"]', "---");
  const cell = fc.string({ unit: piece, maxLength: 5 });
  const table = fc.integer({ min: 2, max: 4 }).chain((width) =>
    fc.record({
      separator: fc.constantFrom(" ", "   ", "\t", ",", ", ", ";", "|"),
      lineBreak: fc.constantFrom("\n", "\r\n", "\n\n"),
      rows: fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 4 }),
    }),
  );

  /** Quotes a cell only where the reader's documented rules ask for it. */
  function write({ separator, lineBreak, rows: given }, change = (cells) => cells) {
    const mark = separator.trim() || separator[0];
    const rows = given.map((row) => row.map((text) => (mark === " " ? text.replaceAll("\n", "") : text)));
    const special = mark === " " ? /^$|\s|^['“]/ : /^\s|\s$|\n/;
    const isPlain = (text) =>
      !special.test(text) && !text.includes(mark) && !/^["[{]|^(null|undefined)$|---/.test(text);
    const written = (text, index) => (isPlain(text) && (text || index > 0) ? text : `"${text.replaceAll('"', '""')}"`);
    const header = rows[0].map((_, index) => `c${index}`);
    const lines = [header, ...rows.map((row, index) => (index === 0 ? change(row.map(written)) : row.map(written)))];
    const expected = rows.map((row) => Object.fromEntries(row.map((text, index) => [header[index], text])));
    return { text: lines.map((line) => line.join(separator)).join(lineBreak), expected };
  }

  test("come back as they were written", () => {
    const property = fc.property(table, (given) => {
      const { text, expected } = write(given);
      expect(transformToArray(text)).toEqual(expected);
    });
    fc.assert(property, runs(2000));
  });

  test("are refused with a cell too few or too many", () => {
    const filled = table.map((given) => ({
      ...given,
      rows: given.rows.map((row) => row.map((text) => `x${text.replace(/\s/g, "")}`)),
    }));
    const property = fc.property(filled, fc.boolean(), (given, isLong) => {
      const { text } = write(given, (cells) => (isLong ? [...cells, "x"] : cells.slice(1)));
      expect(faultOf(text)).toMatch(isLong ? /^[23]:\d+ the row has more cells/ : /^[23]:\d+ the row has no cell/);
    });
    fc.assert(property, runs(1000));
  });

  test("lose no letter of any text, or are refused at a place inside it", () => {
    const noise = fc.string({ unit: fc.constantFrom(..."ab \t,;|\"'\\[]{}\n\r-“”", "\uFEFF"), maxLength: 30 });
    const header = fc.constantFrom("p q\n", "p\tq\n", "p,q\n", "\tp\t\tq\n", "|p|q|\n", "p\n");
    const property = fc.property(header, noise, (head, body) => {
      let rows;
      try {
        rows = transformToArray(head + body);
      } catch (error) {
        expect(error).toBeInstanceOf(TableError);
        expect([...(head + body).split(/\r\n?|\n/)[error.line - 1]].length + 1).toBeGreaterThanOrEqual(error.column);
        return;
      }
      const letters = (text) => text.replace(/[^ab]/g, "");
      expect(letters(rows.flatMap(Object.values).join(""))).toBe(letters(body));
    });
    fc.assert(property, runs(4000));
  });
});
