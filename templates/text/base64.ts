/** Base64 as in RFC 4648, section 4: the standard alphabet, padded, on one line. */

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const PADDING = 61;

export function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(text);
}

export function readBase64(text: string): Uint8Array | undefined {
  if (!isBase64(text)) return undefined;
  const padding = text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0;
  const bytes = new Uint8Array((text.length / 4) * 3 - padding);
  let bits = 0;
  let count = 0;
  for (let at = 0, written = 0; written < bytes.length; at++) {
    bits = (bits << 6) | sextet(text.charCodeAt(at));
    count += 6;
    if (count >= 8) {
      count -= 8;
      bytes[written++] = bits >> count;
    }
  }
  return bytes;
}

function sextet(code: number): number {
  if (code >= 65) return code - (code >= 97 ? 71 : 65);
  return code >= 48 ? code + 4 : code === 43 ? 62 : 63;
}

export function writeBase64(bytes: Uint8Array): string {
  let text = "";
  let codes: number[] = [];
  for (let at = 0; at < bytes.length; at += 3) {
    const bits = ((bytes[at] ?? 0) << 16) | ((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0);
    codes.push(
      ALPHABET.charCodeAt(bits >> 18),
      ALPHABET.charCodeAt((bits >> 12) & 63),
      at + 1 < bytes.length ? ALPHABET.charCodeAt((bits >> 6) & 63) : PADDING,
      at + 2 < bytes.length ? ALPHABET.charCodeAt(bits & 63) : PADDING,
    );
    // A call takes only so many arguments.
    if (codes.length === 4096) {
      text += String.fromCharCode(...codes);
      codes = [];
    }
  }
  return text + String.fromCharCode(...codes);
}
