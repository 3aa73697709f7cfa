/** The compiler spells out a union in a template's hole, so one written type may be hundreds of templates. */
import type { Type } from "../graph/nodes.js";
import { anchored, templateParts } from "./patterns.js";
import type { JsonSchema } from "./types.js";

interface Member {
  schema: JsonSchema | undefined;
  /** Of its pattern. There are none unless that is the pattern of a template, and nothing more. */
  parts: string[];
}

/** The schemas of a union's members, in which templates that differ only in their text are one. */
export function withTemplatesJoined(types: Type[], schemas: (JsonSchema | undefined)[]): (JsonSchema | undefined)[] {
  let members = types.map((type, index): Member => {
    const schema = schemas[index];
    const parts = type.typeName === "TemplateLiteral" && templateParts(type.texts, type.types, type.casings);
    return { schema, parts: parts && schema?.pattern === anchored(parts) ? parts : [] };
  });
  const longest = members.reduce((most, { parts }) => Math.max(most, parts.length), 0);
  for (let text = longest - 1; text >= 0; text -= 2) members = joinedAt(text, members);
  return members.map(({ schema }) => schema);
}

/** Members that are alike in all but this part become one, which has a choice there. */
function joinedAt(position: number, members: Member[]): Member[] {
  const groups = new Map<unknown, [first: Member, choices: Set<string>]>();
  for (const member of members) {
    const choice = member.parts[position];
    const others = member.parts.filter((_, index) => index !== position);
    const key = choice === undefined ? member : JSON.stringify([{ ...member.schema, pattern: "" }, others]);
    const [first, choices] = groups.get(key) ?? [member, new Set<string>()];
    groups.set(key, [first, choices.add(choice ?? "")]);
  }
  return [...groups.values()].map(([first, choices]) => {
    if (choices.size === 1) return first;
    const parts = first.parts.map((part, index) =>
      index === position ? `(?:${[...choices].sort().join("|")})` : part,
    );
    return { schema: { ...first.schema, pattern: anchored(parts) }, parts };
  });
}
