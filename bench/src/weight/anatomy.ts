/** What the bytes of an output folder are for. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

/** A family's functions are told by the first word of their names. A recursive type has a second set, for entering it. */
const FIRST_WORDS = {
  check: /^_?(check|test)/,
  explain: /^_?(explain|inspect)/,
  convert: /^_?(convert|read)/,
  encode: /^_?(encode|write)/,
  tables: /(Table|Keys)(_?\d+)?$/,
  metadata: /^_?describe/,
};

export const PURPOSES = [...Object.keys(FIRST_WORDS), "helpers", "the rest"];

export function filesIn(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  return paths.filter((path) => statSync(path).isFile());
}

export function folderBytes(folder: string): number {
  const files = filesIn(folder);
  // A type that was skipped would otherwise look cheap.
  if (!files.some((path) => /\.schema\.[jt]s$/.test(path))) throw new Error(`typegen wrote no module into ${folder}`);
  return files.reduce((sum, path) => sum + statSync(path).size, 0);
}

export function bytesByPurpose(folder: string): Map<string, number> {
  const bytes = new Map(PURPOSES.map((purpose) => [purpose, 0]));
  const add = (purpose: string, text: string): unknown =>
    bytes.set(purpose, (bytes.get(purpose) ?? 0) + Buffer.byteLength(text));
  for (const path of filesIn(folder)) {
    const text = readFileSync(path, "utf8");
    if (path.startsWith(join(folder, "_typegen"))) add("helpers", text);
    else {
      const source = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
      for (const statement of source.statements) add(purposeOf(statement), statement.getFullText(source));
    }
  }
  return bytes;
}

function purposeOf(statement: ts.Statement): string {
  const name = ts.isFunctionDeclaration(statement) ? (statement.name?.text ?? "") : "";
  return Object.entries(FIRST_WORDS).find(([, pattern]) => pattern.test(name))?.[0] ?? "the rest";
}
