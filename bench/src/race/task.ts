/** What the race asks of a contender. */
import type { Model } from "./model.js";
import type { ShapeName } from "./shapes.js";

export const OPERATIONS = {
  is: "is",
  strict: "is, strict keys",
  validate: "validate, valid values",
  invalid: "validate, invalid values",
  unbox: "unbox",
  parseJson: "parseJson",
  stringify: "stringify",
};

export type Operation = keyof typeof OPERATIONS;

export interface Task {
  shape: ShapeName;
  typeName: string;
  operation: Operation;
  /** One of these two describes the shape. */
  model?: Model;
  jsonSchema?: object;
  /** The URLs of the modules that were generated for this task. */
  modules: { typegen: string; release: string; typia: string; builder: string };
}

// biome-ignore lint/suspicious/noExplicitAny: each operation has its own input, and a cast in every check would bury it
export type Input = any;

/**
 * `is` and `strict` return a boolean. `validate` and `invalid` return the list of issues, or nothing.
 * `unbox` and `parseJson` return the value and `stringify` the text; they throw or return nothing for bad input.
 */
export type Run = (input: Input) => unknown;

/** Returns nothing for a task that the library has no way to do. */
export type Prepare = (task: Task) => Run | undefined | Promise<Run | undefined>;

/** The operations that need only a guard. `parseJson` and `stringify` are the native function and that guard. */
export function withGuard(operation: Operation, guard: Run): Run {
  if (operation === "stringify") return (value) => (guard(value) ? JSON.stringify(value) : undefined);
  if (operation !== "parseJson") return guard;
  return (text) => {
    const value = JSON.parse(text);
    return guard(value) ? value : undefined;
  };
}

export function listsIssues(operation: Operation): boolean {
  return operation === "validate" || operation === "invalid";
}
