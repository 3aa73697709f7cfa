import { extractModules } from "../../src/extract/index.js";
import { openProject } from "../../src/project/open.js";
import { generateIn, load, temporaryProject, writeFiles } from "../support/generate.js";

/** Each source is a file of one project, and exports `Subject`. Returns their schemas, and the diagnostics. */
export async function subjectsOf(sources, { files = {}, ...options } = {}) {
  const folder = temporaryProject({ ...asFiles(sources), ...files });
  const { diagnostics } = await generateIn(folder, options);
  const exports = sources.map((_, at) => `export { SubjectSchema as s${at} } from "./gen/case${at}.schema.js";`);
  writeFiles(folder, { "all.ts": exports.join("\n") });
  const all = await load(folder, "all.ts");
  return { schemas: sources.map((_, at) => all[`s${at}`]), diagnostics, folder };
}

/** The diagnostics of each source, which is a file of one project. */
export function diagnosticsOf(texts, options = {}) {
  const { sources, inputs, baseDir } = openProject({ cwd: temporaryProject(asFiles(texts)), files: ["src"] });
  const { diagnostics } = extractModules(sources, { inputs, baseDir, tags: true, ...options });
  return texts.map((_, at) => diagnostics.filter(({ position }) => position?.fileName.endsWith(`/case${at}.ts`)));
}

function asFiles(sources) {
  return Object.fromEntries(sources.map((source, at) => [`src/case${at}.ts`, source]));
}

/** `Subject` as an alias under a comment. */
export const alias = (doc, type) => `/** ${doc} */\nexport type Subject = ${type};\n`;

/** `Subject` with one property, `a`, under a comment. */
export const property = (doc, type) => `export interface Subject {\n/** ${doc} */\na: ${type};\n}\n`;
