/** Tables as people type or paste them, read into typed rows. */

import { issuesOf, MAX_ISSUES, mismatch } from "../../../templates/issues/fault.js";
import type { Issue } from "../../../templates/issues/result.js";
import { readJson, withoutDigits } from "../../../templates/text/json.js";
import type { Schema } from "../../../templates/types.js";
import { expectSchema, misuse } from "../core/any-schema.js";
import { type Cell, isEmpty } from "./cells.js";
import { type Column, columnOf, keysFor, type RowType, rowTypeOf } from "./columns.js";
import { decodeTable } from "./decode.js";
import { type DecimalMark, decimalMarkOf, plainNumber } from "./numbers.js";
import { readTable, type Separator, type TextTable } from "./read-table.js";
import { excerpt, locate, TableError, type TableIssue, tableError } from "./table-error.js";

export { TableError, type TableIssue };

export interface TableOptions {
  /** By default the header tells. `" "` is any run of spaces and tabs. */
  separator?: Separator;
  /** What to do with a column that the schema does not declare. The default is `"error"`. */
  unknownColumns?: "error" | "ignore";
  /** What sets off decimals; the other mark may then set off thousands. By default `"."`, but between semicolons the cells tell. */
  decimalMark?: DecimalMark;
}

type Defaults<T> = { readonly [Key in T extends unknown ? keyof T : never]?: unknown };

/** Unboxes each row. `defaults` are loose values for the columns that the table lacks, and for empty cells. */
export function tabularInput<T>(
  schema: Pick<Schema<T>, "safeUnbox" | "~describe">,
  source: string | Uint8Array,
  defaults: NoInfer<Defaults<NonNullable<T>>> = {},
  { separator, unknownColumns = "error", decimalMark }: TableOptions = {},
): NonNullable<T>[] {
  const description = expectSchema("tabularInput", schema)["~describe"]();
  const rowType = rowTypeOf(description);
  const stray = Object.keys(defaults).find((key) => !keysFor(rowType, key).includes(key));
  if (stray !== undefined) throw new TypeError(`There is a default for ${excerpt(stray)}, which is ${noneOf(rowType)}`);

  if (![undefined, ".", ","].includes(decimalMark))
    throw misuse("tabularInput, decimalMark", '"." or ","', decimalMark);

  const decoded = decodeTable(source);
  const { text } = decoded;
  const ignores = unknownColumns === "ignore";
  const isColumn = (name: string): boolean => keysFor(rowType, name).length > 0;
  const table = readTable(decoded, { separator, isColumn, skipsUnnamed: ignores });
  const { header } = table;
  const keys = header.map((heading) => keyOf(heading, rowType, text, ignores));
  if (keys.every((key) => key === undefined)) {
    throw tableError(text, header[0]?.offset ?? 0, `the header has ${noneOf(rowType)}`);
  }
  refuseDuplicates(keys, header, text);
  const columns = keys.map((key) => (key === undefined ? undefined : columnOf(description.graph, rowType, key)));

  const rows = withPlainNumbers(table, columns, decimalMark, text);

  const values: NonNullable<T>[] = [];
  const issues: TableIssue[] = [];
  const lacking = new Set<unknown>();
  for (const [index, cells] of rows.entries()) {
    const input = inputOf(cells, columns, defaults);
    const result = schema.safeUnbox(input);
    if (result.success) values.push(result.value as NonNullable<T>);
    for (const issue of result.success ? droppedCells(rowType, keys, input, result.value) : result.issues) {
      const [key] = issue.path;
      const cell = key === undefined ? cells[0] : cells[keys.indexOf(String(key))];
      if (cell) issues.push(locate({ ...issue, path: [index, ...issue.path] }, text, cell.offset));
      else if (!lacking.has(key)) {
        // It is the same in every row, so it is told once, at the header.
        lacking.add(key);
        const cause = Object.hasOwn(defaults, String(key)) ? "in its default" : "the table has no such column";
        const noted = { ...issue, path: [index, ...issue.path], message: `${issue.message} (${cause})` };
        issues.push(locate(noted, text, header[0]?.offset ?? 0));
      }
    }
    if (issues.length >= MAX_ISSUES) break;
  }
  if (issues.length > 0) throw new TableError(issues.slice(0, MAX_ISSUES));
  return values;
}

