/** From answer forms to a draft 2020-12 schema. */

import type { JsonValue } from "../graph/nodes.js";
import { Fault } from "../issues/fault.js";
import type { JsonSchema } from "../json-schema/types.js";
import { type AnswerForm, type FormDefinition, forEachForm } from "./answers/forms.js";
import { writeAnswer } from "./answers/write.js";
import type { ProviderRules } from "./plan/providers.js";
import { NULL_FORM } from "./plan/scalars.js";

export interface PrintedSchema {
  root: JsonSchema;
  /** By their `$ref`. */
  definitions: Map<string, JsonSchema>;
}

interface Printer {
  rules: ProviderRules;
  refPrefix: string;
  /** The types that are used more than once. Any other is spelled out where it is used. */
  shared: Set<FormDefinition>;
  /** The name of the type that JSON text holds, by the key of its recursion. */
  textNames: Map<string, string>;
}

export function printForm(
  root: AnswerForm,
  rules: ProviderRules,
  refPrefix: string,
  textNames: Map<string, string>,
): PrintedSchema {
  const used = new Set<FormDefinition>();
  const shared = new Set<FormDefinition>();
  forEachForm(root, (form) => {
    if (form.kind !== "named") return;
    const target = form.definition.form;
    const isShort = target?.kind === "text" || (target?.kind === "scalar" && !target.values);
    if (!isShort) (used.has(form.definition) ? shared : used).add(form.definition);
  });
  const printer = { rules, refPrefix, shared, textNames };
  const definitions = new Map(
    [...shared].map(({ name, form = NULL_FORM }) => [refPrefix + name, print(printer, form)]),
  );
  return { root: print(printer, root), definitions };
}

function print(printer: Printer, form: AnswerForm): JsonSchema {
  const shown = (label: string, json: JsonValue): string[] => {
    const answer = writeAnswer(form, json);
    return answer instanceof Fault ? [] : [`${label}: ${JSON.stringify(answer)}`];
  };
  const notes = [
    ...(form.notes ?? []),
    ...(form.default === undefined ? [] : shown("Default", form.default)),
    ...(form.examples ?? []).flatMap((example) => shown("Example", example)),
  ];
  const schema = bareSchema(printer, form);
  if (schema.$ref === undefined) return described(schema, form.title, notes);
  const said = form.title === undefined ? notes : [form.title, ...notes];
  const takesWords = said.length === 0 || printer.rules.takesDescribedReferences;
  return described(takesWords ? schema : { anyOf: [schema] }, undefined, said);
}

/** The words come first, as a person would write them. */
function described(schema: JsonSchema, outerTitle: string | undefined, notes: string[]): JsonSchema {
  const { title: ownTitle, description: own, ...rest } = schema;
  const title = outerTitle ?? ownTitle;
  const description = [...new Set([...notes, ...(own ? [own] : [])])].join("\n");
  return { ...(title && { title }), ...(description && { description }), ...rest };
}

function bareSchema(printer: Printer, form: AnswerForm): JsonSchema {
  switch (form.kind) {
    case "scalar":
      return { type: form.type, ...(form.values && { enum: form.values }), ...form.keywords };
    case "absent":
      return { type: "null" };
    case "text": {
      const name = form.recursion && printer.textNames.get(form.recursion);
      return { ...(name && { description: `JSON text of the type ${name}, as defined at the top.` }), type: "string" };
    }
    case "list":
      return { type: "array", items: print(printer, form.item), ...form.keywords };
    case "entries":
      return { type: "array", items: print(printer, form.item) };
    case "union":
      return anyOf(form.members.map((member) => print(printer, member)));
    case "named": {
      const { definition } = form;
      if (printer.shared.has(definition)) return { $ref: printer.refPrefix + definition.name };
      const schema = print(printer, definition.form ?? NULL_FORM);
      return schema.$ref ? schema : described(schema, definition.form?.title ?? definition.title, []);
    }
    default:
      return {
        type: "object",
        properties: Object.fromEntries(form.fields.map((field) => [field.name, print(printer, field.form)])),
        required: form.fields.filter(({ optional }) => !optional).map(({ name }) => name),
        additionalProperties: false,
      };
  }
}

/** Only a plain scalar takes null into its `type`: Anthropic's SDK turns the items of such an array into prose. */
function anyOf(schemas: JsonSchema[]): JsonSchema {
  const isOnly = (schema: JsonSchema, keyword: string): boolean => Object.keys(schema).join() === keyword;
  const members = schemas.flatMap((schema) => (isOnly(schema, "anyOf") && schema.anyOf) || [schema]);
  const [first, second, third] = members;
  const isNullable = first && second?.type === "null" && isOnly(second, "type") && !third && !first.enum;
  const type = isNullable && typeof first.type === "string" ? first.type : "null";
  return /^(null|array|object)$/.test(type) ? { anyOf: members } : { ...first, type: [type, "null"] };
}
