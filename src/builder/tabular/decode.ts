import type { Cell } from "./cells.js";
import { tableError } from "./table-error.js";

export interface TableText {
  /** With no byte-order mark, and with `\n` for every line break. */
  text: string;
  /** The line breaks as they were written, by their offset in `text`. One between quotes is data. */
  lineBreaks: Map<number, string>;
}

export function decodeTable(source: string | Uint8Array): TableText {
  const lineBreaks = new Map<number, string>();
  let dropped = 0;
  const written = (typeof source === "string" ? source : decodeBytes(source)).replace(/^\uFEFF/, "");
  const text = written.replace(/\r\n?/g, (lineBreak, offset: number) => {
    lineBreaks.set(offset - dropped, lineBreak);
    dropped += lineBreak.length - 1;
    return "\n";
  });
  const nul = text.indexOf("\0");
  if (nul >= 0) {
    const hint = "if the file is UTF-16, pass its bytes, with their byte-order mark";
    throw tableError(text, nul, `the text holds a NUL character: ${hint}`);
  }
  return { text, lineBreaks };
}

/** The cell with the line breaks that it was written with. */
export function withLineBreaks(cell: Cell, { text, lineBreaks }: TableText): Cell {
  if (!cell.text.includes("\n")) return cell;
  let offset = cell.offset;
  const nextBreak = (): string => {
    offset = text.indexOf("\n", offset + 1);
    return lineBreaks.get(offset) ?? "\n";
  };
  return { ...cell, text: cell.text.replace(/\n/g, nextBreak) };
}

function decodeBytes(bytes: Uint8Array): string {
  if (!ArrayBuffer.isView(bytes)) throw new TypeError("A table must be a string or a Uint8Array");
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
    const message = `the bytes are not ${encoding}: save the file as UTF-8, or decode it yourself and pass the text`;
    throw tableError(lossy, lossy.indexOf("\uFFFD"), message);
  }
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "UTF-16LE";
  return first === 0xfe && second === 0xff ? "UTF-16BE" : "UTF-8";
}
