/** What the length, multiple and uniqueness tags measure. */

export { hasUniqueItems } from "./unique.js";

/** A lone surrogate counts as one. */
export function codePoints(text: string): number {
  let count = text.length;
  for (let at = 1; at < text.length; at++) {
    if ((text.charCodeAt(at) & 0xfc00) === 0xdc00 && (text.charCodeAt(at - 1) & 0xfc00) === 0xd800) count--;
  }
  return count;
}

/** Exact for the decimals that the two numbers are written as: 19.99 is a multiple of 0.01. */
export function isMultipleOf(value: number | bigint, step: number | bigint): boolean {
  if (typeof value === "number" && typeof step === "number") {
    // Up to 15 digits, a double stands for one decimal only, so both can be scaled to exact integers.
    for (let scale = 1; scale <= 1e15; scale *= 10) {
      const steps = Math.round(step * scale);
      if (steps / scale !== step) continue;
      const units = Math.round(value * scale);
      if (Math.abs(units) < 1e15 && Math.abs(steps) < 1e15) return units / scale === value && units % steps === 0;
      break;
    }
  }
  const dividend = toDecimal(value);
  const divisor = toDecimal(step);
  if (!dividend || !divisor?.digits) return false;
  const shift = dividend.exponent - divisor.exponent;
  const power = BigInt(`1${"0".repeat(Math.abs(shift))}`);
  return !(shift < 0 ? dividend.digits % (divisor.digits * power) : (dividend.digits * power) % divisor.digits);
}

export function toDecimal(value: number | bigint): { digits: bigint; exponent: number } | undefined {
  if (typeof value === "bigint") return { digits: value, exponent: 0 };
  if (!Number.isFinite(value)) return undefined;
  const [mantissa = "", exponent = "0"] = String(value).split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}
