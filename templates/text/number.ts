/** Numbers from text. A string result is the cause of a refusal, and is empty when the text is no number at all. */

/** Reading a bigint takes more than linear time, so its text has a limit. */
export const MAX_BIGINT_DIGITS = 4096;

/** A decimal number, with an optional sign, fraction and exponent. */
export function readNumber(text: string): number | string {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  if (text.length > 23 || text.length === start) return readAnyNumber(text.trim());
  let digits = 0;
  let scale = 0;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >>> 0 < 10) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (digit === -2 && scale === 0 && at > start) scale = 1;
    else return readAnyNumber(text.trim());
  }
  const value = scale > 1 ? digits / scale : digits;
  // A safe integer and a power of ten below 1e23 are both exact, so one division rounds correctly.
  if (digits < 2 ** 53) return start ? -value : value;
  return value < 1e15 ? Number(text) : readAnyNumber(text);
}

function readAnyNumber(text: string): number | string {
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return whyNotDecimal(text);
  const value = Number(text);
  if (!Number.isFinite(value) || (value === 0 && losesDigits(text))) return "it is out of range";
  const isRounded = Math.abs(value) >= 2 ** 53 && !/e|\.0*[1-9]/i.test(text) && losesDigits(text);
  return isRounded ? "it would lose digits" : value;
}

function whyNotDecimal(text: string): string {
  if (/^[+-]?[\d.]+,\d/.test(text)) return "is the comma for thousands or decimals?";
  // Text like a date gets no cause, so that in a union the date's own is heard.
  return /^[+-]?\d[^-/]*$/.test(text) ? "it is not plain decimal digits" : "";
}

/** Whether this decimal number has digits that are gone once it is read as a double and written again. */
export function losesDigits(text: string): boolean {
  const written = String(Number(text));
  return written !== text && significantDigits(written) !== significantDigits(text);
}

function significantDigits(text: string): string | undefined {
  return /[1-9](\d*[1-9])?/.exec(text.replace(/e.*|\./gi, ""))?.[0];
}

/** Decimal digits with an optional minus. Loose text may also have spaces around it, a plus, and a fraction of zeros. */
export function readBigint(text: string, loose: boolean): bigint | string {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  const count = text.length - start;
  // Up to 19 digits fit in 64 bits, where joining groups of nine takes half as long as `BigInt(text)`.
  let high = 0;
  let middle = 0;
  let low = 0;
  let left = count;
  for (; left > 0; left--) {
    const digit = text.charCodeAt(text.length - left) - 48;
    if (digit >>> 0 > 9) break;
    if (left > 18) high = digit;
    else if (left > 9) middle = (middle * 10 + digit) | 0;
    else low = (low * 10 + digit) | 0;
  }
  if (left === 0 && count > 0) {
    if (count > 19) return count > MAX_BIGINT_DIGITS ? `it has over ${MAX_BIGINT_DIGITS} digits` : BigInt(text);
    const value = BigInt.asUintN(64, (BigInt(high) * BigInt(1e9) + BigInt(middle)) * BigInt(1e9) + BigInt(low));
    return start ? -value : value;
  }
  if (loose) return readBigint(text.trim().replace(/^(?:\+|(-))?(\d+)(\.0*)?$/, "$1$2"), false);
  return /^[+-]?\d*\.\d*[1-9]0*$/.test(text) ? "it has a fraction" : whyNotDecimal(text);
}
