import { existsSync } from "node:fs";
import { posix } from "node:path";
import type { JsonSchema, JsonSchemaTarget } from "../../../templates/json-schema/index.js";
import { absolute, relative } from "../../sources/paths.js";
import type { OutputFolder } from "./folder.js";
import { notice } from "./header.js";
import { withoutExtension } from "./specifiers.js";
import type { OutputPlan } from "./write.js";

export interface NamedSchema {
  name: string;
  /** The declaration's id, which shows when two modules export the same type. */
  id: string;
  source: string;
  schema: JsonSchema;
}

export interface SchemaPlacement {
  folder: OutputFolder;
  root: string;
  inputs: readonly string[];
  target: JsonSchemaTarget | undefined;
}

/**
 * `<Name>.json` for each type. Types that share a name, in any letter case, get their module's path before it
 * (`shop.order.Item.json`), so that no file comes to describe another type than it did.
 */
export function planJsonSchemas(
  schemas: readonly NamedSchema[],
  { folder, root, inputs, target }: SchemaPlacement,
): OutputPlan {
  const plan: OutputPlan = new Map();
  const taken = new Set<string>();
  const uses = new Map<string, number>();
  const count = (name: string) => uses.set(name.toLowerCase(), (uses.get(name.toLowerCase()) ?? 0) + 1);
  const rebuilt = new Set(inputs);
  for (const [path, { source }] of folder.files) {
    const stem = posix.basename(path, ".json");
    if (rebuilt.has(source) || !existsSync(source)) {
      plan.set(path, null);
    } else {
      taken.add(stem.toLowerCase());
      count(stem.replace(/^.*\.|-\d+$/g, ""));
    }
  }

  const distinct = [...new Map(schemas.map((named) => [`${named.name} ${named.id}`, named])).values()];
  for (const { name } of distinct) count(name);
  // OpenAPI 3.0 has no `$comment`, and allows any key that starts with `x-`.
  const mark = target === "openapi-3.0" ? "x-generated" : "$comment";
  for (const { name, source, schema } of distinct) {
    const module = withoutExtension(relative(root, source)).replaceAll("/", ".");
    const wanted = uses.get(name.toLowerCase()) === 1 ? name : `${module}.${name}`;
    let stem = wanted;
    for (let number = 2; taken.has(stem.toLowerCase()); number++) stem = `${wanted}-${number}`;
    taken.add(stem.toLowerCase());
    const marked = { [mark]: notice({ source: relative(folder.anchor, source), settings: "" }), ...schema };
    plan.set(absolute(folder.path, `${stem}.json`), `${JSON.stringify(marked, null, 2)}\n`);
  }
  return plan;
}
