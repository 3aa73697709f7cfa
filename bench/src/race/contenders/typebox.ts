import { type TSchema, Type } from "typebox";
import { Compile } from "typebox/compile";
import { Settings } from "typebox/system";
import { Clone, DecodeUnsafe } from "typebox/value";
import { isRecursive, type Model, properties, translate } from "../model.js";
import { listsIssues, type Operation, type Prepare, withGuard } from "../task.js";
import { toDate, toNumber } from "./conversions.js";

export const prepare: Prepare = ({ operation, model, jsonSchema = {} }) => {
  // The default of 8 would cut the list short; typegen's limit is 100. No union here needs sorting.
  Settings.Set({ maxErrors: 100, unionPrioritySort: false });
  const validator = Compile(model ? schemaOf(model, operation) : jsonSchema);
  // `Decode` would also run a pass that turns null into text, and one more that has nothing to do here.
  if (operation === "unbox")
    return (input) => validator.Check(input) && DecodeUnsafe({}, validator.Type(), validator.Clean(Clone(input)));
  if (operation === "invalid") return (value) => orNothing(validator.Errors(value));
  if (listsIssues(operation)) return (value) => (validator.Check(value) ? undefined : validator.Errors(value));
  return withGuard(operation, (value) => validator.Check(value));
};

function orNothing(issues: unknown[]): unknown[] | undefined {
  return issues.length > 0 ? issues : undefined;
}

function schemaOf(model: Model, operation: Operation): TSchema {
  const schema = translate<TSchema>(model, {
    string: Type.String(),
    number: Type.Number(),
    boolean: Type.Boolean(),
    ...(operation === "unbox" && {
      number: Type.Decode(Type.String(), toNumber),
      date: Type.Decode(Type.String(), toDate),
      bigint: Type.Decode(Type.String(), BigInt),
    }),
    self: () => Type.Ref("Self"),
    enum: (values) => (values.length === 1 ? Type.Literal(String(values[0])) : Type.Enum(values)),
    object: (fields) =>
      Type.Object(properties(fields, Type.Optional), operation === "strict" ? { additionalProperties: false } : {}),
    array: (item) => Type.Array(item),
    dictionary: (item) => Type.Record(Type.String(), item),
    pair: (item) => Type.Tuple([item, item]),
    union: (members) => Type.Union(members),
  });
  return isRecursive(model) ? Type.Cyclic({ Self: schema }, "Self") : schema;
}
