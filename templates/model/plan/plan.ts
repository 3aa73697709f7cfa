/** From the graph to answer forms. Undefined stands for a type of which JSON holds no value. */

import { writesUndefinedAsNull } from "../../graph/absence.js";
import { appliedRules } from "../../graph/constraints.js";
import { valuesOfEnum } from "../../graph/enums.js";
import { NAMELESS } from "../../graph/ids.js";
import { type Combination, combinations } from "../../graph/intersections.js";
import { type JsonForm, jsonFormOf } from "../../graph/json-forms.js";
import { objectKeysOf } from "../../graph/keys.js";
import type { Constraints, Declaration, Graph, Type, TypeOf } from "../../graph/nodes.js";
import { declarationOf, referencedIds } from "../../graph/traverse.js";
import { takesNoArguments } from "../../json-schema/index.js";
import type { DefinitionNames } from "../../json-schema/names.js";
import type { AnswerForm, FormDefinition } from "../answers/forms.js";
import { listForm, objectForm, tupleForm } from "./containers.js";
import type { ProviderRules } from "./providers.js";
import { constraintNotes, remarksOf, withRemarks } from "./remarks.js";
import { NULL_FORM, scalarForm } from "./scalars.js";
import { orElse, unionOf } from "./unions.js";

export interface FormPlanner {
  graph: Graph;
  rules: ProviderRules;
  names: DefinitionNames;
  /** By the type and its constraints. Null for one that turned out to have no form. */
  definitions: Map<string, FormDefinition | null>;
  /** The types that travel as JSON text where they lead back to themselves, by the same key. */
  recursions: Map<string, Type>;
  /** How many more keys may be optional. The others are null when they are absent. */
  optionalKeys: number;
}

/** The form of the values other than undefined, under the constraints of the unions and references around. */
export function formOf(planner: FormPlanner, type: Type, outer: Constraints[] = []): AnswerForm | undefined {
  const form = bareForm(planner, type, type.constraints ? [...outer, type.constraints] : outer);
  return form && withRemarks(form, remarksOf(type));
}

/** A value with no key to leave out, where the JSON form of undefined is null. */
export function itemForm(planner: FormPlanner, type: Type): AnswerForm | undefined {
  const form = formOf(planner, type);
  return writesUndefinedAsNull(planner, type) ? orElse(form, NULL_FORM) : form;
}

function bareForm(planner: FormPlanner, type: Type, constraints: Constraints[]): AnswerForm | undefined {
  const jsonForm = jsonFormOf(type);
  if (jsonForm) return wireForm(planner, type, jsonForm, constraints);
  const keys = objectKeysOf(
    planner,
    type,
    constraints.some(({ strict }) => strict),
  );
  if (keys) return objectForm(planner, keys, constraints);
  switch (type.typeName) {
    case "Unknown":
    case "Any":
    case "Unresolved":
      return anyText("any value", constraints);
    case "Object":
      return anyText(type.nonPrimitive ? "any object or array" : "any value but null", constraints);
    case "Class":
    case "Namespace":
      return "instanceOf" in type || "opaque" in type ? undefined : anyText("any value but null", constraints);
    case "Array":
      return listForm(planner, type.items, constraints);
    case "Tuple":
      return tupleForm(planner, type.items, constraints);
    case "Union":
      return unionOf(type.items.map((member) => formOf(planner, member, constraints)));
    case "Enumeration":
      return enumForm(planner, type, constraints);
    case "Intersection":
      return intersectionForm(planner, type, constraints);
    case "Reference": {
      const declaration = declarationOf(planner.graph, type.id);
      const reference: Type = { typeName: "Reference", id: type.id };
      const plan = () => formOf(planner, declaration, constraints);
      return planner.names.isInPlace(type.id) ? plan() : namedForm(planner, reference, declaration, constraints, plan);
    }
    default:
      return scalarForm(planner.rules, type, constraints);
  }
}

function anyText(what: string, constraints: Constraints[]): AnswerForm {
  return { kind: "text", notes: [`JSON text of ${what}.`, ...constraintNotes(undefined, constraints)] };
}

