import { memoized } from "../../templates/objects/memo.js";
import type { Code, Definition, Global } from "./code/code.js";
import type { Names } from "./code/names.js";
import type { Piece } from "./code/print.js";
import { piecesOf, print } from "./code/print.js";
import { equalDefinitions } from "./equal-definitions.js";
import { FAMILIES, type Subject } from "./expressions/calls.js";
import { PLAIN_LAYOUT } from "./expressions/layout.js";
import { type Bodies, compiledBodies, define } from "./functions.js";

export interface Linker {
  typescript: boolean;
  names: Names;
  /** The name or the code of what comes from outside, or undefined for a definition that is to be printed here. */
  link: (global: Global) => string | Code | undefined;
}

export interface Printing {
  sourceOf: (definition: Definition) => Piece[];
  /** For a definition, an equal one to print in its place. */
  standIns?: Map<Definition, Definition>;
}

/** For a generated file, given all that it will say: equal definitions are printed once. */
export function compactPrinting(statements: Code[], { link, typescript }: Linker, bodies: Bodies): Printing {
  const sourceOf = memoized((definition: Definition) => piecesOf(define(definition, bodies), typescript));
  const roots = statements.flatMap((code) => piecesOf(code, typescript));
  return { sourceOf, standIns: equalDefinitions(roots, (it) => (link(it) === undefined ? sourceOf(it) : undefined)) };
}

/** Prints statements, and keeps track of the definitions that they need. */
export class Program {
  readonly #linker: Linker;
  readonly #printing: Printing;
  readonly #defined = new Map<Definition, string>();
  readonly #pending: Definition[] = [];

  constructor(linker: Linker, printing?: Printing) {
    this.#linker = linker;
    this.#printing = printing ?? {
      sourceOf: (definition) => piecesOf(define(definition, compiledBodies(PLAIN_LAYOUT)), linker.typescript),
    };
  }

  print(code: Code): string {
    return this.#print(piecesOf(code, this.#linker.typescript));
  }

  /** The definitions that were named and not yet printed, with all that those need in turn. */
  flush(): string[] {
    const printed: { text: string; rank: number }[] = [];
    for (const definition of this.#pending)
      printed.push({ text: this.#print(this.#printing.sourceOf(definition)), rank: rankOf(definition) });
    this.#pending.length = 0;
    return printed.sort((a, b) => a.rank - b.rank).map(({ text }) => text);
  }

  #print(pieces: Piece[]): string {
    return print(pieces, (global) => this.#nameOf(global));
  }

  #nameOf(global: Global): string | Code {
    const definition = this.#printing.standIns?.get(global as Definition) ?? (global as Definition);
    const known = this.#defined.get(definition) ?? this.#linker.link(global);
    if (known !== undefined) return known;
    const name = this.#linker.names.claim(definition.hint);
    this.#defined.set(definition, name);
    this.#pending.push(definition);
    return name;
  }
}

/** A reader finds the functions of one family together, and then all the rest. */
function rankOf(definition: Definition): number {
  const subject = definition.subject as Subject;
  return subject.family ? FAMILIES.indexOf(subject.family) : FAMILIES.length;
}
