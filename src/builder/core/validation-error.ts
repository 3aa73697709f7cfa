import { entryKey } from "../../../templates/convert/containers.js";
import { type Issue, ValidationError as SchemaError } from "../../../templates/index.js";
import { clip } from "../../../templates/text/clip.js";
import { isMadeFrom, isMap, isSet } from "../../../templates/values/kinds.js";
import type { AnySchema } from "./any-schema.js";

export type IssuePath = Issue["path"];

/** Dilswer's errors tell of one place only: what `message`, `fieldPath` and `expectedValueType` are read from. */
export interface Mismatch {
  message: string;
  path: IssuePath;
  expected: AnySchema | string;
}

export interface ErrDetails {
  err: "ValidationError";
  message: string;
  path: string;
  expected: string;
  gotType: string;
  gotValue: unknown;
}

export interface AggregateErrDetails {
  err: "AggregateValidationError";
  message: string;
  path: string;
  errors: (ErrDetails | AggregateErrDetails)[];
}

/** Every issue, as in generated code, and the first of them in Dilswer's terms. */
export class ValidationError extends SchemaError {
  // Private, so that an error that is logged or serialized does not show the input.
  readonly #input: unknown;
  readonly #mismatch: Omit<Mismatch, "message">;

  constructor(issues: Issue[] = [], input?: unknown, mismatch?: Mismatch) {
    super(issues);
    if (mismatch) this.message = mismatch.message;
    this.#input = input;
    this.#mismatch = mismatch ?? issues[0] ?? { path: [], expected: "" };
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method
    const { prototype } = this;
    return prototype === ValidationError.prototype ? value instanceof SchemaError : isMadeFrom(prototype, value);
  }

  /** Unlike `instanceof`, it takes only the builder's own errors, which have Dilswer's members. */
  static isValidationError(error: unknown): error is ValidationError {
    return isMadeFrom(ValidationError.prototype, error);
  }

  get isAggregate(): boolean {
    return false;
  }

  /** Such as `$.items[3]["unit price"]`. */
  get fieldPath(): string {
    return `$${this.#mismatch.path.map(accessor).join("")}`;
  }

  get pathSegments(): { key: string | number }[] {
    return this.#mismatch.path.map((key) => ({ key }));
  }

  get expectedValueType(): AnySchema | string {
    return this.#mismatch.expected;
  }

  get receivedValue(): unknown {
    return this.#mismatch.path.reduce(childAt, this.#input);
  }

  details(): string {
    const got = typeof this.receivedValue;
    return `ValidationError: ${this.message}\nPath: ${this.fieldPath}\nExpected: ${this.expectedValueType}\nGot: ${got}`;
  }

  detailsJson(): ErrDetails | AggregateErrDetails {
    const { message, fieldPath: path, receivedValue: gotValue } = this;
    const expected = String(this.expectedValueType);
    return { err: "ValidationError", message, path, expected, gotType: typeof gotValue, gotValue };
  }
}

/** How many errors the details of a union hold in all. Nested unions would multiply without end. */
const DETAILS_LIMIT = 100;

/** No member of a union takes the value. */
export class AggregateValidationError extends ValidationError {
  readonly #members: readonly AnySchema[];
  readonly #explain: (member: AnySchema) => ValidationError;
  #errors: ValidationError[] | undefined;

  constructor(
    issues: Issue[],
    input: unknown,
    mismatch: Mismatch & { members: readonly AnySchema[]; explain(member: AnySchema): ValidationError },
  ) {
    super(issues, input, mismatch);
    this.#members = mismatch.members;
    this.#explain = mismatch.explain;
  }

  override get isAggregate(): boolean {
    return true;
  }

  /** Why each member refuses it. They are found when first asked for. */
  get errors(): ValidationError[] {
    this.#errors ??= this.#members.map((member) => this.#explain(member));
    return this.#errors;
  }

  override details(budget = { left: DETAILS_LIMIT }): string {
    const parts = this.#within(budget, (error, member) => {
      if (error instanceof AggregateValidationError) return error.details(budget);
      const isInside = typeof error.expectedValueType !== "string" && error.expectedValueType !== member;
      return (isInside ? `By: ${member}\n` : "") + error.details();
    });
    if (parts.length < this.#members.length) parts.push("…");
    const listed = parts.map((part) => part.replace(/^/gm, "  ")).join("\n\n");
    return `AggregateValidationError: ${this.message}\nPath: ${this.fieldPath}\nErrors:\n${listed}`;
  }

  override detailsJson(budget = { left: DETAILS_LIMIT }): AggregateErrDetails {
    const errors = this.#within(budget, (error) =>
      error instanceof AggregateValidationError ? error.detailsJson(budget) : error.detailsJson(),
    );
    return { err: "AggregateValidationError", message: this.message, path: this.fieldPath, errors };
  }

  #within<Part>(budget: { left: number }, show: (error: ValidationError, member: AnySchema) => Part): Part[] {
    return this.#members.flatMap((member) => (budget.left-- > 0 ? [show(this.#explain(member), member)] : []));
  }
}

/** The value at one step of an issue's path. */
export function childAt(container: unknown, key: string | number): unknown {
  if (isSet(container)) return [...(container as Set<unknown>)][key as number];
  if (isMap(container)) {
    return [...(container as Map<unknown, unknown>)].find(([own], index) => entryKey(own, index) === key)?.[1];
  }
  return typeof container === "object" && container !== null ? Reflect.get(container, key) : undefined;
}

function accessor(key: string | number): string {
  const text = clip(String(key), 100);
  if (/^\d+$/.test(text)) return `[${text}]`;
  return /^[a-zA-Z\d]+$/.test(text) ? `.${text}` : `[${JSON.stringify(text)}]`;
}
