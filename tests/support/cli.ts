import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import glob from "fast-glob";
import { onTestFailed, onTestFinished, vi } from "vitest";
import { repository } from "./generate.js";

export const BIN = join(repository, "bin/typegen.js");

/** The environment of a user's terminal: nothing from the npm script or the CI that runs the tests. */
export function plainEnvironment(extra = {}) {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(lifecycle|package)_|(NO|FORCE)_COLOR$)/.test(name),
  );
  return { ...Object.fromEntries(kept), ...extra };
}

export function run(cwd, command, args, env = {}) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env: plainEnvironment(env), encoding: "utf8" });
  return { status, stdout, stderr };
}

/** Runs the built command. */
export function typegen(cwd, args, env = {}) {
  return run(cwd, process.execPath, [BIN, ...args], env);
}

/** Starts the built command, and stops it when the test ends. */
export function startTypegen(cwd, args) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: plainEnvironment() });
  const running = { child, output: "", exited: new Promise((resolve) => child.on("close", resolve)) };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      running.output += text;
    });
  }
  onTestFailed(() => console.error(running.output));
  onTestFinished(() => void child.kill("SIGKILL"));
  return running;
}

/** Waits until the assertions hold. */
export function eventually(assertions) {
  return vi.waitFor(assertions, { timeout: 60_000, interval: 10 });
}

export function read(folder, name) {
  return readFileSync(join(folder, name), "utf8");
}

/** The text of every file under a folder, by its relative path. */
export function contents(folder, name = "gen") {
  const top = join(folder, name);
  // A watch may be removing an emptied folder just now, which a glob takes in its stride.
  const files = glob.sync("**", { cwd: top, dot: true }).sort();
  return Object.fromEntries(files.map((path) => [path, read(top, path)]));
}

/** The files of an output folder, without the helpers. */
export function modules(folder, name = "gen") {
  return Object.keys(contents(folder, name)).filter((path) => !path.startsWith("_typegen/"));
}
