import { hasDescription } from "./graph/description.js";
import type { JsonValue } from "./graph/nodes.js";
import { unwrap, ValidationError } from "./issues/error.js";
import { Fault, failure, violation } from "./issues/fault.js";
import type { Result } from "./issues/result.js";
import { dialectOf } from "./json-schema/dialects.js";
import { checkChoice } from "./json-schema/index.js";
import { JSON_SCHEMA_TARGETS, type JsonSchema, type JsonSchemaOptions } from "./json-schema/types.js";
import { readAnswer } from "./model/answers/read.js";
import { writeAnswer } from "./model/answers/write.js";
import { checkLimits } from "./model/limits.js";
import { MODEL_PROVIDERS, type ModelProvider, PROVIDER_RULES } from "./model/plan/providers.js";
import { type ModelPlan, planRoot } from "./model/plan/root.js";
import { printForm } from "./model/print.js";
import { isStackOverflow } from "./recursion/visits.js";
import { type StandardProps, standardProps } from "./standard.js";
import type { Schema } from "./types.js";
import { isRecord } from "./values/kinds.js";

export type { ModelProvider } from "./model/plan/providers.js";

/** What a model answers: always an object. */
export type ModelAnswer = { [key: string]: JsonValue };

/** A type as one provider's models write it. All members work detached from the object. */
export interface ModelSchema<T> {
  readonly name: string;
  /** Within the provider's strict subset, and a fresh copy each call. */
  readonly jsonSchema: (options?: Pick<JsonSchemaOptions, "target">) => JsonSchema & { type: "object" };
  /** A fresh `T` from the model's answer, once `JSON.parse` has read it. */
  readonly parse: (answer: unknown) => T;
  readonly safeParse: (answer: unknown) => Result<T>;
  /** What the model should answer for this value. */
  encode(value: T): ModelAnswer;
  readonly "~standard": StandardProps<ModelAnswer, T>;
}

/** The schema for a provider's strict tools and structured output. Throws when the type is past the provider's limits. */
export function forModel<T>(schema: Schema<T>, provider: ModelProvider): ModelSchema<T> {
  if (!hasDescription(schema)) throw new TypeError("forModel takes a schema, such as UserSchema");
  const { name } = schema;
  checkChoice(name, "provider", provider, MODEL_PROVIDERS);
  const rules = PROVIDER_RULES[provider];
  const plan = unlessTooDeep(() => {
    const planned = planRoot(schema["~describe"](), rules);
    checkLimits(name, rules, printForm(planned.form, rules, "", planned.textNames));
    return planned;
  });
  if (plan instanceof Fault) throw new TypeError(`${name} is too large for ${rules.name}: its types nest too deeply.`);
  const { form, textNames, hasNoKeys }: ModelPlan = plan;

  const jsonSchema: ModelSchema<T>["jsonSchema"] = (options) => {
    const target = options?.target ?? "draft-2020-12";
    checkChoice(name, "target", target, JSON_SCHEMA_TARGETS);
    const { refPrefix, assemble, ...dialect } = dialectOf(target);
    // It is draft-07 as it stands. To lower it would only put described references into an `allOf`, which is refused.
    const lower = (part: JsonSchema): JsonSchema => (target === "draft-07" ? part : dialect.lower(part));
    const { root, definitions } = printForm(form, rules, refPrefix, textNames);
    const named = [...definitions].map(([$ref, definition]) => [$ref.slice(refPrefix.length), lower(definition)]);
    const whole = assemble(lower(root), named.length > 0 ? Object.fromEntries(named) : undefined);
    return JSON.parse(JSON.stringify({ ...whole, $schema: undefined }));
  };
  const safeParse = (answer: unknown): Result<T> => {
    const json = unlessTooDeep(() => readAnswer(form, answer));
    return json instanceof Fault ? failure(json) : schema.safeParse(json);
  };
  return {
    name,
    jsonSchema,
    safeParse,
    parse(answer) {
      const result = safeParse(answer);
      if ("issues" in result) throw new ValidationError(result.issues);
      return result.value;
    },
    encode(value) {
      const json = schema.encode(value);
      return unwrap(unlessTooDeep(() => writeAnswer(form, hasNoKeys && isRecord(json) ? {} : json)));
    },
    "~standard": standardProps(safeParse, jsonSchema),
  };
}

function unlessTooDeep<Value>(compute: () => Value): Value | Fault {
  try {
    return compute();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return violation({}, "too_deep", "less nesting, and no cycle");
  }
}
