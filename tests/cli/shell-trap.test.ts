import { describe, expect, test } from "vitest";
import { argumentsAsWritten, recoverArguments, shellTrapWarning } from "../../src/cli/shell-trap.js";
import { BIN, modules, run } from "../support/cli.js";
import { temporaryFolder, temporaryProject } from "../support/generate.js";

const files = {
  "src/user.ts": "export interface User { name: string }",
  "src/shop/order.ts": "export interface Order { id: number }",
  "src/blog/post.ts": "export interface Post { id: number }",
  "src/shop/deep/item.ts": "export interface Item { id: number }",
};
const expanded = "src/blog/post.ts src/shop/order.ts";

describe("in an npm script", () => {
  test.each([
    ["typegen src/**/*.ts --out gen", `${expanded} --out gen`, "src/**/*.ts --out gen"],
    ["typegen ./src/**/*.ts", "./src/blog/post.ts ./src/shop/order.ts", "./src/**/*.ts"],
    ["rm -rf gen && FOO=1 npx typegen src/**/*.ts >log 2>&1 && tsc", expanded, "src/**/*.ts"],
    ["(cd app; node node_modules/typegen/bin/typegen.js src/**/*.ts)|cat", expanded, "src/**/*.ts"],
    [
      `typegen src/**/*.ts '!src/old/**' -s "A*,B"`,
      `${expanded} !src/old/** -s A*,B`,
      "src/**/*.ts !src/old/** -s A*,B",
    ],
    ['typegen "src"/**/*.ts', expanded, "src/**/*.ts"],
    ["typegen src/**/*.ts src/shop/order.ts", `${expanded} src/shop/order.ts`, "src/**/*.ts src/shop/order.ts"],
    ["typegen src/**/*.{ts,tsx}", `${expanded} src/**/*.tsx`, "src/**/*.{ts,tsx}"],
    ["typegen src/**/*.ts $FLAGS --out $OUT", `${expanded} --out gen`, "src/**/*.ts --out gen"],
    ["typegen src/**/*.ts", `${expanded} --watch`, "src/**/*.ts --watch"],
    ['concurrently "typegen src/**/*.ts -w" vite', `${expanded} -w`, "src/**/*.ts -w"],
    ["typegen src/**/*.ts -o a && typegen src/shop/order.ts -o b", "src/shop/order.ts -o b", "src/shop/order.ts -o b"],
    ["typegen src/*", "src/shop src/user.ts", "src/shop src/user.ts"],
    ["eslint src/**/*.ts && ./generate.sh", expanded, undefined],
  ])("%s", (script, args, wanted) => {
    expect(argumentsAsWritten(script, args.split(" "))).toEqual(wanted?.split(" "));
  });
});

test("behind npx, the pattern comes from the package's scripts", () => {
  const scripts = { gen: "npx typegen src/**/*.ts -o gen" };
  const folder = temporaryFolder({ ...files, "package.json": JSON.stringify({ scripts }) });
  const env = {
    npm_lifecycle_event: "npx",
    npm_lifecycle_script: "typegen",
    npm_package_json: `${folder}/package.json`,
  };
  const recover = (args) => recoverArguments(folder, args.split(" "), env);
  expect(recover(`${expanded} -o gen`)).toEqual(["src/**/*.ts", "-o", "gen"]);
  expect(recover(`${expanded} -o other`)).toBeUndefined();
  expect(recover("src/shop/order.ts -o gen")).toBeUndefined();
});

describe("elsewhere", () => {
  const folder = temporaryFolder(files);

  test("an expansion that left files out is a warning", () => {
    expect(shellTrapWarning(folder, expanded.split(" "))).toMatchObject({
      message: expect.stringContaining("leaving out src/shop/deep/item.ts and 1 more"),
      hint: 'Quote the pattern: typegen "src/**/*.ts"',
    });
  });

  test.each(["src/shop/order.ts", "src/user.ts", "src", `${expanded} src`, `${expanded} !src/user.ts !src/shop/deep`])(
    "%s is not",
    (args) => expect(shellTrapWarning(folder, args.split(" "))).toBeUndefined(),
  );

  test.skipIf(process.platform === "win32")("a real shell leads to the warning", () => {
    const project = temporaryProject(files);
    const { status, stderr } = run(project, "sh", ["-c", '"$0" "$1" src/**/*.ts', process.execPath, BIN]);
    expect(stderr).toContain('Quote the pattern: typegen "src/**/*.ts"');
    expect(status).toBe(0);
    expect(modules(project)).toEqual(["blog/post.schema.ts", "shop/order.schema.ts"]);
  });
});
