/** Numbers as a spreadsheet writes them: where commas mark decimals, `1.234` is over a thousand. */

export type DecimalMark = "." | ",";

const WRITTEN: Record<DecimalMark, RegExp> = {
  ".": /^[+-]?(?:\d*|[1-9]\d{0,2}([,'’\s])\d{3}(?:\1\d{3})*)(?:\.\d*)?(?:e[+-]?\d+)?$/i,
  ",": /^[+-]?(?:\d*|[1-9]\d{0,2}([.'’\s])\d{3}(?:\1\d{3})*)(?:,\d*)?(?:e[+-]?\d+)?$/i,
};

const MARKS: DecimalMark[] = [".", ","];

/** The marks by which the text is a number. None fits a word, and both fit `12` and `1.234`. */
function marksOf(text: string): DecimalMark[] {
  return /\d/.test(text) ? MARKS.filter((mark) => WRITTEN[mark].test(text)) : [];
}

/** The mark that some of the cells can only be read by, unless others can only be read by the other. */
export function decimalMarkOf(cells: string[]): DecimalMark | undefined {
  const shown = new Set(cells.map(marksOf).flatMap((marks) => (marks.length === 1 ? marks : [])));
  return shown.size === 1 ? [...shown][0] : undefined;
}

/** The text as `unbox` reads numbers, or why it cannot be. Text that is no number by either mark is left to `unbox`. */
export function plainNumber(text: string, mark: DecimalMark | undefined): string | { doubt: string } {
  const marks = marksOf(text);
  const isPlain = !text.includes(",") && !(text.includes(".") && marks.includes(","));
  if (marks.length === 0 || (!mark && isPlain)) return text;
  if (!mark) return { doubt: 'does its mark set off decimals or thousands? Pass decimalMark: "." or ","' };
  if (!marks.includes(mark)) return { doubt: `it does not fit decimalMark: "${mark}"` };
  return text.replace(mark === "." ? /[,'’\s]/g : /[.'’\s]/g, "").replace(",", ".");
}
