import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { repository, temporaryFolder } from "../support/generate.js";

/** A project with this repository's dev dependencies, and with the built typegen among them. */
export function projectWithTypegen(files) {
  const folder = temporaryFolder({ "package.json": '{ "type": "module" }', ...files });
  const link = (target, name) => symlinkSync(target, join(folder, "node_modules", name), "junction");
  mkdirSync(join(folder, "node_modules"));
  for (const name of readdirSync(join(repository, "node_modules"))) {
    if (!name.startsWith(".")) link(join(repository, "node_modules", name), name);
  }
  link(repository, "typegen");
  return folder;
}
