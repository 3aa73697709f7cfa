// Installs the packed typegen in each application, with the configuration that its framework's scaffold wrote,
// and runs its `verify` script: generate, lint, build, test. Usage: node bench/apps/run.js [next] [nest] [nest-11]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };
const npm = (cwd, args, stdio = "inherit") => execFileSync("npm", args, { cwd, env, stdio, encoding: "utf8" });

const packs = mkdtempSync(join(tmpdir(), "typegen-apps-"));
try {
  const packed = npm(
    join(here, "../.."),
    ["pack", "--ignore-scripts", "--silent", "--pack-destination", packs],
    "pipe",
  );
  const tarball = join(packs, packed.trim().split("\n").at(-1));
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : ["next", "nest", "nest-11"]) {
    npm(join(here, name), ["install", "--no-save", "--ignore-scripts", "--no-audit", "--no-fund", tarball]);
    npm(join(here, name), ["run", "verify"]);
    console.log(`${name}: passed`);
  }
} finally {
  rmSync(packs, { recursive: true });
}
