import { listsUndefined, mayBeAbsent } from "../../graph/absence.js";
import type { KeySignature, ObjectKeys } from "../../graph/keys.js";
import type { Constraints, Property, TupleItem, Type } from "../../graph/nodes.js";
import { defaultOf, eachMember } from "../../graph/queries.js";
import { claimName } from "../../json-schema/names.js";
import { keyPatterns } from "../../json-schema/objects.js";
import type { AnswerField, AnswerForm, EntriesForm, ListForm } from "../answers/forms.js";
import { type FormPlanner, formOf, itemForm } from "./plan.js";
import { constraintNotes, splitConstraints, withRemarks } from "./remarks.js";
import { NULL_FORM, scalarForm, stringForm } from "./scalars.js";
import { orElse, unionOf } from "./unions.js";

export function listForm(planner: FormPlanner, items: Type, constraints: Constraints[]): ListForm {
  const item = itemForm(planner, items);
  const bounds = item ? constraints : [{ maxItems: 0 }];
  return { kind: "list", item: item ?? NULL_FORM, ...splitConstraints(planner.rules, "list", bounds) };
}

/** A list where the items are all alike and have no names. Else an object, or one for each length. */
export function tupleForm(
  planner: FormPlanner,
  items: TupleItem[],
  constraints: Constraints[],
): AnswerForm | undefined {
  const required = items.filter(({ optional, rest }) => !optional && !rest).length;
  const spellings = new Set(items.map((item) => JSON.stringify({ ...item, rest: undefined })));
  if (spellings.size <= 1 && !items.some(({ label }) => label)) {
    const length = {
      ...(required > 0 && { minItems: required }),
      ...(!items.some(({ rest }) => rest) && { maxItems: items.length }),
    };
    return listForm(planner, items[0] ?? { typeName: "Never" }, [length, ...constraints]);
  }

  const taken = new Set<string>();
  const fields = items.map((item, index): AnswerField | undefined => {
    const name = fieldName(taken, item.label ?? (item.rest ? "rest" : `item${index + 1}`));
    const form = item.rest ? listForm(planner, item, []) : itemForm(planner, item);
    return form && { name, form, ...(item.rest && { rest: true }) };
  });
  const lengths = [...items.flatMap(({ optional }, index) => (optional ? [index] : [])), items.length];
  const form = unionOf(
    lengths.map((length) => {
      const present = fields.slice(0, length).filter((field): field is AnswerField => field !== undefined);
      return present.length === length ? { kind: "tuple", fields: present } : undefined;
    }),
  );
  return form && withRemarks(form, { notes: constraintNotes("list", constraints) });
}

export function objectForm(planner: FormPlanner, keys: ObjectKeys, constraints: Constraints[]): AnswerForm {
  const notes = constraintNotes("object", constraints);
  const taken = new Set(Object.keys(keys.properties));
  const refusedKeys: string[] = [];
  const fields = Object.entries(keys.properties).flatMap(([key, property]): AnswerField[] => {
    const field = property.symbol ? undefined : propertyField(planner, property);
    if (!field) {
      refusedKeys.push(key);
      return [];
    }
    return [key === "__proto__" ? { ...field, name: fieldName(taken, key), key } : { ...field, name: key }];
  });
  const entries = entriesForm(planner, keys.others);
  if (entries && fields.length === 0) return { ...entries, notes };
  if (entries) fields.push({ name: claimName(taken, "otherKeys"), form: entries, rest: true });
  return { kind: "object", fields, refusedKeys, notes };
}

/** Clients and validators written in JavaScript lose a key named `__proto__`. */
function fieldName(taken: Set<string>, wanted: string): string {
  return claimName(taken, wanted === "__proto__" ? "_proto_" : wanted);
}

function propertyField(planner: FormPlanner, property: Property): Omit<AnswerField, "name"> | undefined {
  const form = formOf(planner, property);
  if (!form || !mayBeAbsent(planner, property)) return form && { form };
  if (planner.optionalKeys-- > 0) return { form, optional: true };
  // Null is taken, and in place of leaving this key out the model can write its default.
  const needsNoAbsence =
    defaultOf(planner.graph, property) !== undefined &&
    !property.optional &&
    !listsUndefined(planner, property) &&
    [...eachMember(planner, property)].some(({ typeName }) => typeName === "Null");
  return { form: needsNoAbsence ? form : orElse(form, { kind: "absent" }) };
}

/** One list serves all the index signatures: `parse` holds each value to those that cover its key. */
function entriesForm(planner: FormPlanner, signatures: KeySignature[]): EntriesForm | undefined {
  const everyKey = signatures.filter(({ covers }) => covers === "text");
  const keys: AnswerForm[] = [];
  const values = new Map<string, AnswerForm>();
  for (const signature of signatures) {
    const binding = [...new Set([signature, ...everyKey])].map(({ items }) => items);
    const items: Type = binding.length > 1 ? { typeName: "Intersection", items: binding } : signature.items;
    const spelling = JSON.stringify(items);
    const key = keyForm(planner, signature);
    const value = key && (values.get(spelling) ?? formOf(planner, items));
    if (!key || !value) continue;
    keys.push(key);
    values.set(spelling, value);
  }
  const [key, value] = [unionOf(keys), unionOf([...values.values()])];
  if (!key || !value) return undefined;
  return {
    kind: "entries",
    item: {
      kind: "object",
      fields: [
        { name: "key", form: key },
        { name: "value", form: value },
      ],
    },
  };
}

function keyForm({ rules }: FormPlanner, signature: KeySignature): AnswerForm | undefined {
  const [json] = keyPatterns(signature);
  if (!json) return undefined;
  const { covers, keys, constraints } = signature;
  const form =
    covers === "number"
      ? { ...stringForm(rules, []), notes: ["A number as text.", ...constraintNotes("number", constraints)] }
      : (scalarForm(rules, keys, constraints) ?? stringForm(rules, constraints));
  return json.pattern === undefined ? form : { ...form, covers: new RegExp(json.pattern, "u") };
}
