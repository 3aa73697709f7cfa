import type { ts } from "ts-morph";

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
