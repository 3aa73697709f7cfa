/** Finds the definitions that would be printed alike, so that equal shapes are compiled once. */

import type { Definition, Local } from "./code/code.js";
import type { Piece } from "./code/print.js";
import type { Subject } from "./expressions/calls.js";

/** Undefined for a definition that another module holds. */
type Source = (definition: Definition) => Piece[] | undefined;

/**
 * For each definition that the roots need, the one to print in its place. Two are equal when their text is, and what
 * they call is equal in turn. Two that are on a cycle through others count as different.
 */
export function equalDefinitions(roots: Piece[], sourceOf: Source): Map<Definition, Definition> {
  const groups = new Map<string, Definition[]>();
  const numbers = new Map<Definition, number>();
  const firsts = new Map<Definition, Definition[]>();
  const numberOf = (definition: Definition): number => {
    const first = firsts.get(definition)?.[0] ?? definition;
    if (!numbers.has(first)) numbers.set(first, numbers.size);
    return numbers.get(first) as number;
  };

  for (const definition of calleesFirst(roots, sourceOf)) {
    const key = fingerprint(definition, sourceOf(definition) as Piece[], numberOf);
    const group = groups.get(key) ?? [];
    group.push(definition);
    groups.set(key, group);
    firsts.set(definition, group);
  }
  return new Map(
    [...groups.values()].flatMap((group) => {
      const kept = group.reduce((best, other) => (awkwardness(other) < awkwardness(best) ? other : best));
      return group.map((definition) => [definition, kept]);
    }),
  );
}

/** A declared type or a list of one names a function better than a place does, and a short name better than a long one. */
function awkwardness({ hint, subject }: Definition): number {
  const { shape } = subject as Partial<Extract<Subject, { shape: unknown }>>;
  const isTelling = shape?.kind === "named" ? shape.id !== undefined : shape?.kind === "array";
  return hint.length + (isTelling ? 0 : 1000);
}

/** With no recursion, as chains of types can be long. */
function calleesFirst(roots: Piece[], sourceOf: Source): Definition[] {
  const order: Definition[] = [];
  const seen = new Set<Definition>();
  const stack: { owner?: Definition; pieces: Piece[]; next: number }[] = [{ pieces: roots, next: 0 }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const piece = top.pieces[top.next++];
    if (piece === undefined) {
      if (top.owner) order.push(top.owner);
      stack.pop();
    } else if (typeof piece !== "string" && piece.kind === "definition" && !seen.has(piece)) {
      seen.add(piece);
      const pieces = sourceOf(piece);
      if (pieces) stack.push({ owner: piece, pieces, next: 0 });
    }
  }
  return order;
}

function fingerprint(self: Definition, pieces: Piece[], numberOf: (definition: Definition) => number): string {
  const variables = new Map<Local, number>();
  const variable = (local: Local): number => variables.get(local) ?? variables.set(local, variables.size).size - 1;
  const spell = (piece: Piece): unknown => {
    if (typeof piece === "string") return piece;
    switch (piece.kind) {
      case "local":
        return `l${variable(piece)}`;
      case "shorthand":
        return `s${variable(piece.variable)} ${piece.key}`;
      case "definition":
        return piece === self ? "self" : `d${numberOf(piece)}`;
      case "value":
        return `v${piece.reference.id}`;
      case "bigint":
        return `b${piece.value}`;
      case "helper":
        return `h${piece.name}`;
      case "import":
        return `i${piece.specifier} ${piece.exported}`;
    }
  };
  const { caches } = self.subject as { caches?: Piece };
  return [...pieces, ...(caches ? [caches] : [])].map(spell).join("\u0001");
}
