import type { Import } from "../compile/code/code.js";
import { quote } from "../compile/code/code.js";
import type { Names } from "../compile/code/names.js";

const LINE_WIDTH = 120;

/** In place of an exported name: the namespace of the module. */
export const WHOLE_MODULE = "*";

interface Binding {
  exported: string;
  name: string;
  typeOnly: boolean;
}

export function imported(specifier: string, exported: string, hint: string, typeOnly = false): Import {
  return { kind: "import", specifier, exported, hint, typeOnly };
}

/** The imports of a module. Each is added as its name is printed, so none is unused and a clash gets an alias. */
export class Imports {
  readonly #names: Names;
  readonly #modules = new Map<string, Map<string, Binding>>();

  constructor(names: Names) {
    this.#names = names;
  }

  add({ specifier, exported, hint, typeOnly }: Import): string {
    const bindings = this.#modules.get(specifier) ?? new Map<string, Binding>();
    const binding = bindings.get(exported) ?? { exported, name: this.#names.claim(hint), typeOnly };
    binding.typeOnly &&= typeOnly;
    this.#modules.set(specifier, bindings.set(exported, binding));
    return binding.name;
  }

  exportedNames(): Map<string, string[]> {
    return new Map([...this.#modules].map(([specifier, bindings]) => [specifier, [...bindings.keys()]]));
  }

  statements(): string[] {
    return [...this.#modules.keys()].sort().flatMap((specifier) => {
      const all = this.#modules.get(specifier) ?? new Map<string, Binding>();
      const whole = all.get(WHOLE_MODULE);
      const namespace = whole ? [`import * as ${whole.name} from ${quote(specifier)};`] : [];
      const bindings = [...all.values()].filter((binding) => binding !== whole);
      if (bindings.length === 0) return namespace;
      // `import { type A }` would still load the module under `verbatimModuleSyntax`.
      const typeOnly = bindings.every((binding) => binding.typeOnly);
      const items = bindings
        .toSorted((a, b) => (a.exported < b.exported ? -1 : 1))
        .map((binding) => `${binding.typeOnly && !typeOnly ? "type " : ""}${renamed(binding.exported, binding.name)}`);
      const statement = (list: string): string =>
        `import ${typeOnly ? "type " : ""}{${list}} from ${quote(specifier)};`;
      const line = statement(` ${items.join(", ")} `);
      return [line.length <= LINE_WIDTH ? line : statement(`\n${wrapped(items)}\n`), ...namespace];
    });
  }
}

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u.test(text);
}

function renamed(from: string, to: string): string {
  return from === to ? to : `${isIdentifier(from) ? from : quote(from)} as ${to}`;
}

/** Indented lines of items, each with its comma. */
export function wrapped(items: string[]): string {
  const rows: string[] = [];
  for (const item of items) {
    const row = rows.at(-1);
    if (row !== undefined && row.length + item.length + 2 <= LINE_WIDTH) rows[rows.length - 1] = `${row} ${item},`;
    else rows.push(`  ${item},`);
  }
  return rows.join("\n");
}
