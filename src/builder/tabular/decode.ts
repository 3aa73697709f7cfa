import { tableError } from "./table-error.js";

/** The text of a table, with no byte-order mark and with `\n` for every line break. */
export function decodeTable(source: string | Uint8Array): string {
  const text = (typeof source === "string" ? source : decodeBytes(source))
    .replace(/^\uFEFF/, "")
    .replace(/\r\n?/g, "\n");
  const nul = text.indexOf("\0");
  if (nul >= 0) {
    const hint = "if the file is UTF-16, pass its bytes, with their byte-order mark";
    throw tableError(text, nul, `the text holds a NUL character: ${hint}`);
  }
  return text;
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
