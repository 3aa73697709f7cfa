import type { Constraints } from "../../../templates/graph/constraints.js";
import { readIsoTime } from "../../../templates/text/date.js";
import type { Primitives } from "./leaf.js";
import { numbers } from "./numbers.js";
import { RECENT } from "./words.js";

/** The years that the JSON form of a date can hold. */
const WRITABLE: Constraints = {
  integer: true,
  minimum: Date.parse("0001-01-01T00:00:00.000Z"),
  maximum: Date.parse("9999-12-31T23:59:59.999Z"),
};
const CENTURIES = { low: Date.UTC(1900, 0, 1), high: Date.UTC(2100, 0, 1), step: 1 };
const DAY = 86_400_000;

/** Times in milliseconds, within the bounds of a date. Undefined when none fits. */
export function times(
  constraints: Constraints[],
  fits: (date: Date) => boolean,
): Primitives<number | bigint> | undefined {
  const asNumbers = constraints.map(
    ({ minDate, maxDate, format }): Constraints => ({
      ...(minDate && { minimum: Number(readIsoTime(minDate, true)) }),
      ...(maxDate && { maximum: Number(readIsoTime(maxDate, true)) }),
      ...(format === "date" && { multipleOf: DAY }),
    }),
  );
  const isFit = (time: number | bigint): boolean => fits(new Date(Number(time)));
  return numbers("number", [WRITABLE, ...asNumbers], isFit, (_key, style) => (style === "wide" ? CENTURIES : RECENT));
}
