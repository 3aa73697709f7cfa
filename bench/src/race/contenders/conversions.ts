/** The least that turns text into a value and refuses nonsense, for those who have no conversion of their own. */

export function toNumber(text: unknown): number {
  const number = typeof text === "string" && text !== "" ? Number(text) : Number.NaN;
  return Number.isFinite(number) ? number : refuse();
}

export function toDate(text: unknown): Date {
  const date = typeof text === "string" ? new Date(text) : refuse();
  return Number.isNaN(date.getTime()) ? refuse() : date;
}

export function refuse(): never {
  throw new TypeError("Bad input");
}