/** The rows as they are written: each cell is text, but for a bare `null` or `undefined`. */
export function transformToArray(
  source: string | Uint8Array,
  defaults: Readonly<Record<string, unknown>> = {},
  { separator }: Pick<TableOptions, "separator"> = {},
): Record<string, unknown>[] {
  const decoded = decodeTable(source);
  const { header, rows } = readTable(decoded, { separator });
  const keys = header.map((heading) => heading.text);
  refuseDuplicates(keys, header, decoded.text);
  const columns = keys.map((key) => ({ key, mayBeAbsent: false, keepsText: false, isNumeric: false }));
  return rows.map((cells) => inputOf(cells, columns, defaults));
}

function keyOf({ text: name, offset }: Cell, rowType: RowType, text: string, mayIgnore: boolean): string | undefined {
  const [key, other] = keysFor(rowType, name);
  if (key === undefined) {
    if (mayIgnore) return undefined;
    const hint = 'mend it, or skip such columns with unknownColumns: "ignore"';
    throw tableError(text, offset, `the heading ${excerpt(name)} is ${noneOf(rowType)}: ${hint}`);
  }
  if (other === undefined) return key;
  throw tableError(text, offset, `the heading ${excerpt(name)} may mean ${excerpt(key)} or ${excerpt(other)}`);
}

function noneOf({ types }: RowType): string {
  const keys = [...types.keys()];
  return `none of the schema's keys (${keys.slice(0, 20).map(excerpt).join(", ")}${keys.length > 20 ? ", …" : ""})`;
}

function refuseDuplicates(keys: (string | undefined)[], header: Cell[], text: string): void {
  const seen = new Set<string>();
  for (const [index, { offset }] of header.entries()) {
    const key = keys[index];
    if (key === undefined) continue;
    if (seen.has(key)) throw tableError(text, offset, `the header has a duplicate of the column ${excerpt(key)}`);
    seen.add(key);
  }
}

/** Semicolons are the sign of a sheet that may write decimals with a comma. In any other table a point is one. */
function withPlainNumbers(
  { rows, layout }: TextTable,
  columns: (Column | undefined)[],
  given: DecimalMark | undefined,
  text: string,
): Cell[][] {
  if (!given && layout.name !== "semicolons") return rows;
  const numeric = rows.flatMap((cells) => cells.filter((_, index) => columns[index]?.isNumeric));
  const mark = given ?? decimalMarkOf(numeric.map((cell) => cell.text));
  const issues: TableIssue[] = [];
  const plainCell = (cell: Cell, row: number, column: Column | undefined): Cell => {
    if (!column?.isNumeric || issues.length >= MAX_ISSUES) return cell;
    const plain = plainNumber(cell.text, mark);
    if (typeof plain === "string") return { ...cell, text: plain };
    const [issue] = issuesOf(mismatch(cell.text, "number", plain.doubt));
    issues.push(locate({ ...(issue as Issue), path: [row, column.key] }, text, cell.offset));
    return cell;
  };
  const plainRows = rows.map((cells, row) => cells.map((cell, index) => plainCell(cell, row, columns[index])));
  if (issues.length > 0) throw new TableError(issues);
  return plainRows;
}

function inputOf(cells: Cell[], columns: (Column | undefined)[], defaults: object): Record<string, unknown> {
  const input = new Map<string, unknown>(Object.entries(defaults));
  for (const [index, cell] of cells.entries()) {
    const column = columns[index];
    if (!column || (isEmpty(cell) && (column.mayBeAbsent || input.has(column.key)))) continue;
    if (cell.form === "bare" && cell.text === "undefined") input.delete(column.key);
    else input.set(column.key, cellValue(cell, column));
  }
  return Object.fromEntries(input);
}

function cellValue({ text, form }: Cell, { keepsText }: Column): unknown {
  if (form === "json" && keepsText) return withoutDigits(readJson(text, false));
  return form === "bare" && text === "null" ? null : text;
}

/** In a union, a column may belong to another member than the one that took the row. */
function droppedCells(
  rowType: RowType,
  keys: (string | undefined)[],
  input: Record<string, unknown>,
  value: unknown,
): Issue[] {
  if (!rowType.isUnion) return [];
  const isFilled = (key: string): boolean => Object.hasOwn(input, key) && input[key] !== null && input[key] !== "";
  const message = "this kind of row has no such key, so the cell must be empty";
  return keys
    .filter((key) => key !== undefined)
    .filter((key) => isFilled(key) && !Object.hasOwn(Object(value), key))
    .map((key) => ({ code: "unknown_key", path: [key], expected: "no such key", received: "string", message }));
}
