import type { Description } from "../../graph/description.js";
import type { Declaration, Type } from "../../graph/nodes.js";
import { declarationOf } from "../../graph/traverse.js";
import { convertAll } from "../../json-schema/definitions.js";
import { takesNoArguments } from "../../json-schema/index.js";
import { definitionNames } from "../../json-schema/names.js";
import type { JsonSchema } from "../../json-schema/types.js";
import type { AnswerForm } from "../answers/forms.js";
import { wrapAmbiguousMembers, wrapped } from "./ambiguity.js";
import { makeRoomForOverlaps } from "./overlap.js";
import { type FormPlanner, itemForm } from "./plan.js";
import type { ProviderRules } from "./providers.js";
import { remarksOf, withRemarks } from "./remarks.js";

export interface ModelPlan {
  /** An object, as every provider wants at the root. */
  form: AnswerForm;
  /** The name of the type that JSON text holds, by the key of its recursion. */
  textNames: Map<string, string>;
  /** The type is `{}`, whose values may have any keys. */
  hasNoKeys?: true;
}

export function planRoot(description: Description, rules: ProviderRules): ModelPlan {
  const { id, graph } = description;
  const root = declarationOf(graph, id);
  if (takesNoArguments({ graph }, root)) {
    return {
      form: withRemarks({ kind: "object", fields: [] }, remarksOf(root)),
      textNames: new Map(),
      hasNoKeys: true,
    };
  }
  const planner: FormPlanner = {
    graph,
    rules,
    names: definitionNames(graph, id),
    definitions: new Map(),
    recursions: new Map(),
    optionalKeys: rules.limits["optional keys"] ?? Number.POSITIVE_INFINITY,
  };
  let form = itemForm(planner, { typeName: "Reference", id });
  if (!form) throw new TypeError(`${root.name} has no JSON form, so a model has nothing to answer.`);
  makeRoomForOverlaps(form);
  wrapAmbiguousMembers(form);
  while (form.kind === "named" && form.definition.form) form = withRemarks(form.definition.form, form);

  const { textNames, notes } = explainRecursions(description, planner.recursions);
  const object = form.kind === "object" ? form : wrappedValue(form, root);
  return { form: { ...object, notes: [...(object.notes ?? []), ...notes] }, textNames };
}

/** The type's description moves out to the root, where clients look for that of a tool. */
function wrappedValue(form: AnswerForm, { description }: Declaration): AnswerForm {
  const value = { ...form, notes: form.notes?.filter((note) => note !== description) };
  return { ...wrapped("value", value), notes: description ? [description] : [] };
}

/** No schema guides the model inside JSON text, so the root's description has the JSON Schema of what goes there. */
function explainRecursions(
  description: Description,
  recursions: Map<string, Type>,
): { textNames: Map<string, string>; notes: string[] } {
  const { schemas, definitions } = convertAll(description, [...recursions.values()], "", {});
  const textNames = new Map([...recursions.keys()].map((key, index) => [key, referenceIn(schemas[index])]));
  const text = JSON.stringify(Object.fromEntries(definitions.map(({ name, schema }) => [name, schema])));
  return { textNames, notes: recursions.size > 0 ? [`The types that JSON text holds, in JSON Schema: ${text}`] : [] };
}

/** It stands beside null where the type admits undefined. */
function referenceIn({ $ref, anyOf }: JsonSchema = {}): string {
  return $ref ?? anyOf?.[0]?.$ref ?? "";
}
