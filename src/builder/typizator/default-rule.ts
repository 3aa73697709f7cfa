import { isBlank } from "../../../templates/convert/form.js";
import { withoutDigits } from "../../../templates/text/json.js";
import { expectFunction } from "../core/any-schema.js";

export type DefaultCondition = (source: unknown) => boolean;

/** What `byDefault` does to the raw input. */
export interface DefaultRule {
  apply(source: unknown): unknown;
  /** The same, but a missing value stays missing. */
  applyToPresent(source: unknown): unknown;
  /** The plain value that stands in for a missing one, which JSON Schema can tell of. */
  constant: [unknown] | undefined;
  /** What the rule last threw. An issue has no room for it. */
  thrown: [unknown] | undefined;
}

export function always(): boolean {
  return true;
}

export function defaultRule(target: unknown, condition: DefaultCondition | undefined, takesText: boolean): DefaultRule {
  const isMissing = (source: unknown): boolean =>
    source === undefined || (takesText ? source === null : isBlank(source));
  const applies = condition === undefined ? isMissing : expectFunction("byDefault, the condition", condition);
  const isConstant = condition === undefined && typeof target !== "function" && !(target instanceof Error);
  const rule: DefaultRule = {
    apply(raw) {
      try {
        const source = typeof raw === "object" ? withoutDigits(raw) : raw;
        if (!applies(source)) return raw;
        if (target instanceof Error) throw target;
        return typeof target === "function" ? target(source) : target;
      } catch (error) {
        rule.thrown = [error];
        throw error;
      }
    },
    applyToPresent: (raw) => (raw === undefined ? undefined : rule.apply(raw)),
    constant: isConstant ? [target] : undefined,
    thrown: undefined,
  };
  return rule;
}
