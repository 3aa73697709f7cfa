import { writeFiles } from "./generate.js";
import { typeErrors } from "./tsc.js";

/** A JSON value as an expression whose type keeps its literals, with no excess-property check and nothing readonly. */
const HEADER = `
type Mutable<T> = T extends object ? { -readonly [K in keyof T]: Mutable<T[K]> } : T;
declare function exactly<const T>(value: T): Mutable<T>;
`;

/** The compiler's verdict on each JSON value, against a type that `imports` brings in as `Subject`. */
export function compilerVerdicts(folder, imports, values) {
  const lines = values.map(
    (value, index) => `export const value${index}: Subject = exactly(${JSON.stringify(value)});`,
  );
  const head = `${imports}${HEADER}`;
  writeFiles(folder, { "judged.ts": head + lines.join("\n") });
  const compilerOptions = { exactOptionalPropertyTypes: false, erasableSyntaxOnly: false, declaration: false };
  const firstLine = head.split("\n").length;
  const refused = new Set(
    typeErrors(folder, { include: ["judged.ts"], compilerOptions }).map((error) => {
      const [, line] = /^judged\.ts\((\d+),\d+\): error TS(2322|2739|2740|2741|2820|2559|2719)/.exec(error) ?? [];
      if (!line) throw new Error(`The compiler could not judge: ${error.slice(0, 500)}`);
      return Number(line) - firstLine;
    }),
  );
  return values.map((_, index) => !refused.has(index));
}
