import type { Diagnostic, PackageNote } from "../common/diagnostic.js";

const MOST_NAMES = 5;
const MOST_REPEATS = 20;

/** The warnings to show: with `verbose` all of them, else one for each package that has several, and no flood. */
export function shownWarnings(warnings: readonly Diagnostic[], verbose = false): Diagnostic[] {
  if (verbose) return [...warnings];
  const shown = warnings.filter((warning) => !warning.verbose);
  const notesOf = (name: string) => shown.flatMap(({ inPackage }) => (inPackage?.name === name ? [inPackage] : []));
  const packages = new Set(shown.flatMap(({ inPackage }) => inPackage?.name ?? []));
  const summed = new Set([...packages].filter((name) => notesOf(name).length > 1));
  const others = shown.filter(({ inPackage }) => !inPackage || !summed.has(inPackage.name));
  return [...withoutFlood(others), ...[...summed].sort().map((name) => summaryOf(name, notesOf(name)))];
}

/** Generated types may have the same foreign tag on hundreds of properties. */
function withoutFlood(warnings: Diagnostic[]): Diagnostic[] {
  const counts = new Map<string, number>();
  const first = warnings.filter(({ message }) => {
    const count = (counts.get(message) ?? 0) + 1;
    counts.set(message, count);
    return count <= MOST_REPEATS;
  });
  const rest = [...counts].filter(([, count]) => count > MOST_REPEATS);
  const hint = "--verbose lists each.";
  const sum = ([message, count]: [string, number]): Diagnostic => {
    return { severity: "warning", message: `In ${count} places in all: ${message}`, hint };
  };
  return [...first, ...rest.map(sum)];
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
