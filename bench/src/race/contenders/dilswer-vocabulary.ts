import type { Type as DilswerType } from "dilswer";
import { isRecursive, type Model, properties, translate } from "../model.js";
import type { Input } from "../task.js";

/** Dilswer and typegen/builder are given the very same calls. */
export function schemaOf(Type: typeof DilswerType, model: Model): Input {
  const build = (self?: Input): Input =>
    translate<Input>(model, {
      string: Type.String,
      number: Type.Number,
      boolean: Type.Boolean,
      self: () => self,
      enum: (values) => Type.Literal(...(values as [string])),
      object: (fields) => Type.Record(properties(fields, (type) => Type.Option(type))),
      array: (item) => Type.Array(item),
      dictionary: (item) => Type.Dict(item),
      pair: (item) => Type.Tuple(item, item),
      union: (members) => Type.OneOf(...members),
    });
  return isRecursive(model) ? Type.Recursive(build) : build();
}
