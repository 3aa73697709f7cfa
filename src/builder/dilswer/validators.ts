import type { Description } from "../../../templates/graph/description.js";
import type { Guard } from "../../../templates/index.js";
import { guardSource } from "../../compile/index.js";
import { isIdentifier } from "../../print/index.js";
import { type AnySchema, expectSchema, type Infer, misuse } from "../core/any-schema.js";
import { compiledFor } from "../core/compiled.js";
import type { ValidationError } from "../core/validation-error.js";
import { explain } from "./explain.js";

export interface FastValidator<T> {
  (value: unknown): value is T;
  /** JavaScript that declares the same guard under this name. */
  asString(name?: string): string;
}

export type ValidationResults<T> = { success: true; value: T } | { success: false; error: ValidationError };

/** The bare compiled guard. Dilswer's `inlineHelpers` is taken, and changes nothing. */
export function compile<S extends AnySchema>(type: S, _options?: { inlineHelpers?: boolean }): FastValidator<Infer<S>> {
  const description = expectSchema("compile", type)["~describe"]();
  const asString = (name = "validate"): string => standaloneSource(description, name);
  return Object.assign(compiledFor(description).guard() as Guard<Infer<S>>, { asString });
}

export function validator<S extends AnySchema>(type: S, options?: { details?: false }): Guard<Infer<S>>;
export function validator<S extends AnySchema>(
  type: S,
  options: { details: true },
): (value: unknown) => ValidationResults<Infer<S>>;
export function validator(type: AnySchema, { details = false } = {}): (value: unknown) => unknown {
  const { is } = expectSchema("validator", type);
  return details ? (value) => (is(value) ? { success: true, value } : failure(type, value)) : is;
}

export function validateWith<S extends AnySchema>(type: S, value: unknown): ValidationResults<Infer<S>> {
  return expectSchema("validateWith", type).is(value)
    ? { success: true, value: value as Infer<S> }
    : failure(type, value);
}

export function assertType<S extends AnySchema>(type: S, value: unknown): asserts value is Infer<S> {
  if (!expectSchema("assertType", type).is(value)) throw explain(type, value);
}

function standaloneSource(description: Description, name: string): string {
  if (!isIdentifier(name)) throw misuse("asString", "an identifier", name);
  const source = guardSource(description, name);
  const needs = (supply: string): boolean => new RegExp(`^const \\S+ = ${supply}\\b`, "m").test(source);
  if (needs("values")) throw new TypeError("asString: text cannot hold a function or class of yours");
  if (!needs("runtime")) return source;
  throw new TypeError(
    "asString: this guard calls typegen's helpers. For a module that has them, run `typegen --only is` on the output of toTsType.",
  );
}

function failure(type: AnySchema, value: unknown): ValidationResults<never> {
  return { success: false, error: explain(type, value) };
}
