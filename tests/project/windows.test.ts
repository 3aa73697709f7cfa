import { win32 } from "node:path";
import { afterAll, expect, test, vi } from "vitest";

// A mapped drive comes to the same: its real path is the network path.
const FILES = ["//server/share/package.json", "//server/share/app/tsconfig.json", "C:/app/tsconfig.json"];
const statSync = (path) => (FILES.includes(path) ? { isFile: () => true } : undefined);

vi.resetModules();
vi.doMock("node:path", () => ({ ...win32, default: win32 }));
vi.doMock("node:fs", () => ({
  statSync,
  readdirSync: () => [],
  realpathSync: {},
  readFileSync: () => Buffer.from("{}"),
}));
const paths = await import("../../src/sources/paths.js");
const { createTsconfigFinder } = await import("../../src/sources/tsconfig.js");
const { specifier } = await import("../../src/project/output/specifiers.js");
vi.doUnmock("node:path");
vi.doUnmock("node:fs");
afterAll(() => vi.resetModules());

test.each(["//server/share/app", "C:/app"])("the tsconfig in %s is found, and imports stay relative", (app) => {
  const source = paths.absolute(app.replaceAll("/", "\\"), "src\\shop\\order.ts");
  expect(source).toBe(`${app}/src/shop/order.ts`);
  const tsconfig = createTsconfigFinder().nearest(source);
  expect(tsconfig).toMatchObject({ fileName: `${app}/tsconfig.json`, folders: [app], diagnostics: [] });
  expect(specifier(`${app}/gen/shop/order.schema.ts`, source, { extension: "js" })).toBe("../../src/shop/order.js");
});

test("the way up ends at the share", () => {
  expect(paths.ancestors("//server/share/app")).toEqual(["//server/share/app", "//server/share/"]);
  expect(paths.packageFolder("//server/share/app/src")).toBe("//server/share/");
  expect(paths.commonFolder(["//server/share/a/x.ts", "//server/share/b/y.ts"])).toBe("//server/share/");
  expect(createTsconfigFinder().nearest("//server/share/other/a.ts")).toBeUndefined();
});
