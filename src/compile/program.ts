import type { Code, Definition, Global } from "./code/code.js";
import type { Names } from "./code/names.js";
import { print } from "./code/print.js";
import { FAMILIES, type Subject } from "./expressions/calls.js";
import { define } from "./functions.js";

export interface Linker {
  typescript: boolean;
  names: Names;
  /** The name or the code of what comes from outside, or undefined for a definition that is to be printed here. */
  link: (global: Global) => string | Code | undefined;
}

/** Prints statements, and keeps track of the definitions that they need. */
export class Program {
  readonly #linker: Linker;
  readonly #defined = new Map<Definition, string>();
  readonly #pending: Definition[] = [];

  constructor(linker: Linker) {
    this.#linker = linker;
  }

  print(code: Code): string {
    return print(code, { typescript: this.#linker.typescript, nameOf: (global) => this.#nameOf(global) });
  }

  /** The definitions that were named and not yet printed, with all that those need in turn. */
  flush(): string[] {
    const printed: { text: string; rank: number }[] = [];
    for (const definition of this.#pending)
      printed.push({ text: this.print(define(definition)), rank: rankOf(definition) });
    this.#pending.length = 0;
    return printed.sort((a, b) => a.rank - b.rank).map(({ text }) => text);
  }

  #nameOf(global: Global): string | Code {
    const known = this.#defined.get(global as Definition) ?? this.#linker.link(global);
    if (known !== undefined) return known;
    const definition = global as Definition;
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
