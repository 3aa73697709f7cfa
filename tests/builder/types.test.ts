import { join } from "node:path";
import { expect, test } from "vitest";
import { repository, temporaryProject } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";

// `expectTypeOf` and `@ts-expect-error` say nothing until a compiler reads them.
test.each([5, 7])("TypeScript %i accepts the typed tests", (version) => {
  const include = [join(repository, "tests/builder/typed")];
  const compilerOptions = {
    rootDir: repository,
    lib: ["es2023"],
    types: ["node"],
    erasableSyntaxOnly: false,
    noPropertyAccessFromIndexSignature: false,
  };
  expect(typeErrors(temporaryProject({}), { version, include, compilerOptions })).toEqual([]);
});
