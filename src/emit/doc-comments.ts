/** What an editor shows for a public export. */

import { type Code, raw } from "../compile/code/code.js";
import type { Operation } from "./public-names.js";

const SUMMARIES: Record<Operation | "schema", (type: string) => string> = {
  is: (type) => `Whether the value is a valid ${type}.`,
  validate: (type) => `The same value if it is a valid ${type}, else every issue.`,
  assert: (type) => `Throws a \`ValidationError\` unless the value is a valid ${type}.`,
  parse: (type) => `A fresh ${type} from a value or its JSON form. Throws a \`ValidationError\`.`,
  unbox: (type) => `A fresh ${type} from loose input or JSON text. Throws a \`ValidationError\`.`,
  safeParse: (type) => `A fresh ${type} from a value or its JSON form, else every issue.`,
  safeUnbox: (type) => `A fresh ${type} from loose input or JSON text, else every issue.`,
  encode: (type) => `The JSON form of a valid ${type}. Throws a \`ValidationError\`.`,
  schema: (type) => `Every operation on ${type}, with its JSON Schema and metadata. A Standard Schema.`,
};

export function docComment(what: Operation | "schema", typeName: string, description: string | undefined): Code {
  const summary = SUMMARIES[what](`\`${typeName}\``);
  if (!description) return raw(`/** ${summary} */`);
  const lines = [summary, "", ...description.split(/\r\n|[\n\r\u0085\u2028\u2029]/).map(asCommentLine)];
  return raw(`/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */`);
}

/** The user's text can neither end the comment nor start a tag or a directive in it. */
function asCommentLine(line: string): string {
  return line
    .replace(/[\p{Cc}\p{Cs}]/gu, " ")
    .replaceAll("*/", "*\\/")
    .replace(/(?<=^[\s*/]*|\s)@/g, "\\@");
}
