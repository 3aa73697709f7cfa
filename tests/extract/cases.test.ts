import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { generateIn, load, repository, temporaryProject, writeFiles } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";
import { NEIGHBOURS } from "./neighbours.js";

const fixtures = join(repository, "fixtures/cases");
const names = readdirSync(fixtures).filter((name) => !name.endsWith(".md"));
const configured = names.filter((name) => existsSync(join(fixtures, name, "tsconfig.json")));
const folderOf = (name) => name.replace(/\W+/g, "-");
/** The fixtures are ordinary code, and not written for the strictest options. */
const ORDINARY = {
  exactOptionalPropertyTypes: false,
  erasableSyntaxOnly: false,
  noUnusedLocals: false,
  declaration: false,
};

function neighbourFiles(name) {
  const [source, valid, invalid] = NEIGHBOURS[name];
  const values = [...new Set(Array.from(source.matchAll(/export (?:class|enum|const) (\w+)/g), ([, value]) => value))];
  return {
    [`src/${folderOf(name)}/types.ts`]: source,
    [`src/${folderOf(name)}/values.ts`]: [
      `import { type Subject, ${values.join(", ")} } from "./types.js";`,
      `export const valid: Subject[] = [${valid.join(", ")}];`,
      ...invalid.map((value, index) => `// @ts-expect-error\nconst bad${index}: Subject = ${value};`),
      `export const invalid = [${invalid.map((_, index) => `bad${index}`)}];`,
    ].join("\n"),
  };
}

function judge(cases, compilerOptions, tsconfig) {
  let folder;
  let loaded;
  let diagnostics;
  beforeAll(async () => {
    folder = temporaryProject({});
    for (const name of cases) {
      if (name in NEIGHBOURS) writeFiles(folder, neighbourFiles(name));
      else cpSync(join(fixtures, name), join(folder, "src", name), { recursive: true });
    }
    if (tsconfig) cpSync(tsconfig, join(folder, "tsconfig.json"));
    ({ diagnostics } = await generateIn(folder, { inputs: ["src/*/types.ts"], root: "src" }));
    const lines = cases.flatMap((name, index) => [
      `export * as values${index} from "./src/${folderOf(name)}/values.js";`,
      `export * as schemas${index} from "./gen/${folderOf(name)}/types.schema.js";`,
    ]);
    writeFiles(folder, { "all.ts": lines.join("\n") });
    loaded = await load(folder, "all.ts");
  });

  test("the compiler confirms each verdict, and takes the output", () => {
    expect(diagnostics).toEqual([]);
    expect(
      typeErrors(folder, { include: ["src", "gen"], compilerOptions: { ...ORDINARY, ...compilerOptions } }),
    ).toEqual([]);
  });

  test.each(cases)("%s", (name) => {
    const { valid, invalid } = loaded[`values${cases.indexOf(name)}`];
    const { isSubject, validateSubject, parseSubject } = loaded[`schemas${cases.indexOf(name)}`];
    const verdicts = (values) => values.map((value) => [isSubject(value), validateSubject(value).success]);
    expect(Math.min(valid.length, invalid.length)).toBeGreaterThan(0);
    expect(verdicts(valid)).toEqual(valid.map(() => [true, true]));
    expect(verdicts(invalid)).toEqual(invalid.map(() => [false, false]));
    expect(valid.map((value) => isSubject(parseSubject(value)))).toEqual(valid.map(() => true));
  });
}

test("there are fifty cases", () => expect(names).toHaveLength(50));

describe("the cases and their neighbours", () => {
  judge([...names.filter((name) => !configured.includes(name)), ...Object.keys(NEIGHBOURS)]);
});

describe.each(configured)("under the tsconfig of %s", (name) => {
  judge(
    [name],
    { exactOptionalPropertyTypes: name === "config-exact-optional" },
    join(fixtures, name, "tsconfig.json"),
  );
});
