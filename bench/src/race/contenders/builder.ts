import type { Prepare } from "../task.js";
import { schemaOf } from "./dilswer-vocabulary.js";

export const prepare: Prepare = async ({ model, modules }) => {
  if (!model) return undefined;
  const { compile, Type } = await import(modules.builder);
  return compile(schemaOf(Type, model));
};
