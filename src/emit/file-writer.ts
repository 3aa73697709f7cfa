/** Prints one generated file: its imports, its exports, and the functions that those need. */

import type { Shape } from "../../templates/shapes/shape.js";
import { type Code, type Global, helperType, js, raw } from "../compile/code/code.js";
import { Names } from "../compile/code/names.js";
import type { Family, Subject } from "../compile/expressions/calls.js";
import type { Bodies } from "../compile/functions.js";
import { compactPrinting, Program } from "../compile/program.js";
import { Imports, imported, wrapped } from "./imports.js";
import { createValueCode } from "./values.js";

/** How one file names the files around it. */
export interface Links {
  /** The file of `_typegen/` that exports a helper, its name there, and what to call it. */
  toHelper(name: string): { specifier: string; exported: string; local: string };
  toSource(fileName: string): string;
  /** The specifier of an input's generated module. */
  toModule(fileName: string): string;
  /** Where the functions of a declaration are, when several modules share them. */
  toShared(id: string): { specifier: string; stem: string; position: number } | undefined;
  /** A name that is the same on every machine. */
  label(fileName: string): string;
}

export interface EmittedFile {
  code: string;
  /** The names that it imports, by their specifiers. */
  imports: Map<string, string[]>;
}

/** The code for a shape's function, when another file holds it. */
export type Borrow = (family: Family, shape: Shape) => Code | undefined;

export interface FileContents {
  /** The names of all that it exports. */
  names: string[];
  /** The statements that programs use. */
  api: Code[];
  bodies: Bodies;
  /** The functions of a shared file that other files use, by their exported names. */
  lent: [name: string, code: Code][];
}

export function writeFile(
  { names: taken, api, bodies, lent }: FileContents,
  borrow: Borrow,
  links: Links,
): EmittedFile {
  const names = new Names(taken);
  const imports = new Imports(names);
  const valueCode = createValueCode(links.toSource);

  // A target below ES2020 refuses bigint literals, so each is a constant, made before any list that holds it.
  const bigints = new Map<bigint, string>();
  const bigintName = (value: bigint): string => {
    const name = bigints.get(value) ?? names.claim(value < 0 ? `bigMinus${-value}` : `big${value}`);
    bigints.set(value, name);
    return name;
  };

  const link = (global: Global): string | Code | undefined => {
    if (global.kind === "import") return imports.add(global);
    if (global.kind === "helper") {
      const { specifier, exported, local } = links.toHelper(global.name);
      return imported(specifier, exported, local, global.typeOnly);
    }
    if (global.kind === "bigint") return bigintName(global.value);
    if (global.kind === "value") return valueCode(global.reference);
    const subject = global.subject as Subject;
    return "shape" in subject ? borrow(subject.family, subject.shape) : undefined;
  };

  // Copies, because V8 calls a function that is itself exported through a cell, and so more slowly.
  const copies = lent.map(([name, code]) => js`${raw(name)}: ${helperType("Unchecked")} = ${code}`);
  const linker = { typescript: true, names, link };
  const program = new Program(linker, compactPrinting([...api, ...copies], linker, bodies));
  const exported = api.map((code) => program.print(code));
  const list = wrapped(copies.map((code) => program.print(code))).replace(/,$/, ";");
  const compiled = program.flush();
  const lending = list && `// For the generated modules; not for your code.\nexport const\n${list}`;
  const constants = [...bigints].map(([value, name]) => `const ${name} = /* @__PURE__ */ BigInt("${value}");`);
  const sections = [imports.statements().join("\n"), constants.join("\n"), ...exported, ...compiled, lending];
  return { code: `${sections.filter(Boolean).join("\n\n")}\n`, imports: imports.exportedNames() };
}
