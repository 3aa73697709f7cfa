import type { ts } from "ts-morph";
import type { Sources } from "../../sources/sources.js";
import { createChecker } from "./internals.js";

/** One extraction from one program. What is cached for it goes when it does. */
export interface Session {
  program: ts.Program;
  checker: ts.TypeChecker;
  /** Ids hold paths relative to this folder. */
  baseDir: string;
  /** Whether JSDoc constrains values, or only documents them. */
  tags: boolean;
  /** Whether an import that does not resolve asks for a generated module. */
  isOutput(specifier: string, containingFile: string): boolean;
  /** The inputs, when the graph is for their generated modules. Without them the graph is whole, whatever its size. */
  inputs: ReadonlySet<string> | undefined;
  /** The file of `--codecs`. */
  codecFile?: string | undefined;
}

const replacedCheckers = new WeakMap<ts.Program, ts.TypeChecker>();

export function openSession(
  sources: Sources,
  options: Pick<Session, "baseDir" | "tags" | "inputs" | "codecFile">,
): Session {
  const program = sources.program();
  const checker = replacedCheckers.get(program) ?? program.getTypeChecker();
  return { ...options, program, checker, isOutput: (specifier, from) => sources.isOutput(specifier, from) };
}

/** An exception leaves the checker in the middle of its work, so later sessions get a new one. */
export function discardChecker({ program }: Session): void {
  replacedCheckers.set(program, createChecker(program));
}

export function filesOf({ program }: Session, fileNames: readonly string[]): ts.SourceFile[] {
  return fileNames.flatMap((fileName) => program.getSourceFile(fileName) ?? []);
}

/** A function whose results last as long as the session. */
export function cached<Key, Value>(compute: (session: Session, key: Key) => Value): typeof compute {
  const tables = new WeakMap<Session, Map<Key, Value>>();
  return (session, key) => {
    if (!tables.has(session)) tables.set(session, new Map());
    const table = tables.get(session) as Map<Key, Value>;
    if (table.has(key)) return table.get(key) as Value;
    const value = compute(session, key);
    table.set(key, value);
    return value;
  };
}

/** A table or set that lasts as long as the session. */
export function perSession<Value>(create: (session: Session) => Value): (session: Session) => Value {
  const get = cached<undefined, Value>(create);
  return (session) => get(session, undefined);
}
