import type { Description } from "../../../templates/graph/description.js";
import { declarationOf } from "../../../templates/graph/traverse.js";
import type { Schema } from "../../../templates/types.js";
import { compileGuard, compileSchema } from "../../compile/index.js";
import { isBuilderValue } from "./describe.js";

export interface CompiledSchema {
  readonly schema: Schema<unknown>;
  /** The bare guard, with no layer around it. */
  guard(): (value: unknown) => boolean;
}

const CACHE_SIZE = 256;
const cache = new Map<string, CompiledSchema>();

/** Equal graphs share their code, so that `assertType(Type.String, value)` does not compile at every call. */
export function compiledFor(description: Description): CompiledSchema {
  if (!Object.keys(description.values).every(isBuilderValue)) return compile(description);
  const key = JSON.stringify([description.id, description.graph]).replace(/"builtBy":"built:\d+"/g, "");
  const compiled = cache.get(key) ?? compile(description);
  cache.delete(key);
  cache.set(key, compiled);
  if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value as string);
  return compiled;
}

function compile(description: Description): CompiledSchema {
  let guard: ((value: unknown) => boolean) | undefined;
  return {
    schema: compileSchema(declarationOf(description.graph, description.id).name, () => description),
    guard: () => (guard ??= compileGuard(description)),
  };
}
