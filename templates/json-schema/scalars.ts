import type { ValueKind } from "../graph/constraints.js";
import { appliedRules } from "../graph/constraints.js";
import type { Bound, Constraints } from "../graph/nodes.js";
import { LOCAL_DATE_TIME, LOCAL_TIME } from "../text/local-time.js";
import { anyOf, nothing, restrict } from "./combine.js";
import { withoutFlags } from "./flags.js";
import { rangeLookaheads } from "./patterns.js";
import type { JsonSchema } from "./types.js";

/** JSON Schema has no format for a time with no zone. */
const LOCAL_FORMATS = /* @__PURE__ */ new Map([
  ["time-local", LOCAL_TIME],
  ["datetime-local", LOCAL_DATE_TIME],
]);

/** Adds the keywords of the constraints that bind this kind of value. */
export function constrain(schema: JsonSchema, kind: ValueKind, constraints: Constraints[]): JsonSchema {
  for (const own of constraints) {
    for (const { name, binds, argument, value } of appliedRules(own)) {
      if (name === "integer" || argument === "date" || !binds.some((bound) => bound === kind)) continue;
      const given = argument === "pattern" ? withoutFlags(String(value), own.patternFlags) : value;
      const pattern = name === "format" && LOCAL_FORMATS.get(String(value))?.source;
      restrict(schema, pattern ? { pattern } : { [name]: kind === "number" ? Number(value) : given });
    }
  }
  if (kind !== "number" || !wantsInteger(constraints)) return schema;
  const limit = Number.MAX_SAFE_INTEGER;
  if (!(Number(schema.exclusiveMinimum) >= -limit)) restrict(schema, { minimum: -limit });
  if (!(Number(schema.exclusiveMaximum) <= limit)) restrict(schema, { maximum: limit });
  return schema.type ? { ...schema, type: "integer" } : restrict(schema, { multipleOf: 1 });
}

export function wantsInteger(constraints: Constraints[]): boolean {
  return constraints.flatMap(appliedRules).some(({ name }) => name === "integer");
}

/** Decimal text, or a number while that is exact. */
export function bigintSchema(constraints: Constraints[]): JsonSchema {
  const [minimum, maximum] = integerRange(constraints);
  if (minimum !== undefined && maximum !== undefined && minimum > maximum) return nothing();
  const number = constrain({ type: "number" }, "number", [...constraints, { integer: true }]);
  if (minimum === undefined || minimum !== maximum) {
    return anyOf([{ type: "string", pattern: `^${rangeLookaheads(minimum, maximum)}-?\\d{1,4096}$` }, number]);
  }
  const text = minimum === BigInt(0) ? "-?0+" : String(minimum).replace(/\d/, "0*$&");
  const { minimum: _minimum, maximum: _maximum, ...rest } = number;
  const exact = Number.isSafeInteger(Number(minimum)) ? { ...rest, const: Number(minimum) } : nothing();
  return anyOf([{ type: "string", pattern: `^${text}$` }, exact]);
}

/** The least and the greatest integer that the bounds allow. */
export function integerRange(constraints: Constraints[]): [bigint | undefined, bigint | undefined] {
  const lows: bigint[] = [];
  const highs: bigint[] = [];
  const whole = (bound: Bound, round: (value: number) => number, step: number): bigint =>
    BigInt(typeof bound === "string" ? bound : round(bound)) + BigInt(step);
  for (const { minimum, exclusiveMinimum, maximum, exclusiveMaximum } of constraints) {
    if (minimum !== undefined) lows.push(whole(minimum, Math.ceil, 0));
    if (exclusiveMinimum !== undefined) lows.push(whole(exclusiveMinimum, Math.floor, 1));
    if (maximum !== undefined) highs.push(whole(maximum, Math.floor, 0));
    if (exclusiveMaximum !== undefined) highs.push(whole(exclusiveMaximum, Math.ceil, -1));
  }
  const ascending = (a: bigint, b: bigint): number => Number(a - b);
  return [lows.sort(ascending).at(-1), highs.sort(ascending)[0]];
}
