import { existsSync } from "node:fs";
import { build, createLogger, createServer } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import { typegen } from "../../src/vite/index.js";
import { openInBrowser } from "../forms/browser.js";
import { projectWithTypegen } from "../forms/project.js";
import { chromium } from "../support/chromium.js";
import { contents, eventually, read } from "../support/cli.js";
import { writeFiles } from "../support/generate.js";

const user = (type) => ({ "src/user.ts": `export interface User { age: ${type} }` });

function application(files = {}) {
  return projectWithTypegen({
    "tsconfig.json": '{ "compilerOptions": { "module": "preserve", "lib": ["es2022"], "types": [] } }',
    "index.html": '<main></main><script type="module" src="/main.js"></script>',
    "main.js": `import { isUser } from "./gen/user.schema";
      document.querySelector("main").textContent = "valid: " + isUser({ age: 7 });`,
    ...user("number"),
    ...files,
  });
}

function configOf(root, options = {}, logged = []) {
  const customLogger = { ...createLogger("silent"), warn: (line) => logged.push(line) };
  const plugins = [typegen({ inputs: "src", cache: false, ...options })];
  return { root, configFile: false, cacheDir: `${root}/.vite`, logLevel: "silent", customLogger, plugins };
}

const bundleOf = (root) => Object.values(contents(root, "dist/assets")).join();

describe("a build", () => {
  test("generates first, from Vite's root, and logs a warning", async () => {
    const root = application({ "src/keys.ts": "export type Keys<T> = keyof T;" });
    const logged = [];
    await build(configOf(root, {}, logged));
    expect(bundleOf(root)).toContain(".age");
    expect(logged).toEqual([expect.stringContaining("src/keys.ts:1:13 - warning: Keys is skipped")]);
  });

  test.each([
    ["an error", user("Nmber"), {}, /src\/user\.ts:1:30 - error: Cannot find the name "Nmber"/],
    ["a warning that is to fail", { "src/keys.ts": "export type Keys<T> = keyof T;" }, { failOnWarning: true }, /Keys/],
    ["a check of missing output", {}, { check: true }, /out of date/],
  ])("fails on %s", async (_, files, options, message) => {
    const root = application(files);
    await expect(build(configOf(root, options))).rejects.toThrow(message);
    expect(existsSync(`${root}/gen`)).toBe(false);
  });

  test("that watches takes an edit of a type", async () => {
    const root = application();
    const watcher = await build({ ...configOf(root), build: { watch: {} } });
    onTestFinished(() => watcher.close());
    await eventually(() => expect(bundleOf(root)).toContain(".age"));
    await eventually(() => {
      if (!read(root, "gen/user.schema.ts").includes("eleven")) writeFiles(root, user('"eleven"'));
      expect(bundleOf(root)).toContain("eleven");
    });
  });
});

test("options that make no sense are refused at once", () => {
  expect(() => typegen(["src"])).toThrow('typegen({ inputs: "src" })');
  expect(() => typegen({})).toThrow("at least one input");
});

test("a dev server goes on watching after a restart, and stops when it closes", async () => {
  const root = application();
  let reads = 0;
  const onProgress = ({ step }) => step === "read" && reads++;
  const server = await createServer({ ...configOf(root, { onProgress }), server: { middlewareMode: true, ws: false } });
  await server.restart();
  writeFiles(root, user('"eleven"'));
  await eventually(() => expect(read(root, "gen/user.schema.ts")).toContain("eleven"));
  await server.close();

  // Another watch shows when the edit has come round.
  const later = await createServer({
    ...configOf(root, { out: "later" }),
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => later.close());
  const before = reads;
  writeFiles(root, user('"twelve"'));
  await eventually(() => expect(read(root, "later/user.schema.ts")).toContain("twelve"));
  expect(reads).toBe(before);
});

test.runIf(chromium)("the dev server takes an edit, and shows an error until it is mended", async () => {
  const root = application({
    "vite.config.js":
      'import { typegen } from "typegen/vite"; export default { plugins: [typegen({ inputs: "src" })] };',
  });
  const { page, close } = await openInBrowser(root);
  onTestFinished(close);
  const overlay = page.locator("vite-error-overlay .message-body");
  await page.goto("/");
  await page.getByText("valid: true").waitFor();

  writeFiles(root, user("string"));
  await page.getByText("valid: false").waitFor();

  writeFiles(root, user("strng"));
  expect(await overlay.textContent()).toContain('src/user.ts:1:30 - error: Cannot find the name "strng"');
  await page.reload();
  expect(await overlay.textContent()).toContain("strng");

  writeFiles(root, user("string"));
  await overlay.waitFor({ state: "detached" });
  await page.getByText("valid: false").waitFor();
});
