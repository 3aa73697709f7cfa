/** The peers that come first, or close to it, in each cell. A run with every peer says when this table is out of date. */
import type { ContenderName } from "./contenders.js";
import type { ShapeName } from "./shapes.js";
import type { Operation } from "./task.js";

type Leaders = { usual: ContenderName[] } & Partial<Record<ShapeName, ContenderName[]>>;

const LEADERS: Record<Operation, Leaders> = {
  is: { usual: ["typia", "arktype"], union: ["arktype"], dictionary: ["ajv", "dilswer"], enum: ["typia", "zod"] },
  strict: { usual: ["typia", "arktype"], dictionary: ["ajv"], enum: ["typia", "zod"] },
  validate: {
    usual: ["typia", "arktype"],
    flat: ["typebox", "dilswer"],
    union: ["zod", "arktype"],
    dictionary: ["ajv", "dilswer"],
    enum: ["typia", "zod"],
  },
  invalid: { usual: ["ajv"], coordinates: ["ajv", "arktype"], enum: ["typia"], webhooks: ["arktype"] },
  unbox: { usual: ["zod"], tree: ["zod", "arktype"] },
  parseJson: {
    usual: ["typia"],
    union: ["arktype"],
    dictionary: ["dilswer"],
    webhooks: ["arktype"],
  },
  stringify: { usual: ["typia", "ajv"] },
};

export function leadersOf(operation: Operation, shape: ShapeName): ContenderName[] {
  return LEADERS[operation][shape] ?? LEADERS[operation].usual;
}
