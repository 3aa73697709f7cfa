/** The JSON form and the loose form of each type that has no parts. Each reader gives undefined for a refusal. */

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const BASE64 = /^([A-Za-z\d+/]{4})*([A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** An integer in JSON text that a double cannot hold. */
export class Digits {
  text: string;
  constructor(text: string) {
    this.text = text;
  }
}

export const FROM_JSON = {
  bigint(input) {
    if (input instanceof Digits) return BigInt(input.text);
    return Number.isSafeInteger(input) || (typeof input === "string" && /^-?\d+$/.test(input))
      ? BigInt(input)
      : undefined;
  },
  number: (input) => (input instanceof Digits ? FROM_LOOSE.number(input.text) : undefined),
  Date: (input) =>
    typeof input === "string" && /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/i.test(input)
      ? isoDate(input)
      : undefined,
  Uint8Array: (input) =>
    typeof input === "string" && BASE64.test(input) ? new Uint8Array(Buffer.from(input, "base64")) : undefined,
  RegExp(input) {
    const [, source, flags] = (typeof input === "string" && /^\/(.+)\/([a-z]*)$/s.exec(input)) || [];
    try {
      return source === undefined ? undefined : new RegExp(source, flags);
    } catch {
      return undefined;
    }
  },
};

const trimmed = (read) => (input) => (typeof input === "string" ? read(input.trim()) : undefined);

export const FROM_LOOSE = {
  number(input) {
    if (typeof input === "bigint") return Number.isSafeInteger(Number(input)) ? Number(input) : undefined;
    if (typeof input !== "string" || !DECIMAL.test(input.trim())) return undefined;
    const number = Number(input);
    const [, digits] = /^[+-]?0*(\d+)(\.0*)?$/.exec(input.trim()) ?? [];
    const losesDigits = digits && Math.abs(number).toLocaleString("en", { useGrouping: false }) !== digits;
    return Number.isFinite(number) && !losesDigits ? number : undefined;
  },
  bigint: trimmed((text) => (/^[+-]?\d+(\.0*)?$/.test(text) ? BigInt(text.replace(/\..*/, "")) : undefined)),
  string(input) {
    if (input instanceof Digits) return input.text;
    if (input instanceof Date) return input.toJSON() ?? undefined;
    return Number.isFinite(input) || typeof input === "bigint" || typeof input === "boolean"
      ? String(input)
      : undefined;
  },
  boolean(input) {
    const word = typeof input === "string" ? input.trim().toLowerCase() : input;
    if ([1, "1", "true", "yes", "on"].includes(word)) return true;
    return [0, "0", "false", "no", "off"].includes(word) ? false : undefined;
  },
  Date(input) {
    if (typeof input === "number") return epochDate(input);
    if (typeof input !== "string") return undefined;
    const text = input.trim();
    if (/^-?\d+$/.test(text)) return epochDate(Number(text));
    const two = (number) => String(number).padStart(2, "0");
    const month = (name) => two(MONTHS.findIndex((it) => it.toLowerCase() === name.toLowerCase()) + 1);
    return isoDate(
      text
        .replace(
          /^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?!\d)/,
          (_, year, _mark, number, day) => `${year}-${two(number)}-${two(day)}`,
        )
        .replace(/^(\d\d?) (\w{3}) (\d{4})$/, (_, day, name, year) => `${year}-${month(name)}-${two(day)}`),
    );
  },
  Uint8Array: trimmed(FROM_JSON.Uint8Array),
  RegExp: trimmed(FROM_JSON.RegExp),
};

/** Seconds, microseconds and `yyyyMMddHHmmss` all look like milliseconds, and are refused. */
function epochDate(count: number): Date | undefined {
  const date = new Date(count);
  const isSeconds = count !== 0 && Math.abs(count) < 1e11;
  const stamp = String(count).replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)$/, "$1-$2-$3T$4:$5:$6");
  const year = date.getUTCFullYear();
  return Number.isInteger(count) && !isSeconds && !isoDate(stamp) && year >= 0 && year <= 9999 ? date : undefined;
}

function isoDate(text: string): Date | undefined {
  const iso = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(\.\d+)?)?(?: ?(?:Z|([+-]\d\d):?(\d\d)?))?)?$/i.exec(text);
  if (!iso) return undefined;
  const [, day, time = "00:00", seconds = ":00", fraction = "", hours = "+00", minutes = "00"] = iso;
  const local = `${day}T${time}${seconds}`;
  if (!new Date(`${local}Z`).toJSON()?.startsWith(local)) return undefined;
  const date = new Date(`${local}${fraction.slice(0, 4)}${hours}:${minutes}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** What JSON text holds, or undefined if it is malformed. */
export function readJson(text: string): unknown {
  const marked = text.replace(/"(?:[^"\\]|\\.)*"|-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/gis, (token) =>
    /^-?[1-9]\d*$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"digits:${token}"` : token,
  );
  try {
    JSON.parse(text);
    return JSON.parse(marked, (_, item) =>
      /^digits:/.test(typeof item === "string" && item) ? new Digits(item.slice(7)) : item,
    );
  } catch {
    return undefined;
  }
}

/** Under `unknown`, such an integer is a number if that keeps its digits, and else a bigint. */
export function withoutDigits(value: unknown): unknown {
  if (value instanceof Digits) return FROM_JSON.number(value) ?? BigInt(value.text);
  if (Array.isArray(value)) return value.map(withoutDigits);
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withoutDigits(item)]));
}
