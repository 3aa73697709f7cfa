import { posix } from "node:path";
import type { JsonSchema, JsonSchemaTarget } from "../../../templates/json-schema/index.js";
import { exists } from "../../sources/file-system.js";
import { absolute, relative } from "../../sources/paths.js";
import { readText } from "../../sources/text.js";
import { labelOf, type OutputFolder } from "./folder.js";
import { notice } from "./header.js";
import type { OutputPlan } from "./write.js";

export interface NamedSchema {
  name: string;
  source: string;
  /** Differs from `source` for a type that is re-exported. */
  declaredIn: string;
  schema: JsonSchema;
}

export interface SchemaPlacement {
  folder: OutputFolder;
  inputs: ReadonlySet<string>;
  target: JsonSchemaTarget | undefined;
  /** What sets a source's types apart from others of their names: `shop.order`. Undefined when it has no module here. */
  prefixOf(source: string): string | undefined;
}

interface SchemaFile {
  name: string;
  source: string;
  /** The label of the file that declares the type. */
  home: string;
  prefix: string;
  text: string;
}

/**
 * `<Name>.json` for each type. Types that share a name, in any letter case, get their module's path before it
 * (`shop.order.Item.json`), so that no file comes to describe another type than it did. That holds for the files of
 * other commands too, which move when a name comes to be shared or stops being so.
 */
export function planJsonSchemas(schemas: readonly NamedSchema[], placement: SchemaPlacement): OutputPlan {
  const { folder } = placement;
  const all = [...otherFiles(placement), ...schemas.map((schema) => ownFile(schema, placement))];
  const orderOf = ({ source, name }: SchemaFile) => `${source}\0${name}`;
  all.sort((a, b) => (orderOf(a) < orderOf(b) ? -1 : 1));

  // A type that several modules export has one file: that of the module which declares it, else of the last.
  const distinct = new Map<string, SchemaFile>();
  const isAtHome = (file: SchemaFile) => file.home === labelOf(folder, file.source);
  for (const file of [...all.filter((it) => !isAtHome(it)), ...all.filter(isAtHome)]) {
    distinct.set(`${file.name} ${file.home}`, file);
  }
  const uses = new Map<string, number>();
  for (const { name } of distinct.values()) uses.set(name.toLowerCase(), (uses.get(name.toLowerCase()) ?? 0) + 1);

  const plan: OutputPlan = new Map([...folder.files.keys()].map((path) => [path, null]));
  const taken = new Set<string>();
  for (const { name, prefix, text } of distinct.values()) {
    const wanted = uses.get(name.toLowerCase()) === 1 ? name : `${prefix}.${name}`;
    let stem = wanted;
    for (let number = 2; taken.has(stem.toLowerCase()); number++) stem = `${wanted}-${number}`;
    taken.add(stem.toLowerCase());
    plan.set(absolute(folder.path, `${stem}.json`), text);
  }
  return plan;
}

function ownFile({ name, source, declaredIn, schema }: NamedSchema, placement: SchemaPlacement): SchemaFile {
  const { folder, target, prefixOf } = placement;
  const home = labelOf(folder, declaredIn);
  const settings = declaredIn === source ? "" : JSON.stringify({ declaredIn: home });
  // OpenAPI 3.0 has no `$comment`, and allows any key that starts with `x-`.
  const mark = target === "openapi-3.0" ? "x-generated" : "$comment";
  const marked = { [mark]: notice({ source: relative(folder.anchor, source), settings }), ...schema };
  return { name, source, home, prefix: prefixOf(source) ?? "", text: `${JSON.stringify(marked, null, 2)}\n` };
}

function otherFiles({ folder, inputs, prefixOf }: SchemaPlacement): SchemaFile[] {
  const others = [...folder.files].filter(([, { source }]) => !inputs.has(source) && exists(source));
  return others.map(([path, { source, settings }]) => {
    const [, kept, name = ""] = /^(?:(.*)\.)?(.*?)(?:-\d+)?\.json$/s.exec(posix.basename(path)) ?? [];
    const home: string = JSON.parse(settings || "{}").declaredIn ?? labelOf(folder, source);
    const prefix = kept ?? prefixOf(source) ?? posix.basename(source).replace(/\..*/s, "");
    return { name, source, home, prefix, text: readText(path) ?? "" };
  });
}
