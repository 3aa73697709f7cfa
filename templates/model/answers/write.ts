/** From a type's JSON form to the answer that a model would give. */

import { at, Fault, violation } from "../../issues/fault.js";
import { isRecord, own, put } from "../../values/kinds.js";
import type { Unchecked } from "../../values/unchecked.js";
import { type FitTest, type FormResults, fitsScalar, fitTest, remembered } from "./fit.js";
import {
  type AnswerField,
  type AnswerForm,
  type EntriesForm,
  type FieldsForm,
  type LeafForm,
  leavesOf,
} from "./forms.js";

interface Writer {
  fits: FitTest;
  written: FormResults<unknown>;
}

/** The answer, or a fault where the form has no room for the value. */
export function writeAnswer(form: AnswerForm, json: unknown): unknown {
  return write({ fits: fitTest("schema"), written: new WeakMap() }, form, json);
}

function misfit(json: unknown): Fault {
  return violation(json, "type", "a value that a model can write");
}

function write(writer: Writer, form: AnswerForm, json: Unchecked): unknown {
  switch (form.kind) {
    case "scalar":
      return fitsScalar(form, json) ? json : misfit(json);
    case "absent":
      return json === undefined ? null : misfit(json);
    case "text":
      return json === undefined ? misfit(json) : JSON.stringify(json);
    case "list":
      return Array.isArray(json) ? writeItems(writer, form.item, json, 0) : misfit(json);
    case "entries":
      return isRecord(json) ? writeEntries(writer, form, json) : misfit(json);
    case "object":
      return isRecord(json) ? writeObject(writer, form, json) : misfit(json);
    case "tuple":
      return Array.isArray(json) ? writeTuple(writer, form, json) : misfit(json);
    case "wrapper":
      return writeFields(form.fields, (field) => write(writer, field.form, json));
    default:
      return remembered(writer.written, form, json, () => writeMember(writer, form, json));
  }
}

/** Every member that has room for the value reads back as that value, but the schema of only some may take it. */
function writeMember(writer: Writer, form: AnswerForm, json: unknown): unknown {
  const members = leavesOf(form).sort((a, b) => Number(isText(a)) - Number(isText(b)));
  const answers: unknown[] = [];
  for (const member of members) {
    const answer = write(writer, member, json);
    if (members.length === 1 || (!(answer instanceof Fault) && writer.fits(member, answer))) return answer;
    answers.push(answer);
  }
  const written = answers.filter((answer) => !(answer instanceof Fault));
  const inner = answers.filter((answer) => answer instanceof Fault && answer.inner);
  return written.length > 0 ? written[0] : inner.length === 1 ? inner[0] : misfit(json);
}

/** Text has room for any value, so it is the last resort. */
function isText(form: LeafForm): boolean {
  return form.kind === "wrapper"
    ? form.fields.every((field) => leavesOf(field.form).every(isText))
    : form.kind === "text";
}

function writeItems(writer: Writer, form: AnswerForm, items: unknown[], offset: number): unknown {
  const answer: unknown[] = [];
  for (const [index, item] of items.entries()) {
    const written = write(writer, form, item);
    if (written instanceof Fault) return under(offset + index, written);
    answer.push(written);
  }
  return answer;
}

function writeEntries(writer: Writer, { item }: EntriesForm, json: Record<string, unknown>): unknown {
  const answer: unknown[] = [];
  for (const [key, value] of Object.entries(json)) {
    const entry = writeFields(item.fields, (field, index) => write(writer, field.form, index === 0 ? key : value));
    if (entry instanceof Fault) return under(key, entry);
    answer.push(entry);
  }
  return answer;
}

function writeObject(writer: Writer, { fields }: FieldsForm, json: Record<string, unknown>): unknown {
  const declared = new Set(fields.flatMap(({ name, key = name, rest }) => (rest ? [] : [key])));
  const others = Object.entries(json).filter(([key]) => !declared.has(key));
  const [stranger] = others;
  if (stranger && !fields.some(({ rest }) => rest)) return under(stranger[0], misfit(stranger[1]));
  return writeFields(fields, ({ name, key = name, form, optional, rest }) => {
    if (rest) return write(writer, form, Object.fromEntries(others));
    const value = own(json, key);
    return optional && value === undefined ? undefined : under(key, write(writer, form, value));
  });
}

function writeTuple(writer: Writer, { fields }: FieldsForm, json: unknown[]): unknown {
  const restAt = fields.findIndex(({ rest }) => rest);
  const surplus = json.length - fields.length;
  if (restAt < 0 ? surplus !== 0 : surplus < -1) return misfit(json);
  return writeFields(fields, ({ form, rest }, index) => {
    if (rest && form.kind === "list")
      return writeItems(writer, form.item, json.slice(index, index + surplus + 1), index);
    const position = restAt >= 0 && index > restAt ? index + surplus : index;
    return under(position, write(writer, form, json[position]));
  });
}

function writeFields(fields: AnswerField[], writeField: (field: AnswerField, index: number) => unknown): unknown {
  const answer = {};
  for (const [index, field] of fields.entries()) {
    const written = writeField(field, index);
    if (written instanceof Fault) return written;
    if (written !== undefined) put(answer, field.name, written);
  }
  return answer;
}

function under(key: string | number, written: unknown): unknown {
  return written instanceof Fault ? at(undefined, key, written) : written;
}
