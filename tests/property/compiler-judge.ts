import { writeFiles } from "../support/generate.js";
import { JUDGE_PRELUDE, valueType } from "../support/random-values.js";
import { typeErrors } from "../support/tsc.js";

/** Asks the compiler about every value at once, one to a line. Returns those that it refuses, and any other error. */
export function askCompiler(folder, cases, trials, compilerOptions, include = ["gen", "judge"]) {
  const lines = trials.map(({ item, value }) => `accept<types.${item.name}>(given<${valueType(value)}>());`);
  const declarations = "declare function accept<T>(value: T): void; declare function given<T>(): T;";
  writeFiles(folder, {
    "judge/prelude.d.ts": JUDGE_PRELUDE + declarations,
    "judge/types.ts": cases.map(({ judgeSource }) => judgeSource).join("\n"),
    "judge/values.ts": `${lines.join("\n")}\nimport type * as types from "./types.js";`,
  });
  const errors = typeErrors(folder, { include, compilerOptions });
  const refusal = /^judge\/values\.ts\((\d+),\d+\): error TS(?:2345|2379|2739|2740|2741):/;
  return {
    refused: new Set(errors.map((error) => trials[Number(refusal.exec(error)?.[1]) - 1])),
    otherErrors: errors.filter(
      (error) => !refusal.test(error) && !/^(src|judge)\/types\.ts.* TS(6133|6196)/.test(error),
    ),
  };
}
