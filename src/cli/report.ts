import { isDeepStrictEqual } from "node:util";
import { formatBytes } from "../common/bytes.js";
import type { Diagnostic } from "../common/diagnostic.js";
import { isError } from "../common/failure.js";
import type { Progress } from "../project/build/batch.js";
import type { GenerateResult } from "../project/generate.js";
import type { OutputFile } from "../project/output/write.js";
import { relative } from "../sources/paths.js";
import { formatDiagnostic, formatNote } from "./diagnostics.js";
import type { Invocation } from "./program.js";
import { colorsFor, counted, printable, showStatus } from "./terminal.js";

const STEPS = { read: "Reading the sources", extract: "Resolving types", compile: "Compiling", write: "Writing" };
const CHECK_LABELS = { created: "missing", updated: "stale", removed: "left over" };

export function showProgress(progress: Progress): void {
  const count = progress.step === "compile" ? ` ${progress.done + 1}/${progress.total}` : "";
  showStatus(`${STEPS[progress.step]}${count}…`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[], cwd: string): void {
  const colors = colorsFor(process.stderr);
  for (const diagnostic of diagnostics) process.stderr.write(formatDiagnostic(diagnostic, cwd, colors));
}

/** A warning that the last good result had too is only counted, and notes are told with the first alone. */
export function printResult(
  result: GenerateResult,
  milliseconds: number,
  invocation: Invocation,
  last?: GenerateResult,
): void {
  const { cwd, quiet, failOnWarning, check, watch } = invocation;
  const isNews = (warning: Diagnostic) =>
    !quiet && !last?.diagnostics.some((shown) => isDeepStrictEqual(shown, warning));
  printDiagnostics(
    result.diagnostics.filter((diagnostic) => isError(diagnostic) || failOnWarning || isNews(diagnostic)),
    cwd,
  );
  const stream = result.success ? process.stdout : process.stderr;
  const { red, green, dim } = colorsFor(stream);
  const clock = watch ? dim(`${new Date().toTimeString().slice(0, 8)} `) : "";
  const time = milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
  if (result.success) {
    if (quiet) return;
    if (!last) for (const note of result.notes) stream.write(formatNote(note, colorsFor(stream)));
    stream.write(
      `${clock}${green("✓")} ${success(result, invocation)} ${dim(`in ${time} (${formatBytes(result.bytes)})`)}\n`,
    );
  } else if (check && result.files.length > 0) {
    const faults = result.files.flatMap(({ path, status }) =>
      status === "unchanged" ? [] : [`  ${red(CHECK_LABELS[status].padEnd(9))}  ${printable(relative(cwd, path))}\n`],
    );
    stream.write(
      `${faults.join("")}${red("✗")} ${counted(faults.length, "file")} out of date. Run typegen without --check.\n`,
    );
  } else {
    const errors = result.diagnostics.filter(isError).length;
    const cause =
      errors > 0
        ? counted(errors, "error")
        : `${counted(result.diagnostics.length, "warning")} under --fail-on-warning`;
    const untouched = watch ? "The output stays as it was; waiting for a change." : "Nothing was written.";
    const outcome = result.files.length > 0 ? `${counted(result.files.length, "file")} changed.` : untouched;
    stream.write(`${clock}${red("✗")} ${cause}. ${outcome}\n`);
  }
}

function success(
  { types, modules, files, diagnostics }: GenerateResult,
  { cwd, out, jsonSchema, check }: Invocation,
): string {
  const folders = [...new Set([out, jsonSchema ?? out])].join(" and ");
  const warnings = diagnostics.length > 0 ? `, ${counted(diagnostics.length, "warning")}` : "";
  const outcome = (!check && changes(files, cwd)) || "up to date";
  return `${counted(types, "type")} in ${counted(modules, "module")} → ${folders}: ${outcome}${warnings}`;
}

/** Names the file when there is just one, as after most edits. */
function changes(files: readonly OutputFile[], cwd: string): string {
  const isHelper = ({ path }: OutputFile) => path.includes("/_typegen/");
  const listed = ([first, ...rest]: OutputFile[]): string[] => {
    if (!first) return [];
    return [rest.length > 0 ? counted(rest.length + 1, "file") : printable(relative(cwd, first.path))];
  };
  const changed = files.filter(({ status }) => status !== "unchanged");
  const own = changed.filter((file) => !isHelper(file));
  const written = listed(own.filter(({ status }) => status !== "removed"));
  if (changed.some(isHelper)) written.push("the helpers");
  const removed = listed(own.filter(({ status }) => status === "removed"));
  const told = (verb: string, names: string[]) => (names.length > 0 ? [`${verb} ${names.join(" and ")}`] : []);
  return [...told("wrote", written), ...told("removed", removed)].join(", ");
}
