import { listsIssues, type Prepare, withGuard } from "../task.js";

/** typia cannot generate the webhook type, and converts text only in flat query strings and forms. */
export const prepare: Prepare = async ({ typeName, operation, model, modules }) => {
  if (!model) return undefined;
  const { is, equals, validate, stringify } = (await import(modules.typia))[`${typeName}Checks`];
  if (operation === "stringify") return stringify;
  if (!listsIssues(operation)) return withGuard(operation, operation === "strict" ? equals : is);
  return (value) => {
    const result = validate(value);
    return result.success ? undefined : result.errors;
  };
};
