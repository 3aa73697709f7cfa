import { beforeAll, describe } from "vitest";
import { Type } from "../../src/builder/index.js";
import { generated } from "../support/generate.js";

/** Declares the tests twice: for the generated code of the source, and for what the builder compiles from its graph. */
export function forBothKinds(source: string, declare, options = {}) {
  let module;
  beforeAll(async () => {
    module = await generated(source, options);
  });
  describe.each(["generated", "built"])("%s", (kind) => {
    const schemaOf = (name: string, ...typeArguments: string[]) => {
      const own = module[`${name}Schema`];
      const schema = typeArguments.length > 0 ? own(...typeArguments.map((it) => schemaOf(it))) : own;
      return kind === "built" ? Type.OneOf(schema) : schema;
    };
    declare(schemaOf, () => module);
  });
}

/** The paths of the issues that the call throws, or else its result. */
export function refusalOf(run) {
  try {
    return { value: run() };
  } catch (error) {
    if (!error.issues) throw error;
    return error.issues.map(({ path }) => path.join("."));
  }
}
