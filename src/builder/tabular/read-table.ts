/** Finds out how a table is written, and reads it into a header and rows of the same length. */
import {
  ALIGNED_TABS,
  type Cell,
  DELIMITERS,
  type Delimiter,
  delimited,
  isEmpty,
  type LayoutError,
  type Row,
  readRow,
  SPACES,
  skip,
  type TableLayout,
} from "./cells.js";
import { type TableText, withLineBreaks } from "./decode.js";
import { excerpt, tableError } from "./table-error.js";

export type Separator = Delimiter | " ";

export interface TextTable {
  header: Cell[];
  rows: Cell[][];
  layout: TableLayout;
}

export interface ReadOptions {
  separator?: Separator | undefined;
  /** Tells `first name<tab>id` from `name id<tab>city`. */
  isColumn?: (name: string) => boolean;
  /** A column with no heading may hold something, as a data frame's row numbers do. */
  skipsUnnamed?: boolean;
}

/** Each cell may look to the end of its line for a closing bracket, so their number bounds the time. */
const MAX_COLUMNS = 2000;

const BLANK_LINES = /(?:[^\S\n]*\n)*/y;
const EMPTY_LINES = /(?:(?:[^\S\n]|[,;])*\n)*/y;
const EXCEL_SEPARATOR = /^sep=([\t;,|])[\t;,|]*\n/i;
const QUOTED_CELL = /(?<![^\s;,|"])"[^"]*"/g;
/** The first line, and more where a quoted heading spans lines. */
const HEADER = new RegExp(`^(?:${QUOTED_CELL.source}|[^\\n])*`);
/** The line of dashes under a header, as in Markdown. */
const RULE = /(?=[^\n]*---)[-+|: \t]+(?:\n|$)/y;

/** One layout serves the whole table: the first that fits every row. Else the error of the one that got furthest. */
export function readTable(source: TableText, { separator, isColumn, skipsUnnamed }: ReadOptions): TextTable {
  const { text } = source;
  const [declaration = "", declared] = EXCEL_SEPARATOR.exec(text) ?? [];
  const start = skip(EMPTY_LINES, text, declaration.length);
  if (text.slice(start).trim() === "") throw tableError(text, 0, "Table must have at least a header");

  const given = separator ?? (declared as Delimiter | undefined);
  const layouts = given === undefined ? likelyLayouts(text.slice(start), isColumn) : [layoutOf(given)];
  const lineOf = ({ offset }: LayoutError): number => text.lastIndexOf("\n", offset - 1);
  const errors: LayoutError[] = [];
  // A layout that drops no cell goes before one that does.
  for (const skips of skipsUnnamed ? [false, true] : [false]) {
    errors.length = 0;
    for (const layout of layouts) {
      const table = readAs(layout, source, start, skips);
      if ("header" in table) return table;
      errors.push(table);
    }
  }
  if (isColumn && !layouts.some((layout) => headingsOf(text, start, layout)?.some(isColumn) ?? true)) {
    const hint = "the header must come first, with no title above it";
    throw tableError(text, start, `this line names none of the schema's keys: ${hint}`);
  }
  const furthest = errors.reduce((best, error) => (lineOf(error) > lineOf(best) ? error : best));
  throw tableError(text, furthest.offset, furthest.message);
}

function headingsOf(text: string, start: number, layout: TableLayout): string[] | undefined {
  const row = readRow(text, start, layout, MAX_COLUMNS);
  return "cells" in row ? row.cells.filter(isNamed).map((cell) => cell.text) : undefined;
}

function layoutOf(separator: Separator): TableLayout {
  if (separator === " ") return SPACES;
  if (Object.hasOwn(DELIMITERS, separator)) return delimited(separator);
  throw new TypeError(`The separator must be " ", "\\t", ",", ";" or "|", not ${JSON.stringify(separator)}`);
}

function likelyLayouts(text: string, isColumn: ReadOptions["isColumn"]): TableLayout[] {
  const header = HEADER.exec(text)?.[0] ?? "";
  const unquoted = header.trim().replace(QUOTED_CELL, "x");
  const rows = text
    .slice(header.length)
    .split("\n")
    .map((line) => line.trim());
  const punctuation = ([";", ",", "|"] as const).filter((delimiter) => unquoted.includes(delimiter)).map(delimited);
  // A tab beside a comma only lines it up.
  const hasTabs = unquoted.split(/[;,|]/).some((name) => name.trim().includes("\t"));
  const tabs = hasTabs ? [delimited("\t"), ALIGNED_TABS] : [];
  const likely = [...tabs, ...punctuation];
  // Where rows have tabs, a space may be part of a cell, and cutting there would hide a short row.
  if (likely.length === 0 || (hasTabs && !rows.some((row) => row.includes("\t")))) likely.push(SPACES);
  if (!isColumn) return likely;

  const namesColumns = (layout: TableLayout): boolean => headingsOf(text, 0, layout)?.every(isColumn) ?? false;
  const known = likely.filter(namesColumns);
  if (known.length > 0) return known;
  return namesColumns(SPACES) ? [SPACES] : likely;
}

function readAs(layout: TableLayout, source: TableText, start: number, skipsUnnamed: boolean): TextTable | LayoutError {
  const { text } = source;
  const head = readRow(text, start, layout, MAX_COLUMNS);
  if ("message" in head) return head;
  const surplus = head.cells[MAX_COLUMNS];
  if (surplus) return { message: `a table has at most ${MAX_COLUMNS} columns`, offset: surplus.offset };
  const named = (cells: Cell[]): Cell[] =>
    cells.filter((_, index) => isNamed(head.cells[index])).map((cell) => withLineBreaks(cell, source));
  const rows: Cell[][] = [];
  for (let offset = skip(RULE, text, head.end + 1); offset < text.length; ) {
    const row = readRow(text, skip(BLANK_LINES, text, offset), layout, head.cells.length);
    if ("message" in row) return row;
    offset = row.end + 1;
    if (row.cells.every(isEmpty)) continue;
    const error = misfit(row, head.cells, layout, skipsUnnamed);
    if (error) return error;
    rows.push(named(row.cells));
  }
  return { header: named(head.cells), rows, layout };
}

function isNamed(heading: Cell | undefined): boolean {
  return heading !== undefined && heading.text !== "";
}

function misfit(
  { cells, end }: Row,
  header: Cell[],
  layout: TableLayout,
  skipsUnnamed: boolean,
): LayoutError | undefined {
  const columns = `the header has ${header.filter(isNamed).length}, separated by ${layout.name}`;
  // A spare tab at the end of a line cannot be seen; a spare comma is the sign of one inside a cell.
  const isSpare = ({ text }: Cell, index: number): boolean => {
    if (index >= header.length) return text !== "" || layout.name !== "tabs";
    // A column with no name is an indent or a margin, and must stay empty.
    return text !== "" && !isNamed(header[index]) && !skipsUnnamed;
  };
  const spare = cells.find(isSpare);
  if (spare) {
    const hint =
      cells.indexOf(spare) < header.length
        ? 'give this column a heading, or skip it with unknownColumns: "ignore"'
        : `put a cell that holds ${layout.name} in double quotes`;
    return { message: `the row has more cells than columns (${columns}): ${hint}`, offset: spare.offset };
  }
  const lacking = header.slice(cells.length).find(isNamed);
  if (!lacking) return undefined;
  const other = Object.entries(DELIMITERS).find(
    ([mark, name]) => name !== layout.name && cells[0]?.text.includes(mark),
  );
  const hint = other ? `, but the row seems to use ${other[1]}` : "";
  return { message: `the row has no cell for the column ${excerpt(lacking.text)} (${columns}${hint})`, offset: end };
}
