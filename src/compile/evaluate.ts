/** Compiles at run time, for the builder and for `typegen/validate`. */

import type { Description } from "../../templates/graph/description.js";
import type { ValueReference } from "../../templates/graph/nodes.js";
import * as runtime from "../../templates/helpers.js";
import { createSchema, once } from "../../templates/schema.js";
import type { Schema } from "../../templates/types.js";
import type { Unchecked } from "../../templates/values/unchecked.js";
import { DEFAULT_MAX_DEPTH } from "../common/limits.js";
import { call, type Global, js, quote } from "./code/code.js";
import { Names } from "./code/names.js";
import { entryOf } from "./entries.js";
import { type Family, FORM, VALUE } from "./expressions/calls.js";
import { Program } from "./program.js";
import { createLowering } from "./shapes/lower.js";
import { needsOf } from "./shapes/recursion.js";
import type { Slot } from "./shapes/shape.js";

export interface CompileOptions {
  maxDepth?: number | undefined;
}

type Operation = (value: unknown, form?: runtime.Form) => Unchecked;

function isGlobal({ fileName, module }: ValueReference): boolean {
  return fileName === undefined && module === undefined;
}

/** The body of a function of `runtime` and `values` that returns the operation. */
function sourceOf(family: Family, root: Slot, values: Description["values"], maxDepth: number): string {
  const names = new Names(["runtime", "values"]);
  const bindings = new Map<string, string>();
  const link = (global: Global): string | undefined => {
    if (global.kind === "bigint") return `${global.value}n`;
    if (global.kind !== "helper" && global.kind !== "value") return undefined;
    const source = global.kind === "helper" ? `runtime.${global.name}` : valueSource(global.reference, values);
    const name = bindings.get(source) ?? names.claim(global.kind === "helper" ? global.name : "supplied");
    bindings.set(source, name);
    return name;
  };
  const program = new Program({ typescript: false, names, link });
  const { callee, isGeneric } = entryOf(family, root, maxDepth);
  const rest = family === "convert" ? [FORM] : [];
  const entry = program.print(isGeneric ? js`(${VALUE}, ${FORM}) => ${call(callee, VALUE, ...rest, js`[]`)}` : callee);
  const definitions = program.flush();
  const header = [...bindings].map(([source, name]) => `const ${name} = ${source};`);
  return ['"use strict";', ...header, ...definitions, `return ${entry};`].join("\n");
}

function valueSource(reference: ValueReference, values: Description["values"]): string {
  if (Object.hasOwn(values, reference.id)) return `values[${quote(reference.id)}]`;
  if (isGlobal(reference)) return `runtime.globalAt(${reference.path.map(quote).join(", ")})`;
  throw new TypeError(
    `The type needs the run-time value ${reference.path.join(".")}, which a graph alone does not hold`,
  );
}

export function compileOperation(
  family: Family,
  root: Slot,
  values: Description["values"],
  maxDepth: number,
): Operation {
  const source = sourceOf(family, root, values, maxDepth);
  try {
    return new Function("runtime", "values", source)(runtime, values);
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    throw new Error(
      "This environment forbids `new Function`, which typegen needs to compile a schema at run time. " +
        'Generate modules instead (`typegen "src/**/*.ts" --out gen`): they need no eval.',
      { cause: error },
    );
  }
}

function rootOf({ graph, id }: Description): Slot {
  return createLowering(graph)(id);
}

export function compileGuard(description: Description): (value: unknown) => boolean {
  return compileOperation("check", rootOf(description), description.values, DEFAULT_MAX_DEPTH);
}

/** A statement that declares the guard. It expects typegen's helpers as `runtime`, and the description's `values`. */
export function guardSource(description: Description, name: string): string {
  const body = sourceOf("check", rootOf(description), description.values, DEFAULT_MAX_DEPTH);
  return `const ${name} = (() => {\n${body}\n})();`;
}

/** Each operation is compiled when it is first used. */
export function compileSchema<T>(name: string, describe: () => Description, options: CompileOptions = {}): Schema<T> {
  const description = once(describe);
  const root = once(() => rootOf(description()));
  const lazily = (family: Family): Operation => {
    let operation: Operation | undefined;
    return (value, form) => {
      operation ??= compileOperation(family, root(), description().values, options.maxDepth ?? DEFAULT_MAX_DEPTH);
      return operation(value, form);
    };
  };
  const [check, explain] = [lazily("check"), lazily("explain")];
  return createSchema<T>({
    name,
    is: (value): value is T => check(value),
    validate: (value) => (check(value) ? { success: true, value: value as T } : runtime.failure(explain(value))),
    convert: lazily("convert"),
    encode: lazily("encode"),
    isPlain: once(() => needsOf(root().shape).isPlain),
    describe: description,
  });
}
