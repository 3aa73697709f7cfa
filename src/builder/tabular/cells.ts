/** Cuts one row of text into cells. */

export interface Cell {
  /** Without its quotes and the spaces around it. */
  text: string;
  form: "bare" | "quoted" | "json";
  offset: number;
}

export interface Row {
  cells: Cell[];
  /** The offset of its line break, or of the end of the text. */
  end: number;
}

/** Why the text cannot be read in a layout, and where. */
export interface LayoutError {
  message: string;
  offset: number;
}

/** One way to write a table. Its patterns are sticky. */
export interface TableLayout {
  /** The separator, as a message names it. */
  name: string;
  /** What may stand before a cell. */
  padding: RegExp;
  /** A cell with no quotes, up to its separator. */
  bare: RegExp;
  /** What ends a cell, but for the end of the line. */
  separator: RegExp;
  /** Cells are lined up by hand, so none is empty and none spans lines. */
  aligned: boolean;
}

export const SPACES: TableLayout = {
  name: "spaces",
  padding: /[^\S\n]*/y,
  bare: /\S*/y,
  separator: /[^\S\n]/y,
  aligned: true,
};

/** As `SPACES`, but one space alone belongs to its cell. */
export const ALIGNED_TABS: TableLayout = { ...SPACES, name: "tabs", bare: /\S*(?:[^\S\t\n]\S+)*/y };

export const DELIMITERS = { "\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars" } as const;

export type Delimiter = keyof typeof DELIMITERS;

/** Each delimiter ends one cell, as a spreadsheet writes it. */
export function delimited(delimiter: Delimiter): TableLayout {
  const padding = `[^\\S\\n${delimiter}]*`;
  return {
    name: DELIMITERS[delimiter],
    padding: new RegExp(padding, "y"),
    bare: new RegExp(`[^\\n${delimiter}]*`, "y"),
    separator: new RegExp(`${padding}[${delimiter}]`, "y"),
    aligned: false,
  };
}

export function isEmpty({ text, form }: Cell): boolean {
  return text === "" && form === "bare";
}

/** Reads the row at `start`. It stops at the first filled cell past `limit`: the row is too long by then. */
export function readRow(text: string, start: number, layout: TableLayout, limit = Infinity): Row | LayoutError {
  const cells: Cell[] = [];
  for (let next = start; ; ) {
    const offset = skip(layout.padding, text, next);
    if (layout.aligned && endsLine(text, offset)) return { cells, end: offset };
    const read = readCell(text, offset, layout);
    if ("message" in read) return read;
    cells.push(read.cell);
    next = skip(layout.separator, text, read.end);
    if (next === read.end) return { cells, end: skip(layout.padding, text, next) };
    if (cells.length > limit && !isEmpty(read.cell)) return { cells, end: read.end };
  }
}

interface CellAndEnd {
  cell: Cell;
  end: number;
}

function readCell(text: string, offset: number, layout: TableLayout): CellAndEnd | LayoutError {
  const first = text[offset];
  if (first === '"') return readDoubleQuoted(text, offset, layout);
  const enclosed = (first === "[" || first === "{" ? readJson : readSingleQuoted)(text, offset, layout);
  if (enclosed) return enclosed;
  const end = skip(layout.bare, text, offset);
  return { cell: { text: text.slice(offset, end).trimEnd(), form: "bare", offset }, end };
}

/** Spreadsheets write an inner quote as `""` and programmers as `\"`. The likelier one is tried first. */
function readDoubleQuoted(text: string, offset: number, layout: TableLayout): CellAndEnd | LayoutError {
  let stray: number | undefined;
  for (const escaped of layout.aligned ? ['\\"', '""'] : ['""', '\\"']) {
    let close = offset + 1;
    for (; close < text.length && !(layout.aligned && text[close] === "\n"); close++) {
      if (text.startsWith(escaped, close)) close++;
      else if (text[close] === '"') break;
    }
    if (text[close] !== '"') continue;
    const content = text.slice(offset + 1, close);
    if (endsCell(text, close + 1, layout)) return quoted(content.replaceAll(escaped, '"'), offset, close);
    if (!content.includes("\n")) stray = close + 1;
  }
  if (stray === undefined) return { message: "this quote is never closed", offset };
  return { message: 'text follows the closing quote: write a quote inside a cell as ""', offset: stray };
}

const SINGLE_OR_CURLY_QUOTES = /(?:'[^\n]*?'|‘[^\n]*?’|[“„][^\n]*?[”“])(?!\S)/y;

/** Single and curly quotes count only as a pair around a cell, so that an apostrophe is a letter. */
function readSingleQuoted(text: string, offset: number, layout: TableLayout): CellAndEnd | undefined {
  const end = layout.aligned ? skip(SINGLE_OR_CURLY_QUOTES, text, offset) : offset;
  if (end === offset || !endsCell(text, end, layout)) return undefined;
  return quoted(text.slice(offset + 1, end - 1), offset, end - 1);
}

function quoted(text: string, offset: number, close: number): CellAndEnd {
  return { cell: { text, form: "quoted", offset }, end: close + 1 };
}

/** A JSON array or object needs no quotes around it, whatever separators it holds. */
function readJson(text: string, offset: number, layout: TableLayout): CellAndEnd | undefined {
  let depth = 0;
  let inString = false;
  let end = offset;
  do {
    const character = text[end++];
    if (character === '"') inString = !inString;
    else if (inString) end += character === "\\" ? 1 : 0;
    else if (character === "[" || character === "{") depth++;
    else if (character === "]" || character === "}") depth--;
  } while (depth > 0 && !endsLine(text, end));
  const json = text.slice(offset, end);
  if (depth > 0 || !endsCell(text, end, layout) || !isJson(json)) return undefined;
  return { cell: { text: json, form: "json", offset }, end };
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function endsCell(text: string, offset: number, layout: TableLayout): boolean {
  return skip(layout.separator, text, offset) > offset || endsLine(text, skip(layout.padding, text, offset));
}

function endsLine(text: string, offset: number): boolean {
  return offset >= text.length || text[offset] === "\n";
}

/** The offset after what the sticky pattern matches here, if anything. */
export function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}
