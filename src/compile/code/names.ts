import { pascalCase } from "../../../templates/shapes/names.js";

const KEYWORDS = `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof undefined var void while with yield async of type as
  any unknown never string number boolean bigint symbol object exports module require __dirname __filename`;

/** The globals that compiled code names. */
const GLOBALS = "Array BigInt Date Infinity Map NaN Number Object Promise Record RegExp Set String Symbol globalThis";

const RESERVED = new Set(`${KEYWORDS} ${GLOBALS}`.split(/\s+/));

/** Hands out identifiers, each once. */
export class Names {
  readonly #taken: Set<string>;
  readonly #tried = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  /** The hint itself when it is free, else the hint with a number. */
  claim(hint: string): string {
    let attempt = this.#tried.get(hint) ?? 1;
    let name = hint;
    while (this.#taken.has(name) || RESERVED.has(name)) name = `${hint}${/\d$/.test(hint) ? "_" : ""}${++attempt}`;
    this.#tried.set(hint, attempt);
    this.#taken.add(name);
    return name;
  }
}

/** A variable named after a key. */
export function variableName(key: string): string {
  const name = /^[A-Za-z]\w*$/.test(key) ? key : pascalCase(key).replace(/^./, (first) => first.toLowerCase());
  if (!/^[A-Za-z]/.test(name) || name.length > 40) return "field";
  return RESERVED.has(name) ? `${name}Field` : name;
}

/** For keys in a row: `CreatedAtToOwner`. */
export function rangeName(keys: string[]): string {
  return [keys[0], keys.at(-1)].map((key = "") => pascalCase(key).slice(0, 30)).join("To");
}
