import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import glob from "fast-glob";
import { expect, test } from "vitest";
import { generateIn, repository, temporaryProject } from "./support/generate.js";
import { typeErrors } from "./support/tsc.js";

const pages = ["README.md", ...glob.sync("docs/*.md", { cwd: repository }).sort()].map((name) => ({
  name,
  text: readFileSync(join(repository, name), "utf8"),
}));

/** A block that starts with a path in a comment is a file of that page's example project. */
function filesOf(text) {
  const blocks = [...text.matchAll(/^```tsx?\n\/\/ (\S+\.tsx?)\n(.*?)^```/gms)];
  const files = {};
  for (const [, path, code] of blocks) {
    expect(files, `${path} is written twice`).not.toHaveProperty([path]);
    files[path] = code;
  }
  return files;
}

const ENTRIES = {
  typegen: "index",
  "typegen/builder": "builder/index",
  "typegen/validate": "validate/index",
  "typegen/sample": "sample/index",
  "typegen/vite": "vite/index",
};
const pathsTo = (extension) =>
  Object.fromEntries(
    Object.entries(ENTRIES).map(([name, path]) => [name, [join(repository, "dist/src", path + extension)]]),
  );

/** Only the example is compiled. Node loads the built package and the libraries as they are, which is far quicker. */
async function runExample(folder, program) {
  const resolve = ({ path }) => ({
    path: path in ENTRIES ? pathToFileURL(pathsTo(".js")[path][0]).href : path,
    external: true,
  });
  const packages = { name: "packages", setup: (it) => it.onResolve({ filter: /^[\w@]/ }, resolve) };
  const outfile = join(folder, `${program}.mjs`);
  await build({ entryPoints: [join(folder, program)], outfile, bundle: true, format: "esm", plugins: [packages] });
  await promisify(execFile)(process.execPath, [outfile], { cwd: folder });
}

test.each(pages.filter(({ text }) => Object.keys(filesOf(text)).length > 0))(
  "the examples of $name run",
  async ({ text }) => {
    const files = filesOf(text);
    const compilerOptions = {
      strict: true,
      module: "nodenext",
      target: "es2022",
      types: ["node"],
      jsx: "react-jsx",
      experimentalDecorators: true,
      paths: pathsTo(".js"),
    };
    const folder = temporaryProject({ "tsconfig.json": JSON.stringify({ compilerOptions }), ...files });
    const programs = Object.keys(files).filter((path) => !path.startsWith("src/"));
    if (programs.length < Object.keys(files).length)
      await generateIn(folder, files["src/codecs.ts"] && { codecs: "src/codecs.ts" });

    const relaxed = {
      lib: ["es2023", "dom"],
      noUnusedLocals: false,
      noUnusedParameters: false,
      erasableSyntaxOnly: false,
    };
    const options = {
      ...compilerOptions,
      ...relaxed,
      exactOptionalPropertyTypes: false,
      noPropertyAccessFromIndexSignature: false,
    };
    expect(
      typeErrors(folder, {
        include: Object.keys(files),
        compilerOptions: { ...options, declaration: false, paths: pathsTo(".d.ts") },
      }),
    ).toEqual([]);
    for (const program of programs) await runExample(folder, program);
  },
);

test.each(pages)("the links of $name lead somewhere", ({ name, text }) => {
  const targets = [...text.replace(/```.*?```|`[^`\n]*`/gs, "").matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(
    ([, target]) => target,
  );
  expect(targets.filter((target) => !existsSync(join(repository, dirname(name), target)))).toEqual([]);
});

test("the README's example runs", async () => {
  const { stdout } = await promisify(execFile)("npm", ["run", "--silent", "example"], { cwd: repository });
  expect(stdout).toContain("accepted: true");
  expect(stdout).toContain("refused: items.0.qty expected at least 1");
  expect(stdout).toContain("123456789012345678901234567890n");
});
