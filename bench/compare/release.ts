/** The release that the working tree is compared with. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const RELEASE = "b795691";
export const repository = fileURLToPath(new URL("../..", import.meta.url));
/** Git ignores it, and it may be deleted at any time. */
export const scratch = join(repository, ".scratch/compare");

/** The folder of the release, which the first call unpacks from git and builds. */
export function builtRelease(): string {
  const folder = join(scratch, RELEASE);
  if (existsSync(folder)) return folder;
  const draft = `${folder}.draft`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  const input = execFileSync("git", ["archive", RELEASE], { cwd: repository, maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x"], { cwd: draft, input });
  symlinkSync(join(repository, "node_modules"), join(draft, "node_modules"), "junction");
  for (const script of ["node_modules/typescript-7/bin/tsc", "scripts/after-build.js"]) {
    execFileSync(process.execPath, [script], { cwd: draft, stdio: "inherit" });
  }
  renameSync(draft, folder);
  return folder;
}
