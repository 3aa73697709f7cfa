/** The names in one printed module: those it declares, and those it imports. */
import type { Type } from "../../templates/graph/nodes.js";
import { quote } from "./comments.js";
import { isIdentifier } from "./syntax.js";

/** Words that cannot name a type, or would be read as something else. */
const RESERVED =
  /^(any|as|await|bigint|boolean|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|globalThis|if|implements|import|in|infer|instanceof|interface|intrinsic|keyof|let|never|new|null|number|object|package|private|protected|public|readonly|return|static|string|super|switch|symbol|this|throw|true|try|typeof|undefined|unique|unknown|var|void|while|with|yield)$/;

/** `Page<User>` gives `PageUser`, and `user account` gives `useraccount`. */
export function identifierOf(title: string): string {
  const word = title.replace(/[^\p{ID_Continue}$]/gu, "");
  if (!isIdentifier(word)) return `Type${word}`;
  return RESERVED.test(word) ? `${word}Type` : word;
}

const KIND_NAMES: Partial<Record<Type["typeName"], string>> = {
  Object: "RecordType",
  Record: "Dict",
  Tuple: "Tuple",
  Union: "Union",
  Intersection: "Intersection",
  Instance: "ClassInstance",
};

/** A name for a type that has no title. */
export function kindName({ typeName, constraints }: Type): string {
  if (typeName === "Number" && constraints?.integer) return "IntegerType";
  return KIND_NAMES[typeName] ?? `${typeName}Type`;
}

/** Gives out each name once. A made-up name avoids the `wanted` ones, which titles will ask for. */
export function createNames(wanted: Set<string>): {
  has(name: string): boolean;
  claim(name: string, isTitle: boolean): string;
} {
  const taken = new Set<string>();
  const numbers = new Map<string, number>();
  return {
    has: (name) => taken.has(name),
    claim(base, isTitle) {
      let name = base;
      while (taken.has(name) || (wanted.has(name) && !(isTitle && name === base))) {
        numbers.set(base, (numbers.get(base) ?? 0) + 1);
        name = base + numbers.get(base);
      }
      taken.add(name);
      return name;
    },
  };
}

export interface TypeImport {
  path: string;
  /** The name in the printed module. */
  name: string;
  exported: string;
  /** A function that a tag names, which generated code will call. */
  isValue?: boolean;
}

export function importLines(imports: TypeImport[]): string[] {
  const statements = new Map<string, Set<string>>();
  for (const { path, name, exported, isValue } of imports) {
    const statement = `import ${isValue ? "" : "type "}{} from ${quote(path)};`;
    const specifier = exported === name ? name : `${isIdentifier(exported) ? exported : quote(exported)} as ${name}`;
    statements.set(statement, (statements.get(statement) ?? new Set<string>()).add(specifier));
  }
  return [...statements].map(([statement, names]) => statement.replace("{}", () => `{ ${[...names].join(", ")} }`));
}
