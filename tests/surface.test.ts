import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as builder from "../src/builder/index.js";
import * as main from "../src/index.js";
import * as sample from "../src/sample/index.js";
import * as validate from "../src/validate/index.js";
import * as vite from "../src/vite/index.js";
import { generateIn, load, repository, temporaryProject } from "./support/generate.js";

const namesOf = (module) => Object.getOwnPropertyNames(module).sort();

function flagsOf(...command) {
  const help = execFileSync(process.execPath, [join(repository, "bin/typegen.js"), ...command, "--help"], {
    encoding: "utf8",
  });
  return [...help.matchAll(/^ {2}((?:-\w, )?--[\w-]+)/gm)].map(([, flag]) => flag).sort();
}

// Programs are written against these names. One may be added; none may go.
test("the public surface", async () => {
  const folder = temporaryProject({ "src/user.ts": "export interface User { id: number }" });
  await generateIn(folder);
  const generated = await load(folder, "gen/user.schema.ts");
  const surface = {
    typegen: namesOf(main),
    "typegen/validate": namesOf(validate),
    "typegen/builder": namesOf(builder),
    "typegen/sample": namesOf(sample),
    "typegen/vite": namesOf(vite),
    Type: namesOf(builder.Type),
    flags: flagsOf(),
    "flags of inspect": flagsOf("inspect"),
    "generated module": namesOf(generated).filter((name) => !name.startsWith("_")),
    Schema: namesOf(generated.UserSchema),
    "_typegen/index": namesOf(await load(folder, "gen/_typegen/index.ts")),
  };
  const lines = Object.entries(surface).flatMap(([part, names]) => names.map((name) => `${part}: ${name}\n`));
  await expect(lines.join("")).toMatchFileSnapshot("surface.golden");
});
