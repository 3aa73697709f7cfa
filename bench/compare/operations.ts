/** What is asked of both sides. */
import type { Schema } from "../../templates/index.js";
import type { Outcome } from "../../tests/support/outcomes.js";
import type { Both, Side } from "./sides.js";

export type Call = (input: unknown) => Outcome;
export type Calls = Partial<Record<Operation, Call>>;

/** One type, reached in one way. */
export interface Subject {
  name: string;
  way: "generated" | "flat" | "open generic" | "built";
  /** The type's text, or where it is. */
  source: string;
  calls: Both<Calls>;
  inputs: unknown[];
  /** For an open generic: the working tree's answers with the type argument written in the source. */
  written?: Calls | undefined;
}

export const OPERATIONS = [
  ...(["is", "validate", "assert", "validateType"] as const),
  ...(["parse", "safeParse", "parseJson", "unbox", "safeUnbox", "formSchema"] as const),
  ...(["encode", "stringify", "encoder"] as const),
  ...(["jsonSchema", "declarations", "diagnostics"] as const),
];

export type Operation = (typeof OPERATIONS)[number];

/** Most operations take every input. */
export function inputsFor(operation: Operation, inputs: unknown[]): unknown[] {
  if (operation === "jsonSchema") return [undefined, { target: "draft-07" }, { target: "openapi-3.0" }];
  if (operation === "declarations" || operation === "diagnostics") return [undefined];
  return operation === "parseJson" ? inputs.filter((input) => typeof input === "string") : inputs;
}

/** A guard's `false` counts as a refusal. */
const verdict = (isValid: unknown): Outcome => (isValid === false ? { issues: [] } : { value: isValid });

export function callsOfSchema(schema: Schema<unknown>, { helpers, validateType }: Side): Calls {
  return {
    is: (input) => verdict(schema.is(input)),
    validate: (input) => schema.validate(input),
    validateType(input) {
      const messages = validateType(schema.declarations, schema.declaration.id, input);
      return messages.length > 0 ? ({ issues: messages.map((message) => ({ message })) } as never) : {};
    },
    safeParse: (input) => schema.safeParse(input),
    parseJson: (text) => ({ value: schema.parseJson(text as string) }),
    safeUnbox: (input) => schema.safeUnbox(input),
    formSchema: (input) => helpers.formSchema(schema.unbox)["~standard"].validate(input) as Outcome,
    encode: (input) => ({ value: schema.encode(input) }),
    stringify: (input) => ({ value: schema.stringify(input) }),
    encoder: (input) => schema.encoder["~standard"].validate(input) as Outcome,
    jsonSchema: (options) => ({ value: schema.jsonSchema(options as undefined) }),
    declarations: () => ({ value: schema.declarations }),
  };
}

/** The flat functions of a module, such as `parseUser`. */
export function callsOfFunctions(module: Record<string, unknown>, name: string, ...typeArguments: unknown[]): Calls {
  const run = (verb: string, input: unknown): unknown =>
    (module[verb + name] as (...all: unknown[]) => unknown)(input, ...typeArguments);
  return {
    assert: (input) => ({ value: run("assert", input) }),
    parse: (input) => ({ value: run("parse", input) }),
    unbox: (input) => ({ value: run("unbox", input) }),
  };
}
