import { fromJsonSchema, scope, type Type, type } from "arktype";
import { type Model, translate } from "../model.js";
import { listsIssues, type Operation, type Prepare, withGuard } from "../task.js";

/** ArkType compiles at run time here: its build-time compiler needs Node 22. */
export const prepare: Prepare = ({ operation, model, jsonSchema }) => {
  const schema = model ? schemaOf(model, operation) : (fromJsonSchema(jsonSchema as never) as Type);
  if (operation === "unbox") return schema.assert;
  if (!listsIssues(operation)) return withGuard(operation, schema.allows);
  return (value) => {
    const result = schema(value);
    // It finds the issues only when they are read.
    return result instanceof type.errors ? result.issues : undefined;
  };
};

function schemaOf(model: Model, operation: Operation): Type {
  const either = (left: unknown, right: unknown): unknown => [left, "|", right];
  const root = translate<unknown>(model, {
    string: "string",
    number: "number",
    boolean: "boolean",
    ...(operation === "unbox" && {
      number: "string.numeric.parse",
      date: "string.date.parse",
      bigint: ["string", "=>", (text: string) => BigInt(text)],
    }),
    self: () => "root",
    enum: (values) => ["===", ...values],
    object: (fields) => ({
      ...Object.fromEntries(fields.map(({ key, type, optional }) => [optional ? `${key}?` : key, type])),
      ...(operation === "strict" && { "+": "reject" }),
      ...(operation === "unbox" && { "+": "delete" }),
    }),
    array: (item) => [item, "[]"],
    dictionary: (item) => ({ "[string]": item }),
    pair: (item) => [item, item],
    union: (members) => members.reduce(either),
  });
  return (scope({ root } as never).export() as unknown as { root: Type }).root;
}
