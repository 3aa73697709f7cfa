/**
 * One answer must have one meaning. In `Record<string, number> | number[]` both members would be answered by `[]`,
 * so one of them goes into an object with a key that nothing else has.
 */

import { claimName } from "../../json-schema/names.js";
import {
  type AnswerForm,
  answerKind,
  type FieldsForm,
  forEachForm,
  hasFields,
  type LeafForm,
  leavesOf,
} from "../answers/forms.js";
import { isNewPair, type LeafPairs, mayShareLiteral, somePair, unionsIn } from "./pairs.js";

/** Members of these kinds give way to the others, which are closer to their JSON form. */
const WRAPPER_NAMES: Record<string, string | undefined> = {
  tuple: "tuple",
  entries: "entries",
  text: "json",
  absent: "absent",
};

/** Changes the unions in place. A wrapper only takes clashes away, so their order does not matter. */
export function wrapAmbiguousMembers(root: AnswerForm): void {
  const taken = new Set<string>();
  forEachForm(root, (form) => {
    if (hasFields(form)) for (const { name } of form.fields) taken.add(name);
  });
  const absence: FieldsForm = {
    ...wrapped(claimName(taken, "absent"), { kind: "absent" }),
    notes: ["Leaves the key out, which is not the same as null."],
  };
  const givesWay = (form: AnswerForm): number => Number(leavesOf(form).every(({ kind }) => WRAPPER_NAMES[kind]));
  for (const members of unionsIn(root)) {
    const bare: AnswerForm[] = [];
    for (const member of [...members].sort((a, b) => givesWay(a) - givesWay(b))) {
      if (!bare.some((other) => mayDisagree(member, other, new Map()))) {
        bare.push(member);
        continue;
      }
      const wanted = member.kind === "named" ? member.definition.name : (WRAPPER_NAMES[member.kind] ?? "variant");
      members[members.indexOf(member)] = member.kind === "absent" ? absence : wrapped(claimName(taken, wanted), member);
    }
  }
}

export function wrapped(name: string, form: AnswerForm): FieldsForm {
  return { kind: "wrapper", fields: [{ name, form }] };
}

/** Whether some answer may fit both forms, and be read as two different values. */
function mayDisagree(first: AnswerForm, second: AnswerForm, seen: LeafPairs): boolean {
  return somePair(first, second, (a, b) => {
    if (a === b || !mayShareAnswer(a, b, true) || !isNewPair(seen, a, b)) return false;
    if (a.kind !== b.kind) return true;
    if ("item" in a && "item" in b) return mayDisagree(a.item, b.item, seen);
    if (!hasFields(a) || !hasFields(b)) return false;
    return a.fields.some((field, index) => {
      const other = b.fields.find(({ name }) => name === field.name);
      if (!other) return false;
      const isElsewhere = a.kind === "tuple" ? other !== b.fields[index] : other.key !== field.key;
      return isElsewhere || other.rest !== field.rest || mayDisagree(field.form, other.form, seen);
    });
  });
}

/** Goes by kinds, literals and keys, and into the fields of an object once: enough to see a discriminant. */
function mayShareAnswer(a: LeafForm, b: LeafForm, intoFields: boolean): boolean {
  if (answerKind(a) !== answerKind(b) || !mayShareLiteral(a, b)) return false;
  if (!hasFields(a) || !hasFields(b)) return true;
  const hasRoomFor = (owner: FieldsForm, guest: FieldsForm): boolean =>
    guest.fields.every(({ name, form, optional }) => {
      if (optional) return true;
      const own = owner.fields.find((field) => field.name === name);
      return own && (!intoFields || somePair(form, own.form, (x, y) => mayShareAnswer(x, y, false)));
    });
  return hasRoomFor(a, b) && hasRoomFor(b, a);
}
