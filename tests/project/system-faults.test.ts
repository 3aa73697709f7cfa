import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { generate, watch } from "../../src/index.js";
import { requireInputs } from "../../src/project/inputs.js";
import { contents, eventually, modules, read } from "../support/cli.js";
import { generateIn, temporaryFolder, temporaryProject, writeFiles } from "../support/generate.js";

/** Makes a function of the file system throw this code whenever `fails` says so. */
function failing(name, code, fails) {
  const original = fs[name];
  const spy = vi.spyOn(fs, name).mockImplementation((...args) => {
    if (fails(...args))
      throw Object.assign(new Error(`${code}: refused, ${name} '${args[0]}'`), { code, syscall: name });
    return original(...args);
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
}

describe("a file that cannot be replaced", () => {
  async function edited() {
    const cwd = temporaryProject(
      Object.fromEntries(["a", "gone", "z"].map((name) => [`src/${name}.ts`, "export type T = 1;"])),
    );
    await generateIn(cwd);
    fs.rmSync(`${cwd}/src/gone.ts`);
    writeFiles(cwd, Object.fromEntries(["a", "new/b", "z"].map((name) => [`src/${name}.ts`, "export type T = 2;"])));
    return cwd;
  }

  test("is tried again", async () => {
    const cwd = await edited();
    let refusals = 2;
    failing("renameSync", "EPERM", (_, to) => to.endsWith("z.schema.ts") && refusals-- > 0);
    expect(generate({ cwd, inputs: "src" }).success).toBe(true);
    expect(modules(cwd)).toEqual(["a.schema.ts", "new/b.schema.ts", "z.schema.ts"]);
  });

  test("has the others put back", async () => {
    const cwd = await edited();
    const before = contents(cwd);
    failing("renameSync", "EBUSY", (_, to) => to.endsWith("z.schema.ts"));
    const diagnostics = [{ severity: "error", message: expect.stringContaining("EBUSY") }];
    expect(generate({ cwd, inputs: "src" })).toMatchObject({ success: false, files: [], diagnostics });
    expect(contents(cwd)).toEqual(before);
    expect(fs.existsSync(`${cwd}/gen/new`)).toBe(false);
  });

  test("names those that could not be put back either", async () => {
    const cwd = await edited();
    let renames = 0;
    failing("renameSync", "EIO", () => ++renames > 2);
    const { files, diagnostics } = generate({ cwd, inputs: "src" });
    expect(files).toEqual([
      { path: `${cwd}/gen/a.schema.ts`, status: "updated" },
      { path: `${cwd}/gen/gone.schema.ts`, status: "removed" },
    ]);
    expect(diagnostics[1].message).toContain("gen/a.schema.ts (updated), gen/gone.schema.ts (removed).");
    expect(modules(cwd)).toEqual(["a.schema.ts", "z.schema.ts"]);
  });
});

test("a folder that cannot be read stops a run only when its files are wanted", () => {
  const cwd = temporaryFolder({ "src/a.ts": "", "src/db/data/b.ts": "", "src/__tests__/data/c.ts": "" });
  failing("readdirSync", "EACCES", (folder) => String(folder).endsWith("/data"));
  for (const exclusion of ["!src/db", "!src/db/data", "!**/data", "!**/data/**", "!src/db/**/*.ts"]) {
    expect(requireInputs(cwd, ["src", exclusion]).files).toEqual([`${cwd}/src/a.ts`]);
  }
  expect(() => requireInputs(cwd, ["src", "!**/b.ts"])).toThrow("EACCES");
});

test.each(["ENOSPC", "EMFILE"])("a watch that meets %s warns, and still sees every change", async (code) => {
  const cwd = temporaryProject({ "src/deep/a.ts": "export type A = 1;" });
  failing("watch", code, (path) => String(path).includes("/src/deep"));
  const watcher = watch({ cwd, inputs: "src" });
  onTestFinished(() => watcher.close());
  const warned = [{ severity: "warning", message: expect.stringContaining(code) }];
  await eventually(() => expect(watcher.diagnostics).toMatchObject(warned));
  writeFiles(cwd, { "src/deep/b.ts": "export type B = 1;", "src/deep/a.ts": "export type Edited = 1;" });
  await eventually(() => expect(modules(cwd)).toEqual(["deep/a.schema.ts", "deep/b.schema.ts"]));
  expect(read(cwd, "gen/deep/a.schema.ts")).toContain("isEdited");
  expect(watcher).toMatchObject({ success: true, diagnostics: warned });
});

describe("a draft", () => {
  const options = { inputs: "src", jsonSchema: "json" };
  const project = () =>
    temporaryFolder({
      "package.json": "{}",
      "tsconfig.json": '{ "compilerOptions": { "noLib": true } }',
      "src/a.ts": "export type A = 1;",
    });
  const draftsIn = (cwd) => Object.keys(contents(cwd, ".")).filter((name) => name.endsWith(".tmp"));

  test.each(["gen", "gen/_typegen", "gen/emptied", "json"])(
    "that a killed run left in %s goes at the next run",
    (at) => {
      const cwd = project();
      generate({ cwd, ...options });
      const draft = `${at}/.typegen-${spawnSync(process.execPath, ["-e", ""]).pid}-0.tmp`;
      writeFiles(cwd, { [draft]: read(cwd, "gen/a.schema.ts") });
      expect(generate({ cwd, ...options, check: true }).success).toBe(true);
      expect(draftsIn(cwd)).toEqual([draft]);
      generate({ cwd, ...options });
      expect([draftsIn(cwd), fs.existsSync(`${cwd}/gen/emptied`)]).toEqual([[], false]);
    },
  );

  test("stays while its writer runs, unless it is so old that the id is another's", () => {
    const cwd = project();
    const draft = `gen/.typegen-${process.ppid}-0.tmp`;
    writeFiles(cwd, { [draft]: "" });
    for (const _ of [1, 2]) generate({ cwd, ...options });
    expect(draftsIn(cwd)).toEqual([draft]);
    fs.utimesSync(`${cwd}/${draft}`, 0, 0);
    generate({ cwd, ...options });
    expect(draftsIn(cwd)).toEqual([]);
  });
});
