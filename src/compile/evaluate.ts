/** Makes schemas at run time, for the builder and for `typegen/validate`. Where `new Function` is forbidden, they only interpret. */
import { explain, isValid, type Shortcut } from "../../templates/engine/operations.js";
import type { Table } from "../../templates/engine/reader.js";
import type { Description } from "../../templates/graph/description.js";
import type { ValueReference } from "../../templates/graph/nodes.js";
import * as runtime from "../../templates/helpers.js";
import { failure } from "../../templates/issues/fault.js";
import { once } from "../../templates/objects/memo.js";
import { DEFAULT_MAX_DEPTH } from "../../templates/recursion/walk.js";
import { assembleSchema } from "../../templates/schema.js";
import { createLowering } from "../../templates/shapes/lower.js";
import { needsOf } from "../../templates/shapes/recursion.js";
import type { Slot } from "../../templates/shapes/shape.js";
import { isSupplied, liveTable } from "../../templates/table/live.js";
import type { Schema } from "../../templates/types.js";
import type { Unchecked } from "../../templates/values/unchecked.js";
import { type Code, type Global, js, quote } from "./code/code.js";
import { Names } from "./code/names.js";
import { guardCall, mayHaveShortcuts, type Shortcuts, shortcutsOf } from "./entries.js";
import { functionOf, VALUE } from "./expressions/calls.js";
import { Program } from "./program.js";

export interface CompileOptions {
  maxDepth?: number | undefined;
}

type Values = Description["values"];
type CompiledGuard = (value: unknown) => boolean;

/** The body of a function of `runtime` and `values` that returns the entry. */
function sourceOf(entry: Code, values: Values): string {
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
  const printed = program.print(entry);
  const definitions = program.flush();
  const header = [...bindings].map(([source, name]) => `const ${name} = ${source};`);
  return ['"use strict";', ...header, ...definitions, `return ${printed};`].join("\n");
}

function valueSource(reference: ValueReference, values: Values): string {
  return isSupplied(reference, values)
    ? `values[${quote(reference.id)}]`
    : `runtime.globalAt(${reference.path.map(quote).join(", ")})`;
}

/** Asked once, since a browser reports each refusal. */
const mayCompile = once((): boolean => {
  try {
    return new Function("return true")();
  } catch {
    return false;
  }
});

function evaluate(entry: Code, values: Values): Unchecked {
  return new Function("runtime", "values", sourceOf(entry, values))(runtime, values);
}

function rootOf({ graph, id }: Description): Slot {
  return createLowering(graph)(id);
}

function guardCode({ shape }: Slot, maxDepth?: number): Code {
  const { walk, typeArguments } = needsOf(shape);
  return walk || typeArguments
    ? js`(${VALUE}) => ${guardCall(shape, VALUE, maxDepth, js`[]`)}`
    : functionOf("check", shape);
}

function guardOf(root: Slot, values: Values, table: Table, maxDepth?: number): CompiledGuard {
  return mayCompile() ? evaluate(guardCode(root, maxDepth), values) : (value) => isValid(value, table);
}

export function compileGuard(description: Description): CompiledGuard {
  const [root, { values }] = [rootOf(description), description];
  return guardOf(root, values, () => liveTable(root, values));
}

/** A statement that declares the guard. It expects typegen's helpers as `runtime`, and the description's `values`. */
export function guardSource(description: Description, name: string): string {
  return `const ${name} = (() => {\n${sourceOf(guardCode(rootOf(description)), description.values)}\n})();`;
}

/** Each operation is compiled when it is first used. */
export function compileSchema<T>(
  name: string,
  describe: () => Description,
  { maxDepth }: CompileOptions = {},
): Schema<T> {
  const description = once(describe);
  const root = once(() => rootOf(description()));
  const table: Table = () => liveTable(root(), description().values, { maxDepth });
  const guard = once(() => guardOf(root(), description().values, table, maxDepth));
  const shortcuts = once(
    (): Shortcuts => (mayCompile() && mayHaveShortcuts(root().shape) ? shortcutsOf(root().shape) : {}),
  );
  const compile = (code: Code | undefined): Shortcut => (code ? evaluate(code, description().values) : () => undefined);
  const lazily = (kind: "convert" | "write"): Shortcut => {
    let shortcut: Shortcut | undefined;
    return (input, form, walk, depth) => {
      shortcut ??= compile(shortcuts()[kind]);
      return shortcut(input, form, walk, depth);
    };
  };
  return assembleSchema<T>({
    name,
    is: (value): value is T => guard()(value),
    validate: (value) => (guard()(value) ? { success: true, value: value as T } : failure(explain(value, table))),
    table,
    convert: lazily("convert"),
    write: lazily("write"),
    maxDepth: maxDepth ?? DEFAULT_MAX_DEPTH,
    describe: description,
  });
}
