import type { ts } from "ts-morph";

/** One extraction from one program. */
export interface Session {
  program: ts.Program;
  checker: ts.TypeChecker;
  baseDir: string;
  /** Whether JSDoc constrains values, or only documents them. */
  tags: boolean;
  isOutput(specifier: string, containingFile: string): boolean;
}

/** A function whose results last as long as the session. */
export function cached<Key, Value>(compute: (session: Session, key: Key) => Value): typeof compute {
  const tables = new WeakMap<Session, Map<Key, Value>>();
  return (session, key) => {
    let table = tables.get(session);
    if (!table) {
      table = new Map();
      tables.set(session, table);
    }
    const known = table.get(key);
    if (known !== undefined || table.has(key)) return known as Value;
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
