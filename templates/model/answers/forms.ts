/** How a model writes a type's JSON form. The schema, the reader and the writer all follow this one tree. */

import type { JsonValue } from "../../graph/nodes.js";
import type { JsonSchema } from "../../json-schema/types.js";

export type AnswerForm =
  | LeafForm
  | (Remarks & { kind: "union"; members: AnswerForm[] })
  | (Remarks & { kind: "named"; definition: FormDefinition });

/** A form whose answers are of one kind of JSON value. */
export type LeafForm =
  | ScalarForm
  | ListForm
  | EntriesForm
  | FieldsForm
  /** JSON text in a string. `recursion` is the key of the definition that it stands in for. */
  | (Remarks & { kind: "text"; recursion?: string })
  /** Null, for a key that is left out. */
  | (Remarks & { kind: "absent" });

/** What the model is told in words. */
export interface Remarks {
  title?: string | undefined;
  notes?: string[] | undefined;
  default?: JsonValue | undefined;
  examples?: JsonValue[] | undefined;
}

export interface ScalarForm extends Remarks {
  kind: "scalar";
  type: "string" | "number" | "integer" | "boolean" | "null";
  values?: JsonValue[];
  keywords?: JsonSchema;
  /** For the key of an entry: the keys that the type has a place for. */
  covers?: RegExp;
}

export interface ListForm extends Remarks {
  kind: "list";
  item: AnswerForm;
  /** Its items are the pairs of a `Map`, which an issue names by their key. */
  isMap?: true;
  keywords?: JsonSchema;
}

/** A record as a list. The fields of its item are the key and the value. */
export interface EntriesForm extends Remarks {
  kind: "entries";
  item: FieldsForm & { fields: [AnswerField, AnswerField] };
}

/** A closed object. It stands for an object, for a tuple, or for the value of its only field. */
export interface FieldsForm extends Remarks {
  kind: "object" | "tuple" | "wrapper";
  fields: AnswerField[];
  /** The keys that an object declares and JSON never has, such as `a?: never`. */
  refusedKeys?: string[];
}

export interface AnswerField {
  /** Its key in the answer. */
  name: string;
  /** Its key in the JSON form of an object, where that differs. */
  key?: string;
  form: AnswerForm;
  optional?: true;
  /** It holds the rest of a tuple, or the keys that an object does not declare. */
  rest?: true;
}

export interface FormDefinition {
  /** Unique, and fit for a `$ref`. */
  name: string;
  /** As the user wrote it. */
  title: string | undefined;
  /** Undefined while it is being planned. */
  form: AnswerForm | undefined;
}

export function hasFields(form: AnswerForm): form is FieldsForm {
  return "fields" in form;
}

/** The members of a union, through names and nested unions; any other form alone. */
export function leavesOf(form: AnswerForm): LeafForm[] {
  if (form.kind === "union") return form.members.flatMap(leavesOf);
  if (form.kind !== "named") return [form];
  return form.definition.form ? leavesOf(form.definition.form) : [];
}

/** What an issue would call its answers: `"string"`, `"array"` and so on. */
export function answerKind(form: LeafForm): string {
  if (form.kind === "scalar") return form.type === "integer" ? "number" : form.type;
  if (hasFields(form)) return "object";
  return { list: "array", entries: "array", text: "string", absent: "null" }[form.kind];
}

/** Calls back for each form as often as it is written down: the inside of a definition once. */
export function forEachForm(root: AnswerForm, visit: (form: AnswerForm) => void): void {
  const entered = new Set<FormDefinition>();
  const pending = [root];
  for (let form = pending.pop(); form; form = pending.pop()) {
    visit(form);
    if (form.kind === "union") pending.push(...form.members);
    else if ("item" in form) pending.push(form.item);
    else if (hasFields(form)) pending.push(...form.fields.map((field) => field.form));
    else if (form.kind === "named" && form.definition.form && !entered.has(form.definition)) {
      entered.add(form.definition);
      pending.push(form.definition.form);
    }
  }
}
