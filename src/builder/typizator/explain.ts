import { toObject } from "../../../templates/convert/containers.js";
import { LOOSE, openJson } from "../../../templates/convert/form.js";
import type { Issue } from "../../../templates/index.js";
import { formatPath } from "../../../templates/issues/error.js";
import { clip } from "../../../templates/text/clip.js";
import { digitsOf } from "../../../templates/text/json.js";
import type { AnySchema } from "../core/any-schema.js";
import { childAt, ValidationError } from "../core/validation-error.js";
import type { BareSchema, TypeSpec } from "./bare-schema.js";
import type { DefaultRule } from "./default-rule.js";
import {
  type ErrorClass,
  FieldMissingError,
  IntOutOfBoundsError,
  InvalidBooleanError,
  InvalidDateError,
  InvalidNumberError,
  JSONArrayNotFoundError,
  NullNotAllowedError,
  SourceNotObjectError,
} from "./errors.js";

export interface SchemaParts {
  bare: BareSchema;
  rule: DefaultRule | undefined;
}

type Step = { name: string; schema: AnySchema; value: unknown };

const LISTED_STEPS = 8;
const VALUE_LENGTH = 200;

/** The error that Typizator throws for the first issue: "Unboxing id, value: null: Null not allowed". */
export function unboxingError(root: AnySchema, issues: Issue[], input: unknown): unknown {
  const issue = issues[0] as Issue;
  const steps: string[] = [];
  let parts = partsOf(root);
  let value = input;
  for (const key of issue.path) {
    const next = parts && step(specOf(parts.bare), value, key);
    if (!next) break;
    value = next.value;
    parts = partsOf(next.schema);
    const listed = steps.length < LISTED_STEPS && `Unboxing ${next.name}, value: ${preview(value)}: `;
    steps.push(listed || (steps.length === LISTED_STEPS ? "…: " : ""));
  }

  const rest = issue.path.slice(steps.length);
  const [thrown] = (issue.code === "preprocess" && parts?.rule?.thrown) || [];
  if (thrown !== undefined && issue.path.length === 0) return thrown;
  const isOwn = rest.length === 0 && !["json", "too_deep", "preprocess"].includes(issue.code);
  const { errorClass, message } = parts && isOwn ? refusal(specOf(parts.bare), value, issue) : {};
  const error = new (errorClass ?? ValidationError)(issues, input);
  const plain = rest.length > 0 ? `${formatPath(rest)}: ${issue.message}` : issue.message;
  const reason =
    thrown instanceof Error ? thrown.message : (message?.(error.message) ?? (errorClass ? error.message : plain));
  error.message = steps.join("") + reason;
  if (thrown !== undefined) error.cause = thrown;
  return error;
}

function partsOf(schema: AnySchema): SchemaParts | undefined {
  return (schema as { "~parts"?: SchemaParts })["~parts"];
}

function specOf({ spec }: BareSchema): TypeSpec {
  return spec.kind === "recursive" && spec.target ? spec.target.spec : spec;
}

function step(spec: TypeSpec, input: unknown, key: string | number): Step | undefined {
  const name = clip(String(key), 100);
  if (spec.kind === "array") {
    const items = openJson(input, LOOSE);
    const value = Array.isArray(items) ? items[key as number] : input;
    return { name: `array element ${name}`, schema: spec.item, value };
  }
  const object = toObject(input, LOOSE);
  const value = key in Object.prototype && !Object.hasOwn(object, key) ? undefined : childAt(object, key);
  if (spec.kind === "dictionary") return { name: `dictionary element ${name}`, schema: spec.item, value };
  const schema = spec.kind === "object" ? spec.fields.get(String(key))?.type : undefined;
  return schema && { name, schema, value };
}

interface Refusal {
  errorClass?: ErrorClass;
  /** Makes the message from that of the class. */
  message?: (plain: string) => string;
}

function refusal(spec: TypeSpec, value: unknown, issue: Issue): Refusal {
  if (value === undefined || issue.code === "missing") return { errorClass: FieldMissingError };
  if (value === null || value === "null") return { errorClass: NullNotAllowedError };
  // Input that looks right, and that Typizator would take, is told why it is not.
  const withCause = (errorClass: ErrorClass, looksRight: boolean): Refusal =>
    looksRight ? { errorClass, message: (plain) => `${plain} (${issue.message})` } : { errorClass };
  const isText = typeof value === "string";
  switch (spec.kind) {
    case "int":
    case "float": {
      const number = typeof value === "object" ? 0 : Number(digitsOf(value) ?? String(value));
      if (spec.kind === "int" && Math.abs(number) > Number.MAX_SAFE_INTEGER) return { errorClass: IntOutOfBoundsError };
      return withCause(InvalidNumberError, typeof value === "boolean" || !Number.isNaN(number));
    }
    case "bigint":
      return withCause(InvalidNumberError, true);
    case "date":
      return withCause(InvalidDateError, !isText || value === "" || !Number.isNaN(Date.parse(value)));
    case "bool":
      return { errorClass: InvalidBooleanError };
    case "array":
      return { errorClass: JSONArrayNotFoundError };
    case "object":
    case "dictionary":
      return { errorClass: SourceNotObjectError };
    case "literal": {
      const shown = isText ? clip(value, VALUE_LENGTH) : preview(value);
      const allowed = clip(spec.values.map(String).join("|"), VALUE_LENGTH);
      return { message: () => `Invalid value for literal type: ${shown}, must be one of ${allowed}` };
    }
    default:
      return {};
  }
}

/** The start of the value as JSON. It stops early, so the value may be huge or cyclic. */
function preview(value: unknown): string {
  let text = "";
  for (const piece of pieces(value)) {
    text += piece;
    if (text.length > VALUE_LENGTH) break;
  }
  return clip(text, VALUE_LENGTH);
}

function* pieces(value: unknown): Generator<string> {
  if (typeof value === "string" || value instanceof Date) {
    yield JSON.stringify(typeof value === "string" ? clip(value, VALUE_LENGTH) : value);
  } else if (typeof value !== "object" || value === null) {
    yield typeof value === "function" ? "function" : (digitsOf(value) ?? String(value));
  } else {
    const isList = Array.isArray(value);
    let separator = "";
    yield isList ? "[" : "{";
    for (const key of isList ? value.keys() : Object.keys(value)) {
      const member: unknown = Reflect.get(value, key);
      if (member === undefined && !isList) continue;
      yield isList ? separator : `${separator}${JSON.stringify(key)}:`;
      yield* pieces(member ?? null);
      separator = ",";
    }
    yield isList ? "]" : "}";
  }
}
