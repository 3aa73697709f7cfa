/** Puts forms together as a union, in the fewest members. */

import type { AnswerForm, ScalarForm } from "../answers/forms.js";
import { hasRemarks, withoutRemarks, withRemarks } from "./remarks.js";

export function unionOf(forms: (AnswerForm | undefined)[]): AnswerForm | undefined {
  const given = forms.filter((form): form is AnswerForm => form !== undefined);
  if (given.length < 2) return given[0];
  const flat = given.flatMap((form) => (form.kind === "union" && !hasRemarks(form) ? form.members : [form]));
  const members = mergeScalars(flat);
  return members.length > 1 ? { kind: "union", members } : members[0];
}

/** The form with one more member. What was said of the form is said of the whole. */
export function orElse(form: AnswerForm | undefined, member: AnswerForm): AnswerForm {
  return form ? withRemarks(unionOf([withoutRemarks(form), member]) ?? member, form) : member;
}

/** Literals of one kind become one `enum`, in the place of the first. Null comes last. */
function mergeScalars(forms: AnswerForm[]): AnswerForm[] {
  const groups = new Map<unknown, AnswerForm[]>();
  for (const form of forms) {
    const isLiteral = form.kind === "scalar" && (form.values !== undefined || form.type === "null");
    const key = isLiteral ? JSON.stringify([form.type, form.keywords ?? {}]) : form;
    const group = groups.get(key);
    if (group) group.push(form);
    else groups.set(key, [form]);
  }
  const merged = [...groups.values()].flatMap((group) => (group.length > 1 ? [enumOf(group as ScalarForm[])] : group));
  const isNull = (form: AnswerForm): boolean => form.kind === "scalar" && form.type === "null";
  return [...merged.filter((form) => !isNull(form)), ...merged.filter(isNull)];
}

function enumOf(literals: ScalarForm[]): ScalarForm {
  const { values: _, ...first } = withoutRemarks(literals[0] as ScalarForm);
  const values = [...new Set(literals.flatMap((literal) => literal.values ?? []))];
  const isCommon = (note: string): boolean => literals.every(({ notes = [] }) => notes.includes(note));
  const common = literals[0]?.notes?.filter(isCommon) ?? [];
  const own = literals.flatMap(({ values = [null], notes = [] }) => {
    const said = notes.filter((note) => !common.includes(note));
    return said.length > 0 ? [`${values.map((value) => JSON.stringify(value)).join(", ")}: ${said.join(" ")}`] : [];
  });
  const isWholeType = first.type === "null" || (first.type === "boolean" && values.length === 2);
  return { ...first, notes: [...common, ...own], ...(!isWholeType && { values }) };
}
