/** Large and hostile values. Each case is run at its usual size and at ten times that. */
import { typeScriptOf } from "../race/model.js";
import { asJson, sample } from "../race/pools.js";
import { ORDER } from "../race/shapes.js";
import type { Input } from "../race/task.js";
import { seeded } from "../race/values.js";

export const SOURCE = `${typeScriptOf("Order", ORDER, true)}
export type Counts = Record<string, number>;
export type Numbers = number[];
/** @uniqueItems */
export type Distinct = { id: number; name: string }[];
export type Route = \`\${string}/\${string}/\${string}/\${string}!\`;
/** @format email */
export type Email = string;
/** @format uri */
export type Uri = string;
export interface Family { parent?: Family; children: Family[] }
export type Chain = { next?: Chain; a: string } | { next?: Chain; b: string };
export interface Row { id: number; name: string }
`;

/** A walk only counts these, which is much cheaper than remembering each value. */
const UNTRACKED_LEVELS = 48;

interface ScalingCase {
  title: string;
  size: number;
  /** Makes the input, and returns the work on it. That returns whether the outcome was right. */
  prepare(size: number, library: Input): () => boolean;
}

/** One stream for all orders, so that no two have their optional keys in the same places. */
const random = seeded();
const order = (items: number): unknown => sample(ORDER, items, random);
const list = <T>(length: number, item: (index: number) => T): T[] => Array.from({ length }, (_, index) => item(index));
const counts = (keys: number): Record<string, number> =>
  Object.fromEntries(list(keys, (index) => [`key${index}`, index]));
const chain = (depth: number, last: object): object =>
  list(depth, () => 0).reduce((next) => ({ next, a: "", b: "" }), last);

function scenario<T>(
  title: string,
  size: number,
  make: (size: number) => T,
  run: (input: T, library: Input) => boolean,
): ScalingCase {
  return {
    title,
    size,
    prepare(count, library) {
      const input = make(count);
      return () => run(input, library);
    },
  };
}

function family(children: number): object {
  const parent = { children: [] as object[] };
  parent.children = list(children, () => ({ parent, children: [] }));
  return parent;
}

export const SCALING_CASES: Record<string, ScalingCase> = {
  items: scenario("is: items of an order", 5000, order, (value, { isOrder }) => isOrder(value)),
  alike: scenario(
    "is: items that all have their optional key",
    5000,
    (count) => {
      const value = order(count) as { items: object[] };
      return { ...value, items: value.items.map((item) => ({ gift: true, ...item })) };
    },
    (value, { isOrder }) => isOrder(value),
  ),
  unbox: scenario(
    "unbox: items of an order",
    5000,
    (count) => JSON.parse(asJson(order(count), true)),
    (input, { OrderSchema }) => OrderSchema.safeUnbox(input).success,
  ),
  json: scenario(
    "parseJson: items, beside a 19-digit integer",
    5000,
    (count) => asJson(order(count)).replace(/"(\d{19})"/, "$1"),
    (text, { OrderSchema }) => OrderSchema.parseJson(text).id > 10n ** 18n,
  ),
  stringify: scenario(
    "stringify: items of an order",
    5000,
    order,
    (value, { OrderSchema }) => OrderSchema.stringify(value) !== "",
  ),
  keys: scenario("is: keys of a record", 5000, counts, (value, { isCounts }) => isCounts(value)),
  "for-in": scenario("For comparison: a bare `for in` over those keys", 5000, counts, (value) => {
    let sum = 0;
    for (const key in value) sum += value[key] ?? 0;
    return sum > 0;
  }),
  faults: scenario(
    "validate: faults in an array",
    100_000,
    (count) => list(count, String),
    (value, { validateNumbers }) => validateNumbers(value).issues.length === 100,
  ),
  unique: scenario(
    "@uniqueItems: objects",
    5000,
    (count) => list(count, (id) => ({ id, name: "same" })),
    (value, { isDistinct }) => isDistinct(value),
  ),
  template: scenario(
    "template literal: slashes in a near miss",
    10_000,
    (count) => "/".repeat(count),
    (text, { isRoute }) => !isRoute(text),
  ),
  email: scenario(
    "@format email: labels in a near miss",
    10_000,
    (count) => `a@${"a.".repeat(count)}!`,
    (text, { isEmail }) => !isEmail(text),
  ),
  uri: scenario(
    "@format uri: segments in a near miss",
    10_000,
    (count) => `a://${"a/".repeat(count)} `,
    (text, { isUri }) => !isUri(text),
  ),
  cycles: scenario("is: children that point to their parent", 50, family, (value, { isFamily }) => isFamily(value)),
  depth: scenario(
    `validate: levels of nesting past the first ${UNTRACKED_LEVELS}`,
    90,
    (depth) => chain(UNTRACKED_LEVELS + depth, { a: "" }),
    (value, { validateChain }) => validateChain(value).success,
  ),
  union: scenario(
    "validate: levels of an untagged union, bad at the bottom",
    30,
    (depth) => chain(depth, {}),
    (value, { validateChain }) => !validateChain(value).success,
  ),
  "too-deep": scenario(
    "safeUnbox: levels of JSON text past the limit",
    20_000,
    (depth) => `${'{"a":"","next":'.repeat(depth)}{"a":""}${"}".repeat(depth)}`,
    (text, { ChainSchema }) => ChainSchema.safeUnbox(text).issues[0].code === "too_deep",
  ),
  table: scenario(
    "tabularInput: rows",
    2000,
    (count) => `id name\n${list(count, (id) => `${id} "row ${id}"`).join("\n")}`,
    (text, { tabularInput, RowSchema }) => tabularInput(RowSchema, text).length > 0,
  ),
};
