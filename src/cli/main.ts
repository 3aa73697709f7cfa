import { CommanderError } from "commander";
import { UsageError } from "../common/failure.js";
import { settingsOf } from "../project/options.js";
import { absolute } from "../sources/paths.js";
import { runGenerate, runInspect, runWatch } from "./commands.js";
import { type CommandHandler, createProgram, refuseFlagsAsValues } from "./program.js";
import { printDiagnostics, showProgress } from "./report.js";
import { recoverArguments, shellTrapWarning } from "./shell-trap.js";
import { showStatus } from "./terminal.js";

/** Runs the command line and returns its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  const cwd = absolute(".");
  const written = recoverArguments(cwd, args, process.env);
  let exitCode = 0;

  const action: CommandHandler = async (command, inputs, flags) => {
    settingsOf({ ...flags, inputs });
    if (flags.jsonSchemaTarget && flags.jsonSchema === undefined) {
      throw new UsageError("--json-schema-target needs --json-schema <dir>.");
    }
    const trap = written ? undefined : shellTrapWarning(cwd, inputs);
    if (trap && (flags.failOnWarning || !flags.quiet)) printDiagnostics([trap], cwd);
    if (trap && flags.failOnWarning) {
      exitCode = 1;
      return;
    }
    if (command === "generate" && !flags.quiet) showProgress({ step: "read" });
    const run = command === "inspect" ? runInspect : flags.watch ? runWatch : runGenerate;
    exitCode = await run({ ...flags, inputs, cwd });
  };

  try {
    const program = createProgram(action);
    refuseFlagsAsValues(program, written ?? args);
    await program.parseAsync(written ?? args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!(error instanceof UsageError)) throw error;
    showStatus("");
    printDiagnostics([{ severity: "error", message: error.message }], cwd);
    return 2;
  }
}
