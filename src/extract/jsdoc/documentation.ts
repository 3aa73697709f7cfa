/** What a comment says for people: it goes into metadata and JSON Schema, and binds no value. */
import type { ts } from "ts-morph";
import type { Annotations, JsonValue } from "../../../templates/graph/nodes.js";
import type { Session } from "../checker/session.js";
import { docOf } from "./syntax/comments.js";
import { respell } from "./syntax/spellings.js";
import type { Tag } from "./syntax/tag.js";
import { readJson } from "./syntax/tag-rules.js";

export function hasTag(session: Session, symbol: ts.Symbol, name: "instanceof" | "typegen-ignore"): boolean {
  return symbol.declarations?.some((node) => docOf(session, node).tags.some((tag) => tag.name === name)) ?? false;
}

/** The documentation of some declarations of one thing. The first to say something wins. */
export function documentation(session: Session, nodes: readonly ts.Node[]): Annotations {
  let found: Annotations = {};
  for (const node of nodes) {
    const { description, tags } = docOf(session, node);
    if (description !== "") found.description ??= description;
    if (tags.length === 0) continue;
    const own = tags.flatMap(respell).filter(({ level }) => level === 0);
    found = { ...found, ...documentedBy(own), ...found };
  }
  return found;
}

export function documentedBy(tags: Tag[]): Annotations {
  const found: Annotations = {};
  const examples: JsonValue[] = [];
  for (const { name, text } of tags) {
    if (name === "deprecated") found.deprecated ??= text || true;
    if ((name === "readOnly" || name === "writeOnly") && !/^false\b/.test(text)) found[name] = true;
    if (text === "") continue;
    if (name === "title" || name === "description" || name === "comment" || name === "contentMediaType")
      found[name] ??= text;
    if (name !== "example" && name !== "examples") continue;
    const json = readJson(text);
    if (name === "example") examples.push(json === undefined ? text : json);
    else if (json !== undefined) examples.push(...(Array.isArray(json) ? json : [json]));
  }
  return examples.length > 0 ? { ...found, examples } : found;
}

/** What the `@param` tag of its function says of a parameter. */
export function parameterDescription(session: Session, { name, parent }: ts.ParameterDeclaration): string | undefined {
  for (const tag of docOf(session, parent).tags) {
    const [, subject, text] = /^(?:\{.*?\}\s*)?(\S+)\s+(?:-\s+)?([\s\S]+)$/.exec(tag.text) ?? [];
    if (tag.name === "param" && subject === name?.getText()) return text;
  }
  return undefined;
}
