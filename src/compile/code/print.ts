import type { Code, Global, Local } from "./code.js";
import { Names } from "./names.js";

/** Code as one list, with its text joined up. Only the names are still to be chosen. */
export type Piece = string | Extract<Code, { kind: "local" | "shorthand" }> | Global;

/** Names a global as it is printed, so that a module learns what to import and define. Code is printed instead. */
export type Namer = (global: Global) => string | Code;

const LINE_WIDTH = 120;

/** Marks a gap until the line's length is known. Quoting escapes this character, so no user's text holds it. */
const GAP_MARK = "\0";

export function piecesOf(code: Code, typescript: boolean): Piece[] {
  const pieces: Piece[] = [];
  let texts: string[] = [];
  const visit = (node: Code, newline: string): void => {
    if (node.kind === "text") texts.push(node.text.includes("\n") ? node.text.replaceAll("\n", newline) : node.text);
    else if (node.kind === "sequence") for (const part of node.parts) visit(part, newline);
    else if (node.kind === "indented") visit(node.code, `${newline}  `);
    else if (node.kind === "typescript") typescript && visit(node.code, newline);
    else if (node.kind === "gap") texts.push(GAP_MARK);
    else {
      pieces.push(texts.join(""), node);
      texts = [];
    }
  };
  visit(code, "\n");
  pieces.push(texts.join(""));
  return pieces;
}

/** Prints one top-level statement. Its variables are named last, so that none hides a name that it uses. */
export function print(statement: Piece[], nameOf: Namer): string {
  const pieces: Exclude<Piece, Global>[] = [];
  const globals = new Set<string>();
  const uses = new Map<Local, number>();

  const add = (piece: Piece): void => {
    if (typeof piece === "string") pieces.push(piece);
    else if (piece.kind === "local" || piece.kind === "shorthand") {
      const variable = piece.kind === "local" ? piece : piece.variable;
      uses.set(variable, (uses.get(variable) ?? 0) + 1);
      pieces.push(piece);
    } else {
      const name = nameOf(piece);
      if (typeof name !== "string") piecesOf(name, true).forEach(add);
      else {
        globals.add(name);
        pieces.push(name);
      }
    }
  };
  statement.forEach(add);

  const names = new Names(globals);
  // A variable that occurs once is an unused parameter, which the compiler forgives after an underscore.
  const named = new Map([...uses].map(([it, count]) => [it, names.claim(count > 1 ? it.hint : `_${it.hint}`)]));
  const texts = pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    if (piece.kind === "local") return named.get(piece);
    const name = named.get(piece.variable);
    return name === piece.key ? name : `${piece.key}: ${name}`;
  });
  return texts.join("").split("\n").map(closeGaps).join("\n");
}

function closeGaps(line: string): string {
  if (!line.includes(GAP_MARK)) return line;
  const indentation = line.slice(0, line.length - line.trimStart().length);
  return line.replaceAll(GAP_MARK, line.length > LINE_WIDTH ? `\n${indentation}  ` : " ");
}
