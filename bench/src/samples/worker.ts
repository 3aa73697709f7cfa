/** Times one maker of samples, and prints the result. */
import { z } from "zod";
import { cpuNanoseconds } from "../clock.js";
import { properties, translate } from "../race/model.js";
import { ORDER } from "../race/shapes.js";

export interface Measured {
  /** How long the caller waits for the first thousand. */
  wait: number;
  /** The CPU time of the first thousand, and of a later one. */
  first: number;
  later: number;
  /** The mean length of an order's list. */
  items: number;
}

type Make = (round: number) => unknown[];

const COUNT = 1000;
const [maker = "", generated = "", library = ""] = process.argv.slice(2);
const { OrderSchema } = await import(generated);

const unused = (): never => {
  throw new Error("The order has no such part");
};
const zodOrder = translate<z.ZodType>(ORDER, {
  ...{ string: z.string(), number: z.number(), boolean: z.boolean(), date: z.date(), bigint: z.bigint() },
  ...{ self: unused, dictionary: unused, pair: unused, union: unused },
  enum: (values) => z.enum(values),
  object: (fields) => z.object(properties(fields, z.optional)),
  array: (item) => z.array(item).min(1).max(3),
});

const MAKERS: Record<string, () => Promise<Make>> = {
  async typegen() {
    const { sample } = await import(library);
    return (round) => Array.from({ length: COUNT }, (_, index) => sample(OrderSchema, { seed: round * COUNT + index }));
  },
  async "typegen, arbitrary"() {
    const [{ arbitrary }, { sample }] = await Promise.all([import(library), import("fast-check")]);
    return (seed) => sample(arbitrary(OrderSchema), { seed, numRuns: COUNT });
  },
  async zocker() {
    const { zocker } = await import("zocker");
    return (round) => zocker(zodOrder).setSeed(round).generateMany(COUNT);
  },
  async "zod-schema-faker"() {
    const [{ fake, seed, setFaker }, { faker }] = await Promise.all([
      import("zod-schema-faker/v4"),
      import("@faker-js/faker"),
    ]);
    setFaker(faker);
    return (round) => {
      seed(round);
      return Array.from({ length: COUNT }, () => fake(zodOrder));
    };
  },
};

const make = await (MAKERS[maker] ?? unused)();
const rounds = [0, 1, 2, 3, 4].map((round) => {
  const [start, clock] = [cpuNanoseconds(), performance.now()];
  const orders = make(round) as { items: unknown[] }[];
  return { orders, time: cpuNanoseconds() - start, wait: (performance.now() - clock) * 1e6 };
});
const orders = rounds.flatMap((round) => round.orders);
if (!orders.every((order) => OrderSchema.is(order))) throw new Error(`${maker} made a value that is no order`);
const measured: Measured = {
  wait: rounds[0]?.wait ?? Number.NaN,
  first: rounds[0]?.time ?? Number.NaN,
  later: Math.min(...rounds.slice(1).map(({ time }) => time)),
  items: orders.reduce((sum, { items }) => sum + items.length, 0) / orders.length,
};
console.log(JSON.stringify(measured));
