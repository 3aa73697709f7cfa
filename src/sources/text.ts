import { readFileSync } from "node:fs";

/** The text of a file however it was saved, with plain line feeds. Undefined when there is no such file. */
export function readText(fileName: string): string | undefined {
  try {
    return decode(readFileSync(fileName)).replace(/\r\n?/g, "\n");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR" || code === "EISDIR") return undefined;
    throw error;
  }
}

/** UTF-16 shows by its byte-order mark, or by the zero byte of the ASCII character that code starts with. */
function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  const units = bytes.subarray(0, bytes.length & ~1);
  const text = littleEndian || bigEndian ? (bigEndian ? units.swap16() : units).toString("utf16le") : bytes.toString();
  return text.replace(/^\uFEFF+/, "");
}