/** A number alone tells a model nothing, so it is told the member's name. */
function enumForm(
  planner: FormPlanner,
  type: TypeOf<"Enumeration">,
  constraints: Constraints[],
): AnswerForm | undefined {
  const names = Object.keys(type.items);
  const members = valuesOfEnum(type).map((member, index) => {
    const form = formOf(planner, member, constraints);
    const name = member.typeName === "NumberLiteral" ? names[index] : undefined;
    return form && name ? withRemarks(form, { notes: [`${name}.`] }) : form;
  });
  const form = unionOf(members);
  return form && type.flags ? withRemarks(form, { notes: ["Flags, which may be added up."] }) : form;
}

function wireForm(
  planner: FormPlanner,
  type: Type,
  json: JsonForm,
  constraints: Constraints[],
): AnswerForm | undefined {
  if (type.typeName === "Map") {
    const key = { ...type.keys, label: "key" };
    const pairs = listForm(planner, { typeName: "Tuple", items: [key, { ...type.items, label: "value" }] }, []);
    return { ...pairs, isMap: true };
  }
  if (json.keepsConstraints) return formOf(planner, json.wire, constraints);
  const form = json.holdsTypes ? itemForm(planner, json.wire) : formOf(planner, json.wire);
  if (!form) return undefined;
  const notes = [...(form.notes ?? [])];
  if (type.typeName === "BigInteger") notes.push(...constraintNotes("bigint", constraints));
  if (type.typeName === "Date") notes.push(...constraintNotes("date", constraints));
  // A pattern alone does not tell a model what the text stands for.
  if (json.contentEncoding) notes.unshift(`Bytes in ${json.contentEncoding}.`);
  else if (!json.holdsTypes && json.wire.constraints?.pattern) notes.unshift(`A ${json.name} as text.`);
  return { ...form, notes };
}

function intersectionForm(
  planner: FormPlanner,
  type: TypeOf<"Intersection">,
  constraints: Constraints[],
): AnswerForm | undefined {
  const plan = (): AnswerForm | undefined =>
    unionOf(combinations(planner, type.items).map((it) => combinationForm(planner, it, constraints)));
  // Merged with a named type, it may lead back to itself though nobody named it.
  const isPlain = "name" in type || referencedIds(type).length === 0;
  return isPlain
    ? plan()
    : namedForm(planner, { typeName: "Intersection", items: type.items }, undefined, constraints, plan);
}

/** Where the parts do not merge, one gives the form, and `parse` holds the value to all of them. */
function combinationForm(planner: FormPlanner, combination: Combination, outer: Constraints[]): AnswerForm | undefined {
  const { object, parts } = combination;
  const constraints = [...outer, ...combination.constraints];
  if (object && parts.length === 0) return objectForm(planner, object, constraints);
  const writer = parts.find((part) => jsonFormOf(part)) ?? parts[0];
  const form = writer && bareForm(planner, writer, constraints);
  const losesKeys = parts.length > 1 && form?.kind !== "scalar" && writer && !jsonFormOf(writer);
  return form && losesKeys ? anyText("a list", constraints) : form;
}

function namedForm(
  planner: FormPlanner,
  type: Type,
  declaration: Declaration | undefined,
  constraints: Constraints[],
  plan: () => AnswerForm | undefined,
): AnswerForm | undefined {
  const { definitions, names } = planner;
  const binding = constraints.filter(
    (own) => appliedRules(own).length > 0 || (own.strict && declaration && takesNoArguments(planner, declaration)),
  );
  const key = JSON.stringify([type, binding]);
  const known = definitions.get(key);
  if (known === null) return undefined;
  if (known && !known.form && !planner.rules.takesRecursion) {
    planner.recursions.set(key, type);
    return { kind: "text", recursion: key, notes: constraintNotes(undefined, constraints) };
  }
  if (known) return { kind: "named", definition: known };

  const own = declaration ? names.of(declaration.id) : referencedIds(type).map(names.of).join("_and_");
  const name = declaration && binding.length === 0 ? own : names.another(own);
  const title = declaration?.plainName === NAMELESS ? undefined : (declaration?.plainName ?? declaration?.name);
  const definition: FormDefinition = { name, title, form: undefined };
  definitions.set(key, definition);
  const form = plan();
  // What it holds may refer to it already, so it needs some form even when it has none.
  definition.form = form ?? NULL_FORM;
  if (!form) definitions.set(key, null);
  return form && { kind: "named", definition };
}
