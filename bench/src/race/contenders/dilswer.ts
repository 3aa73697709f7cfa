import { compile, Type, validator } from "dilswer";
import { type Prepare, withGuard } from "../task.js";
import { schemaOf } from "./dilswer-vocabulary.js";

export const prepare: Prepare = ({ operation, model }) => {
  if (!model) return undefined;
  const schema = schemaOf(Type, model);
  const guard = compile(schema);
  const explain = validator(schema, { details: true });
  const issuesOf = (value: unknown): unknown => {
    const result = explain(value);
    return result.success ? undefined : [result.error];
  };
  if (operation === "invalid") return issuesOf;
  if (operation === "validate") return (value) => (guard(value) ? undefined : issuesOf(value));
  return withGuard(operation, guard);
};
