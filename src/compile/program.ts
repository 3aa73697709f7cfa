import type { Code, Definition, Global } from "./code/code.js";
import type { Names } from "./code/names.js";
import type { Piece } from "./code/print.js";
import { piecesOf, print } from "./code/print.js";
import { calleesFirst, equalDefinitions } from "./equal-definitions.js";
import { FAMILIES, type Subject } from "./expressions/calls.js";
import { define } from "./functions.js";

export interface Linker {
  typescript: boolean;
  names: Names;
  /** The name or the code of what comes from outside, or undefined for a definition that is to be printed here. */
  link: (global: Global) => string | Code | undefined;
}

/** A module is large when its checks have this many pieces, which is some 800 keys. */
const LARGE_CHECKS = 6000;

/** Prints statements, and keeps track of the definitions that they need. */
export class Program {
  readonly #linker: Linker;
  readonly #defined = new Map<Definition, string>();
  readonly #pending: Definition[] = [];
  readonly #sources = new Map<Definition, Piece[]>();
  #isLarge = false;
  #equals = new Map<Definition, Definition>();

  constructor(linker: Linker) {
    this.#linker = linker;
  }

  /** Given all that will be printed, arranges for equal definitions to be printed once. */
  mergeEqual(statements: Code[]): void {
    const roots = statements.flatMap((code) => piecesOf(code, this.#linker.typescript));
    const ownSource = (it: Definition): Piece[] | undefined =>
      this.#linker.link(it) === undefined ? this.#sourceOf(it) : undefined;
    const checks = calleesFirst(roots, (it) => (rankOf(it) === 0 ? ownSource(it) : undefined));
    this.#isLarge = checks.reduce((size, it) => size + this.#sourceOf(it).length, 0) > LARGE_CHECKS;
    this.#equals = equalDefinitions(roots, ownSource);
  }

  print(code: Code): string {
    return this.#print(piecesOf(code, this.#linker.typescript));
  }

  /** The definitions that were named and not yet printed, with all that those need in turn. */
  flush(): string[] {
    const printed: { text: string; rank: number }[] = [];
    for (const definition of this.#pending)
      printed.push({ text: this.#print(this.#sourceOf(definition)), rank: rankOf(definition) });
    this.#pending.length = 0;
    return printed.sort((a, b) => a.rank - b.rank).map(({ text }) => text);
  }

  #print(pieces: Piece[]): string {
    return print(pieces, (global) => this.#nameOf(global));
  }

  #sourceOf(definition: Definition): Piece[] {
    const pieces =
      this.#sources.get(definition) ?? piecesOf(define(definition, this.#isLarge), this.#linker.typescript);
    this.#sources.set(definition, pieces);
    return pieces;
  }

  #nameOf(global: Global): string | Code {
    const definition = this.#equals.get(global as Definition) ?? (global as Definition);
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
