import { Ajv } from "ajv";
import { type Model, translate } from "../model.js";
import { listsIssues, type Prepare, withGuard } from "../task.js";

/** Ajv's coercion changes its input and makes neither dates nor bigints, so it does not unbox. */
export const prepare: Prepare = ({ operation, model, jsonSchema = {} }) => {
  const ajv = new Ajv({ discriminator: true, allErrors: listsIssues(operation), strict: false, strictNumbers: true });
  const check = ajv.compile(model ? schemaOf(model, operation === "strict") : jsonSchema);
  return listsIssues(operation) ? (value) => (check(value) ? undefined : check.errors) : withGuard(operation, check);
};

function schemaOf(model: Model, strict: boolean): object {
  return translate<object>(model, {
    string: { type: "string" },
    number: { type: "number" },
    boolean: { type: "boolean" },
    self: () => ({ $ref: "#" }),
    enum: (values) => (values.length === 1 ? { const: values[0] } : { enum: values }),
    object: (fields) => ({
      type: "object",
      properties: Object.fromEntries(fields.map(({ key, type }) => [key, type])),
      required: fields.filter(({ optional }) => !optional).map(({ key }) => key),
      additionalProperties: !strict,
    }),
    array: (items) => ({ type: "array", items }),
    dictionary: (item) => ({ type: "object", additionalProperties: item }),
    pair: (item) => ({ type: "array", items: [item, item], minItems: 2, maxItems: 2 }),
    union: (oneOf, propertyName) => ({ type: "object", discriminator: { propertyName }, oneOf }),
  });
}
