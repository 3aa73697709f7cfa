import type { Diagnostic, Position, RunNote } from "../common/diagnostic.js";
import { relative } from "../sources/paths.js";
import { type Colors, printable } from "./terminal.js";

const FRAME_WIDTH = 110;

export function formatDiagnostic(diagnostic: Diagnostic, cwd: string, colors: Colors): string {
  const { severity, position, trail = [] } = diagnostic;
  const paint = severity === "error" ? colors.red : colors.yellow;
  const place = position && `${printable(relative(cwd, position.fileName))}:${position.line}:${position.column}`;
  const text = sentencesOf(diagnostic);
  const lines = [`${place ? `${colors.cyan(place)} - ` : ""}${colors.bold(paint(severity))}: ${text}`];
  if (position) lines.push("", ...codeFrame(position, paint, colors));
  if (trail.length > 1) lines.push(colors.dim(`  reached through ${printable(trail.join(" > "))}`));
  return `${lines.join("\n")}\n${position ? "\n" : ""}`;
}

export function formatNote(note: RunNote, colors: Colors): string {
  return `${colors.bold(colors.cyan("note"))}: ${sentencesOf(note)}\n`;
}

function sentencesOf({ message, hint }: RunNote): string {
  return printable(hint ? `${message}${/[.?!]$/.test(message) ? "" : "."} ${hint}` : message);
}

/** A long line is cut down to the part around the fault. */
function codeFrame({ line, column, length, lineText }: Position, paint: Colors["red"], colors: Colors): string[] {
  const start = column > FRAME_WIDTH - 20 ? column - 40 : 0;
  const shown = printable(lineText.slice(start, start + FRAME_WIDTH));
  const [before, after] = [start > 0 ? "…" : "", lineText.length > start + FRAME_WIDTH ? "…" : ""];
  const offset = column - 1 - start;
  const underline = "~".repeat(Math.max(1, Math.min(length, shown.length - offset)));
  return [
    `  ${colors.dim(`${line} |`)} ${before}${shown}${after}`,
    `  ${colors.dim(`${" ".repeat(String(line).length)} |`)} ${" ".repeat(before.length + offset)}${paint(underline)}`,
  ];
}
