import type { JsonSchema } from "../json-schema/types.js";
import type { ProviderRules, SchemaMeasure } from "./plan/providers.js";
import type { PrintedSchema } from "./print.js";

/** Throws what the provider would answer only to a request. */
export function checkLimits(typeName: string, { name, limits }: ProviderRules, schema: PrintedSchema): void {
  const { sizes, deepest } = measure(schema);
  for (const [what, limit] of Object.entries(limits) as [SchemaMeasure, number][]) {
    if (sizes[what] <= limit) continue;
    const place = what === "levels of nesting" ? ` (at ${deepest.join(".")})` : "";
    throw new TypeError(
      `${typeName} is too large for ${name}: its schema has ${sizes[what]} ${what}${place}, and the limit is ${limit}. ` +
        "Split the type, or leave out what the model need not answer.",
    );
  }
}

/** A definition counts once, at the shallowest place that uses it. Only objects are levels. */
function measure({ root, definitions }: PrintedSchema): { sizes: Record<SchemaMeasure, number>; deepest: string[] } {
  const sizes = { properties: 0, "levels of nesting": 0, "enum values": 0, "optional keys": 0, unions: 0 };
  const entered = new Set<JsonSchema>();
  let deepest: string[] = [];
  for (let level = [{ schema: root, path: deepest }]; level.length > 0; ) {
    const next: typeof level = [];
    for (const { schema, path } of level) {
      const { $ref = "", anyOf = [], items = [], properties, required = [] } = schema;
      const definition = definitions.get($ref);
      const alongside = anyOf.concat(items, definition && !entered.has(definition) ? definition : []);
      if (definition) entered.add(definition);
      for (const child of alongside) level.push({ schema: child, path });
      sizes["enum values"] += schema.enum?.length ?? 0;
      if (anyOf.length > 0 || Array.isArray(schema.type)) sizes.unions++;
      if (!properties) continue;
      const entries = Object.entries(properties);
      sizes.properties += entries.length;
      sizes["optional keys"] += entries.length - required.length;
      deepest = path;
      for (const [key, child] of entries) next.push({ schema: child, path: [...path, key] });
    }
    level = next;
  }
  sizes["levels of nesting"] = deepest.length + 1;
  return { sizes, deepest };
}
