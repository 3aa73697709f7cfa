/** Which member of a union an answer is written in. Whether its value is valid is for `parse` to say. */

import { FORMATS, isFormatName, RULES, type Rule } from "../../graph/constraints.js";
import type { JsonSchema } from "../../json-schema/types.js";
import {
  isDateTime,
  isDuration,
  isEmail,
  isFullDate,
  isHostname,
  isIpv4,
  isIpv6,
  isTime,
  isUri,
  isUuid,
} from "../../text/formats.js";
import { codePoints } from "../../text/measure.js";
import { isRecord, kindOf, own } from "../../values/kinds.js";
import type { Unchecked } from "../../values/unchecked.js";
import { type AnswerForm, answerKind, hasFields, type LeafForm, leavesOf, type ScalarForm } from "./forms.js";

/** Those of the formats that some provider takes. */
const FORMAT_TESTS: Record<string, (text: string) => boolean> = {
  isDateTime,
  isDuration,
  isEmail,
  isFullDate,
  isHostname,
  isIpv4,
  isIpv6,
  isTime,
  isUri,
  isUuid,
};

/** What was found for an object and a form. Without it, unions within unions would take exponential time. */
export type FormResults<Result> = WeakMap<object, Map<AnswerForm, Result>>;

export function remembered<Result>(
  found: FormResults<Result>,
  form: AnswerForm,
  value: unknown,
  find: () => Result,
): Result {
  if (typeof value !== "object" || value === null) return find();
  const results = found.get(value) ?? new Map<AnswerForm, Result>();
  found.set(value, results);
  if (!results.has(form)) results.set(form, find());
  return results.get(form) as Result;
}

export type FitTest = (form: AnswerForm, answer: unknown) => boolean;

/** A test for one value and its parts. It goes by the structure alone, or by the schema's keywords too. */
export function fitTest(by: "structure" | "schema"): FitTest {
  const found: FormResults<boolean> = new WeakMap();
  const fits: FitTest = (form, answer) =>
    remembered(found, form, answer, () => leavesOf(form).some((leaf) => fitsLeaf(leaf, answer)));
  const fitsLeaf = (form: LeafForm, answer: Unchecked): boolean => {
    if (form.kind === "scalar" ? !fitsScalar(form, answer) : answerKind(form) !== jsonKind(answer)) return false;
    if (by === "schema" && "keywords" in form && !keepsKeywords(form.keywords ?? {}, answer)) return false;
    if ("item" in form) return answer.every((item: unknown) => fits(form.item, item));
    if (!hasFields(form)) return true;
    const given = form.fields.filter(({ name, optional }) => !optional || own(answer, name) !== undefined);
    return (
      given.length === Object.keys(answer).length && given.every((field) => fits(field.form, own(answer, field.name)))
    );
  };
  return fits;
}

export function jsonKind(value: unknown): string {
  return isRecord(value) ? "object" : kindOf(value);
}

export function fitsScalar(form: ScalarForm, value: Unchecked): boolean {
  if (answerKind(form) !== kindOf(value) || (form.type === "integer" && !Number.isInteger(value))) return false;
  return (form.values?.includes(value) ?? true) && (form.covers?.test(value) ?? true);
}

function keepsKeywords(keywords: JsonSchema, value: Unchecked): boolean {
  const { pattern, format = "", multipleOf } = keywords;
  if (pattern !== undefined && !new RegExp(pattern, "u").test(value)) return false;
  if (isFormatName(format) && FORMAT_TESTS[String(FORMATS[format])]?.(value) === false) return false;
  if (multipleOf !== undefined && value % multipleOf !== 0) return false;
  const size = typeof value === "string" ? codePoints(value) : Array.isArray(value) ? value.length : value;
  return RULES.every(({ name, operator }: Rule) => {
    const bound = keywords[name];
    if (!operator || bound === undefined) return true;
    return size === bound ? operator.endsWith("=") : size > bound === operator.startsWith(">");
  });
}
