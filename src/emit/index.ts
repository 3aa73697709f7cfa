/** Turns compiled functions into modules. No I/O. */

import type { Graph } from "../../templates/graph/nodes.js";
import { declarationOf } from "../../templates/graph/traverse.js";
import type { SourceModule } from "../common/modules.js";
import { type Code, type Global, helperType, js, raw } from "../compile/code/code.js";
import { Names } from "../compile/code/names.js";
import { type Entry, entryOf } from "../compile/entries.js";
import { FAMILIES, type Family, functionOf, type Subject } from "../compile/expressions/calls.js";
import { Program } from "../compile/program.js";
import { createLowering } from "../compile/shapes/lower.js";
import { Imports, imported, wrapped } from "./imports.js";
import { createMetadata } from "./metadata.js";
import { publicApi } from "./public-api.js";
import { lentName, OPERATIONS, type Operation, type PublicType, publicTypesOf } from "./public-names.js";
import { createValueCode, localName } from "./values.js";

export type Part = "is" | "validate" | "unbox";

export interface EmitterOptions {
  graph: Graph;
  /** Every input module whose exports the graph holds: each lends its compiled functions to the others. */
  modules: SourceModule[];
  only?: readonly Part[] | undefined;
  maxDepth: number;
}

/** How one module names the files around it. */
export interface Links {
  /** The specifier of `_typegen/runtime`. */
  runtime: string;
  /** The name under which that file exports a helper. */
  helperName(name: string): string;
  toSource(fileName: string): string;
  /** The specifier of an input's generated module. */
  toModule(fileName: string): string;
  /** A name that is the same on every machine. */
  label(fileName: string): string;
}

export interface Emitter {
  emit(module: SourceModule, links: Links): string;
}

const PARTS: Record<Part, { operations: Operation[]; families: Family[] }> = {
  is: { operations: ["is"], families: ["check"] },
  validate: { operations: ["validate", "assert"], families: ["check", "explain"] },
  unbox: { operations: ["parse", "unbox"], families: ["check", "explain", "convert"] },
};

export function createEmitter({ graph, modules, only, maxDepth }: EmitterOptions): Emitter {
  const lower = createLowering(graph);
  const owners = ownersOf(graph, modules);
  const parts = only?.map((part) => PARTS[part]);
  const operations = OPERATIONS.filter((it) => parts?.some((part) => part.operations.includes(it)) ?? true);
  const families = FAMILIES.filter((it) => parts?.some((part) => part.families.includes(it)) ?? true);

  function emit(module: SourceModule, links: Links): string {
    const types = publicTypesOf(module);
    const names = new Names(
      types.flatMap((type) => [
        ...Object.values(type.names),
        ...[...FAMILIES, "describe"].map((verb) => lentName(verb, type)),
      ]),
    );
    const imports = new Imports(names);
    const borrow = (verb: string, id: string | undefined): Code | undefined => {
      const owner = id === undefined ? undefined : owners.get(id);
      if (!owner || owner.fileName === module.fileName) return undefined;
      return imported(links.toModule(owner.fileName), lentName(verb, owner.type), verb + owner.type.stem);
    };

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
        const name = links.helperName(global.name);
        return imported(links.runtime, name, name, global.typeOnly);
      }
      if (global.kind === "bigint") return bigintName(global.value);
      if (global.kind === "value") return valueCode(global.reference);
      const subject = global.subject as Subject;
      return "shape" in subject && subject.shape.kind === "named"
        ? borrow(subject.family, subject.shape.id)
        : undefined;
    };
    const program = new Program({ typescript: true, names, link });

    const valueCode = createValueCode(links.toSource);
    const typeCode = ({ name, path: [first = "default", ...members], global }: PublicType): Code => {
      const hint = first === "default" ? name : localName(first);
      const root = global ? raw(`globalThis.${first}`) : imported(links.toSource(module.fileName), first, hint, true);
      return js`${root}${raw(members.map((step) => `.${step}`).join(""))}`;
    };
    const metadataOf = createMetadata({
      graph,
      roots: only ? [] : types.map(({ id }) => id),
      borrowed: (id) => borrow("describe", id),
      label: links.label,
    });

    const api = types.flatMap((exported) => {
      const root = lower(exported.id);
      const entries = Object.fromEntries(FAMILIES.map((family) => [family, entryOf(family, root, maxDepth)]));
      const subject = {
        exported,
        type: typeCode(exported),
        typeParameters: declarationOf(graph, exported.id).typeParameters ?? [],
        description: declarationOf(graph, exported.id).description,
        entries: entries as Record<Family, Entry>,
        metadata: metadataOf(exported.id),
      };
      return publicApi(subject, operations, !only);
    });
    const lent = types
      .filter(
        (type) => owners.get(type.id)?.fileName === module.fileName && owners.get(type.id)?.type.name === type.name,
      )
      .flatMap((type) => {
        const lend = (verb: string, code: Code): Code =>
          js`${raw(lentName(verb, type))}: ${helperType("Unchecked")} = ${code}`;
        const functions = families.map((family) => lend(family, functionOf(family, lower(type.id).shape)));
        return only ? functions : [...functions, lend("describe", metadataOf(type.id))];
      });

    program.mergeEqual([...api, ...lent]);
    const exported = api.map((code) => program.print(code));
    const copies = lent.map((code) => program.print(code));
    const compiled = program.flush();
    // Copies, because V8 calls a function that is itself exported through a cell, and so more slowly.
    const lending =
      lent.length > 0
        ? [
            `// For the other generated modules; not for your code.\nexport const\n${wrapped(copies).replace(/,$/, ";")}`,
          ]
        : [];
    const constants = [...bigints].map(([value, name]) => `const ${name} = /* @__PURE__ */ BigInt("${value}");`);
    const sections = [imports.statements().join("\n"), constants.join("\n"), ...exported, ...compiled, ...lending];
    return `${sections.filter(Boolean).join("\n\n")}\n`;
  }

  return { emit };
}

/** Which module compiles a declaration for all the others: the one generated from the file that declares it. */
function ownersOf(graph: Graph, modules: SourceModule[]): Map<string, { fileName: string; type: PublicType }> {
  const owners = new Map<string, { fileName: string; type: PublicType }>();
  for (const module of modules) {
    for (const type of publicTypesOf(module)) {
      const isOwn = Object.hasOwn(graph, type.id) && declarationOf(graph, type.id).fileName === module.fileName;
      if (isOwn && !owners.has(type.id)) owners.set(type.id, { fileName: module.fileName, type });
    }
  }
  return owners;
}
