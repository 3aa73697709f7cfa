import type { Constraints, JsonValue, Type, TypeOf } from "../../graph/nodes.js";
import { patternOf } from "../../json-schema/patterns.js";
import { wantsInteger } from "../../json-schema/scalars.js";
import type { ScalarForm } from "../answers/forms.js";
import { type ProviderRules, takesKeyword } from "./providers.js";
import { constraintNotes, splitConstraints } from "./remarks.js";

export const NULL_FORM: ScalarForm = { kind: "scalar", type: "null" };

/** The exact pattern of a number in a template takes hundreds of characters, and tells a model less than words do. */
const LONGEST_TEMPLATE_PATTERN = 80;

/** Undefined for any other type. */
export function scalarForm(rules: ProviderRules, type: Type, constraints: Constraints[]): ScalarForm | undefined {
  const values = (value: JsonValue): { values: JsonValue[] } => ({ values: [value] });
  switch (type.typeName) {
    case "Null":
      return NULL_FORM;
    case "Boolean":
      return { kind: "scalar", type: "boolean" };
    case "BooleanLiteral":
      return { kind: "scalar", type: "boolean", ...values(type.value) };
    case "Number":
      return numberForm(rules, constraints);
    case "NumberLiteral":
      return Number.isFinite(type.value) ? { ...numberForm(rules, constraints), ...values(type.value) } : undefined;
    case "BigIntegerLiteral":
      return { kind: "scalar", type: "string", ...values(type.value), notes: constraintNotes("bigint", constraints) };
    case "StringLiteral":
      return { ...stringForm(rules, constraints), ...values(type.value) };
    case "String":
    case "TemplateLiteral": {
      const pattern = patternOf(type);
      if (pattern === undefined) return stringForm(rules, constraints);
      const isPlain = pattern.length <= LONGEST_TEMPLATE_PATTERN && takesKeyword(rules, "pattern", pattern);
      const form = stringForm(rules, isPlain ? [{ pattern }, ...constraints] : constraints);
      return { ...form, notes: [`Text of the form ${templateText(type)}.`, ...(form.notes ?? [])] };
    }
    default:
      return undefined;
  }
}

export function stringForm(rules: ProviderRules, constraints: Constraints[]): ScalarForm {
  return { kind: "scalar", type: "string", ...splitConstraints(rules, "string", constraints) };
}

function numberForm(rules: ProviderRules, constraints: Constraints[]): ScalarForm {
  const type = wantsInteger(constraints) ? "integer" : "number";
  return { kind: "scalar", type, ...splitConstraints(rules, "number", constraints) };
}

/** The type as TypeScript writes it, which models read well. */
function templateText(type: TypeOf<"String" | "TemplateLiteral">): string {
  const mapped = (hole: string, casing: string[] = []): string =>
    casing.reduce((inner, name) => `${name}<${inner}>`, hole);
  if (type.typeName === "String") return mapped("string", type.casing);
  const { texts, types, casings } = type;
  const holes = types.map((hole, index) => `\${${mapped(hole, casings?.[index])}}${texts[index + 1] ?? ""}`);
  return `\`${texts[0] ?? ""}${holes.join("")}\``;
}
