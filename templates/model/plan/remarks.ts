/** What a model is told of a value: by a keyword where its provider takes one, else in words. */

import { type AppliedRule, appliedRules, type ValueKind } from "../../graph/constraints.js";
import type { Constraints, Type } from "../../graph/nodes.js";
import { restrict } from "../../json-schema/combine.js";
import { withoutFlags } from "../../json-schema/flags.js";
import type { JsonSchema } from "../../json-schema/types.js";
import type { AnswerForm, Remarks } from "../answers/forms.js";
import { type ProviderRules, takesKeyword } from "./providers.js";

/** The remarks of an outer place come first, or win. */
export function withRemarks<Form extends AnswerForm>(form: Form, outer: Remarks): Form {
  return {
    ...form,
    title: outer.title ?? form.title,
    notes: [...(outer.notes ?? []), ...(form.notes ?? [])],
    default: outer.default === undefined ? form.default : outer.default,
    examples: outer.examples ?? form.examples,
  };
}

export function withoutRemarks<Form extends AnswerForm>(form: Form): Form {
  return { ...form, title: undefined, notes: undefined, default: undefined, examples: undefined };
}

export function hasRemarks({ title, notes = [], default: fallback, examples }: Remarks): boolean {
  return title !== undefined || notes.length > 0 || fallback !== undefined || examples !== undefined;
}

export function remarksOf({ title, description, deprecated, default: fallback, examples, constraints }: Type): Remarks {
  const notes = description ? [description] : [];
  if (deprecated) notes.push(deprecated === true ? "Deprecated." : `Deprecated: ${deprecated}`);
  for (const { path } of constraints?.check ?? []) {
    const name = path[path.length - 1];
    if (name) notes.push(`Must pass the check ${name}.`);
  }
  return { title, notes, default: fallback, examples };
}

/** The constraints that bind this kind of value. `integer` is left to the schema's `type`. */
export function splitConstraints(
  rules: ProviderRules,
  kind: ValueKind,
  constraints: Constraints[],
): { keywords: JsonSchema; notes: string[] } {
  const keywords: JsonSchema = {};
  const notes: string[] = [];
  for (const own of constraints) {
    for (const rule of rulesOn(kind, own)) {
      const { name, argument, operator } = rule;
      if (name === "integer") continue;
      const given = argument === "pattern" ? withoutFlags(String(rule.value), own.patternFlags) : rule.value;
      const value = kind === "number" ? Number(given) : given;
      // Two bounds make one, but a second pattern or format would need `allOf`.
      const isKeyword = takesKeyword(rules, name, value) && (operator !== undefined || !(name in keywords));
      if (isKeyword) restrict(keywords, { [name]: value });
      if (!isKeyword || (operator && rules.losesBounds)) notes.push(sentence(rule, own));
    }
  }
  return { keywords, notes };
}

/** For a value whose answer is of another kind, so that no keyword would bind it. With no kind, all are told. */
export function constraintNotes(kind: ValueKind | undefined, constraints: Constraints[]): string[] {
  return constraints.flatMap((own) => rulesOn(kind, own).map((rule) => sentence(rule, own)));
}

function rulesOn(kind: ValueKind | undefined, constraints: Constraints): AppliedRule[] {
  const bindsKind = ({ binds }: AppliedRule): boolean => !kind || binds.some((bound) => bound === kind);
  // A bigint is whole in any case.
  return appliedRules(constraints).filter((rule) => bindsKind(rule) && !(kind === "bigint" && rule.name === "integer"));
}

function sentence({ argument, binds, expected, value }: AppliedRule, { patternFlags = "u" }: Constraints): string {
  if (argument === "pattern") return `Must match /${value}/${patternFlags.replace("u", "")}.`;
  const demand = expected.replace("$", () => String(value));
  if (binds[0] === "list" && argument === "none") return `Must have ${demand}.`;
  if (argument !== "count") return `Must be ${demand}.`;
  const unit = binds[0] === "string" ? "character" : binds[0] === "list" ? "item" : "key";
  return `Must have ${demand} ${unit}${value === 1 ? "" : "s"}.`;
}
