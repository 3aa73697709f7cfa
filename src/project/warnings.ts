import type { Diagnostic, PackageNote } from "../common/diagnostic.js";

const MOST_NAMES = 5;

/** The warnings to show: with `verbose` all of them, else one for each package that has several. */
export function shownWarnings(warnings: readonly Diagnostic[], verbose = false): Diagnostic[] {
  if (verbose) return [...warnings];
  const shown = warnings.filter((warning) => !warning.verbose);
  const notesOf = (name: string) => shown.flatMap(({ inPackage }) => (inPackage?.name === name ? [inPackage] : []));
  const packages = new Set(shown.flatMap(({ inPackage }) => inPackage?.name ?? []));
  const summed = new Set([...packages].filter((name) => notesOf(name).length > 1));
  const others = shown.filter(({ inPackage }) => !inPackage || !summed.has(inPackage.name));
  return [...others, ...[...summed].sort().map((name) => summaryOf(name, notesOf(name)))];
}

function summaryOf(name: string, notes: PackageNote[]): Diagnostic {
  const sentences: string[] = [];
  const hints: string[] = [];
  const [skipped, unknown] = [namesWith(notes, "skipped"), namesWith(notes, "unknown")];
  if (skipped) {
    sentences.push(`These types cannot be checked at run time, and are skipped: ${skipped}.`);
    hints.push("Re-export only the types that you check, or leave the others out with --symbols.");
  }
  if (unknown) {
    sentences.push(`These do not resolve, so their values are not checked: ${unknown}.`);
    hints.push("To have them checked, install what is missing.");
  }
  const hint = `${hints.join(" ")} --verbose lists each.`;
  return { severity: "warning", message: `In the package ${name}: ${sentences.join(" ")}`, hint };
}

function namesWith(notes: PackageNote[], outcome: PackageNote["outcome"]): string {
  const names = [...new Set(notes.filter((note) => note.outcome === outcome).map(({ subject }) => subject))];
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "";
  return names.slice(0, MOST_NAMES).join(", ") + more;
}
