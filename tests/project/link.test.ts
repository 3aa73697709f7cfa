import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { linkModules } from "../../src/project/output/link.js";

test("joined modules mean what they meant apart, whatever names they share", () => {
  const modules = {
    index: 'export { results } from "./deep/c.js";\nexport * from "./a.js";\n',
    a: 'export const size = 1;\nexport const only = "a";\nexport interface Box { size: number }\n',
    b: `import { only as other } from "./a.js";
const size = 2;
interface Box { size: typeof size }
class Crate { size = size; }
const box: Box = { size };
export function read(only = "inner"): unknown[] {
  const { size = 0 } = { size: 3 };
  const { size: named } = box;
  return [size, named, box.size, new Crate().size, other, only];
}
`,
    "deep/c":
      'import { size } from "../a.js";\nimport { read } from "../b.js";\nexport const results = [size, ...read()];\n',
  };
  const { files, exports } = linkModules({ first: ["a"], second: ["deep/c"] }, ["index"], (path) => modules[path]);
  expect(files.get("second").imports.map(({ file }) => file)).toEqual(["first", "first"]);
  const text = [...files.values()].map((file) => file.text).join("");
  const [named] = exports;
  expect([...named].map(([name, { isType }]) => `${name} ${isType}`).sort()).toEqual([
    "Box true",
    "only false",
    "results false",
    "size false",
  ]);
  const { code } = transformSync(text, { loader: "ts" });
  expect(new Function(`${code} return ${named.get("results").name}`)()).toEqual([1, 3, 2, 2, 2, "a", "inner"]);
});

test.each(['import * as a from "./a.js";', 'import "./a.js";', "const a = 1; export { a };"])(
  "%s is refused",
  (text) => {
    expect(() => linkModules({ all: ["index"] }, [], (path) => (path === "index" ? text : ""))).toThrow(
      "only named imports",
    );
  },
);
