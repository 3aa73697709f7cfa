import { join } from "node:path";
import ts from "typescript";
import { transform } from "typia/lib/transform";
import { load, writeFiles } from "../support/generate.js";

/** Runs typia's own transform over the types that a project's `src/types.ts` exports, and returns its guards by name. */
export async function typiaGuards(folder, names) {
  const guards = names.map((name) => `export const ${name} = typia.createIs<types.${name}>();`);
  const imports = ['import typia from "typia";', 'import type * as types from "./src/types.js";'];
  writeFiles(folder, { "judge.ts": [...imports, ...guards].join("\n") });
  const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2022.d.ts"], types: [] };
  const program = ts.createProgram([join(folder, "judge.ts")], options);
  const faults = [];
  const transformer = transform(program, {}, { addDiagnostic: (fault) => faults.push(fault.messageText) });
  const [judge] = ts.transform(program.getSourceFile(join(folder, "judge.ts")), [transformer], options).transformed;
  if (faults.length > 0) throw new Error(faults.join("\n"));
  writeFiles(folder, { "judged.ts": ts.createPrinter().printFile(judge) });
  return load(folder, "judged.ts");
}
