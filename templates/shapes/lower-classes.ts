/** Classes that are more than their data, and other types with a `toJSON`. */

import { isPublic, publicDataOf } from "../graph/json-forms.js";
import { keysFrom } from "../graph/keys.js";
import type { Properties, Property, TypeOf, ValueReference } from "../graph/nodes.js";
import { object } from "./lower-objects.js";
import { pascalCase } from "./names.js";
import type { Place } from "./place.js";
import { extend } from "./place.js";
import type { ClassRules, ObjectShape, Shape } from "./shape.js";
import { leaf } from "./shape.js";

export function isMoreThanData(type: TypeOf<"Class" | "Object">): boolean {
  if (type.typeName !== "Class") return "toJson" in type;
  return Boolean(type.instanceOf ?? type.opaque ?? type.construct ?? type.toJson);
}

export function classShape(type: TypeOf<"Class" | "Object">, place: Place): Shape {
  const { properties, indexSignatures = [], toJson } = type;
  const { instanceOf, opaque, construct, publicData }: Partial<TypeOf<"Class">> = type.typeName === "Class" ? type : {};
  if (instanceOf && !publicData && !toJson) return instance(instanceOf, properties);

  // Of an instance only the fields are checked: reading an accessor would run the user's code.
  const isChecked = (key: string): boolean => !instanceOf || publicData?.[key] === "field";
  const checked = Object.fromEntries(Object.entries(properties).filter(([key]) => isChecked(key)));
  const keys = keysFrom(place.lowering, checked, instanceOf ? [] : indexSignatures);
  const memory = object(keys, instanceOf || opaque ? { ...place, strict: false } : place);
  if (opaque && !toJson) {
    return memory.fields.length + memory.indexes.length > 0 ? { ...memory, opaque } : leaf("nonPrimitive");
  }

  const isInput = (key: string): boolean => publicData?.[key] === "field" || publicData?.[key] === "accessor";
  const data = type.typeName === "Class" && !toJson ? dataOf(type, place) : undefined;
  const rules: ClassRules = {
    name: (instanceOf ?? construct)?.path.at(-1) ?? "object",
    instanceOf,
    data,
    construct,
    getters: data?.fields.map(({ key }) => key).filter((key) => !isInput(key)) ?? [],
  };
  const fields = memory.fields.map((field) => ({ ...field, isFromClass: !!construct && !isInput(field.key) }));
  return { ...memory, fields, opaque, class: rules };
}

function dataOf(type: TypeOf<"Class">, place: Place): ObjectShape {
  const { properties, indexSignatures = [] } = publicDataOf(type);
  const data = object(keysFrom(place.lowering, properties, indexSignatures), place);
  return { ...data, hint: extend(place.hint, "Data"), isClassData: true };
}

export function instance(of: ValueReference, properties?: Properties): Shape {
  const shape: Shape = { kind: "instance", hint: pascalCase(of.path.at(-1) ?? ""), of, isSymbol: false };
  return properties
    ? { ...shape, publicKeys: Object.keys(properties).filter((key) => isPublic(key, properties[key] as Property)) }
    : shape;
}
