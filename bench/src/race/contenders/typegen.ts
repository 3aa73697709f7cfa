import { listsIssues, type Prepare } from "../task.js";

export const prepare: Prepare = async ({ typeName, operation, modules }) => {
  const generated = await import(modules.typegen);
  if (operation === "unbox") return generated[`unboxUnboxed${typeName}`];
  if (operation === "parseJson" || operation === "stringify") return generated[`${typeName}Schema`][operation];
  if (!listsIssues(operation)) return generated[`is${typeName}`];
  const validate = generated[`validate${typeName}`];
  return (value) => {
    const result = validate(value);
    return result.success ? undefined : result.issues;
  };
};
