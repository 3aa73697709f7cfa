import { readBytes } from "./file-system.js";

/** The text of a file however it was saved, with plain line feeds. Undefined when there is no such file. */
export function readText(fileName: string): string | undefined {
  const bytes = readBytes(fileName);
  return bytes && decode(bytes).replace(/\r\n?/g, "\n");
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
