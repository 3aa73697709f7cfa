import type { Code, Global, Local } from "./code.js";
import { Names } from "./names.js";

export interface PrintOptions {
  typescript: boolean;
  /** Called for each top-level name as it is printed, which is how a module learns what to import and define. */
  nameOf: (global: Global) => string;
}

/** Prints one top-level statement. Its variables are named last, so that none hides a name that it uses. */
export function print(code: Code, { typescript, nameOf }: PrintOptions): string {
  const pieces: (string | Local)[] = [];
  const globals = new Set<string>();
  const uses = new Map<Local, number>();

  const visit = (node: Code, newline: string): void => {
    if (node.kind === "text") pieces.push(node.text.includes("\n") ? node.text.replaceAll("\n", newline) : node.text);
    else if (node.kind === "sequence") for (const part of node.parts) visit(part, newline);
    else if (node.kind === "indented") visit(node.code, `${newline}  `);
    else if (node.kind === "typescript") typescript && visit(node.code, newline);
    else if (node.kind === "local") {
      uses.set(node, (uses.get(node) ?? 0) + 1);
      pieces.push(node);
    } else {
      const name = nameOf(node);
      globals.add(name);
      pieces.push(name);
    }
  };
  visit(code, "\n");

  const names = new Names(globals);
  // A variable that occurs once is an unused parameter, which the compiler forgives after an underscore.
  const named = new Map([...uses].map(([it, count]) => [it, names.claim(count > 1 ? it.hint : `_${it.hint}`)]));
  return pieces.map((piece) => (typeof piece === "string" ? piece : named.get(piece))).join("");
}
