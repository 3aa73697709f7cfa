import { type Model, type ObjectModel, typeScriptOf } from "./model.js";
import type { NUMBERS, TEXTS } from "./values.js";

export interface Shape {
  title: string;
  /** The name of its TypeScript type. */
  typeName: string;
  /** The real payloads have none: peers get their JSON Schema. */
  model?: Model;
  /** How many items an array or a dictionary holds, or how many nodes a tree. */
  size: number;
  /** How many distinct values are timed. */
  poolSize: number;
}

const string = (like: keyof typeof TEXTS): Model => ({ kind: "string", like });
const number = (like: keyof typeof NUMBERS): Model => ({ kind: "number", like });
const boolean: Model = { kind: "boolean" };
const date: Model = { kind: "date" };
const bigint: Model = { kind: "bigint" };
const object = (fields: ObjectModel["fields"]): ObjectModel => ({ kind: "object", fields });
const array = (item: Model): Model => ({ kind: "array", item });
const oneOf = (...values: string[]): Model => ({ kind: "enum", values });
const optional = (model: Model): Model & { optional: true } => ({ ...model, optional: true });

export const EVENT_COUNT = 40;
export const CODES = Array.from({ length: 200 }, (_, index) => `code_${(index * 7919).toString(36)}`);

export const ORDER = object({
  id: bigint,
  placedAt: date,
  status: oneOf("open", "paid", "shipped", "cancelled"),
  customer: object({
    name: string("person"),
    email: string("email"),
    phone: optional(string("phone")),
    address: object({
      street: string("street"),
      city: string("city"),
      zip: string("zip"),
      floor: optional(number("small")),
    }),
  }),
  items: array(
    object({ sku: string("sku"), quantity: number("small"), price: number("price"), gift: optional(boolean) }),
  ),
  note: optional(string("note")),
  total: number("price"),
});

export const ORDER_FILES = { "src/order.ts": typeScriptOf("Order", ORDER) };

const event = (index: number): ObjectModel =>
  object({
    type: oneOf(`event_${index}`),
    at: date,
    [`name${index}`]: string("uuid"),
    [`count${index}`]: number("count"),
  });

export const SHAPES = {
  flat: {
    title: "flat object",
    typeName: "Flat",
    model: object({
      id: bigint,
      name: string("person"),
      email: string("email"),
      age: number("small"),
      score: number("measure"),
      active: boolean,
      joined: date,
    }),
    size: 0,
    poolSize: 256,
  },
  order: { title: "nested order", typeName: "Order", model: ORDER, size: 5, poolSize: 256 },
  union: {
    title: "40-member union",
    typeName: "Tagged",
    model: { kind: "union", tag: "type", members: Array.from({ length: EVENT_COUNT }, (_, index) => event(index)) },
    size: 0,
    poolSize: 512,
  },
  tree: {
    title: "200-node tree",
    typeName: "Tree",
    model: object({ label: string("title"), weight: number("measure"), children: array({ kind: "self" }) }),
    size: 200,
    poolSize: 32,
  },
  dictionary: {
    title: "50-key dictionary",
    typeName: "Stock",
    model: { kind: "dictionary", item: object({ name: string("title"), count: number("count"), listed: boolean }) },
    size: 50,
    poolSize: 64,
  },
  coordinates: {
    title: "1,000 coordinates",
    typeName: "Track",
    model: array({ kind: "pair", item: number("degrees") }),
    size: 1000,
    poolSize: 16,
  },
  enum: { title: "200-literal enum", typeName: "Codes", model: array(oneOf(...CODES)), size: 100, poolSize: 64 },
  webhooks: { title: "GitHub webhooks", typeName: "WebhookEvent", size: 0, poolSize: 0 },
} satisfies Record<string, Shape>;

export type ShapeName = keyof typeof SHAPES;
