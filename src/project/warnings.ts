import { type Diagnostic, type PackageNote, type RunNote, UNCALLED_HINT } from "../common/diagnostic.js";
import { relative } from "../sources/paths.js";

const MOST_NAMES = 5;
const MOST_REPEATS = 20;

/** The warnings to show: with `verbose` all of them, else each cause once, and no flood. */
export function shownWarnings(warnings: readonly Diagnostic[], verbose = false): Diagnostic[] {
  return (verbose ? warnings : summedUp(warnings.filter((warning) => !warning.verbose))).map(withWayToSilence);
}

function summedUp(warnings: Diagnostic[]): Diagnostic[] {
  const notesOf = (name: string) => warnings.flatMap(({ inPackage }) => (inPackage?.name === name ? [inPackage] : []));
  const packages = new Set(warnings.flatMap(({ inPackage }) => inPackage?.name ?? []));
  // What a package's author must mend is said of the package, even if it is one tag.
  const isSummed = (notes: PackageNote[]) => notes.length > 1 || notes[0]?.outcome === "uncalled";
  const summed = new Set([...packages].filter((name) => isSummed(notesOf(name))));
  const others = warnings.filter(({ inPackage, inferred }) => !inferred && !(inPackage && summed.has(inPackage.name)));
  return [
    ...withoutFlood(others),
    ...summaryOfInferred(warnings.filter(({ inferred }) => inferred)),
    ...[...summed].sort().map((name) => summaryOf(name, notesOf(name))),
  ];
}

function withWayToSilence(warning: Diagnostic): Diagnostic {
  const { topic, hint } = warning;
  return topic
    ? { ...warning, hint: `${hint}${hint?.endsWith("\n") ? "" : " "}To silence this, add --silence ${topic}.` }
    : warning;
}

function summaryOfInferred(warnings: Diagnostic[]): Diagnostic[] {
  const [first] = warnings;
  if (!first || warnings.length === 1) return warnings;
  const types = warnings.flatMap(({ inferred }) => inferred ?? []);
  const libraries = [...new Set(types.map(({ library }) => library))].join(" and ");
  const names = someOf(types.map(({ name }) => name));
  const message = `These are inferred from schemas of ${libraries}, so they are checked without those schemas' rules: ${names}.`;
  return [{ severity: "warning", message, hint: `${first.hint} --verbose lists each.`, topic: "schema-rules" }];
}

/** One for each file of another tool's in which exports are skipped. */
export function notesOnToolsFiles(warnings: readonly Diagnostic[], cwd: string): RunNote[] {
  const skipped = warnings.flatMap(({ toolsExport }) => toolsExport ?? []);
  return [...new Set(skipped.map(({ fileName }) => fileName))].sort().map((file) => {
    const names = someOf(skipped.filter(({ fileName }) => fileName === file).map(({ name }) => name));
    const message = `In ${relative(cwd, file)}, which another tool writes, these types cannot be checked at run time, and are skipped: ${names}.`;
    return { message, hint: "--verbose says why." };
  });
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
  const [skipped, unknown, uncalled] = (["skipped", "unknown", "uncalled"] as const).map((outcome) =>
    someOf(notes.filter((note) => note.outcome === outcome).map(({ subject }) => subject)),
  );
  if (skipped) {
    sentences.push(`These types cannot be checked at run time, and are skipped: ${skipped}.`);
    hints.push("Re-export only the types that you check, or leave the others out with --symbols.");
  }
  if (unknown) {
    sentences.push(`These do not resolve, so their values are not checked: ${unknown}.`);
    hints.push("To have them checked, install what is missing.");
  }
  if (uncalled) {
    sentences.push(`These name a function that cannot be reached, so they have no effect: ${uncalled}.`);
    hints.push(UNCALLED_HINT);
  }
  const hint = `${hints.join(" ")} --verbose lists each.`;
  const message = `In the package ${name}: ${sentences.join(" ")}`;
  return { severity: "warning", message, hint, ...(uncalled && { topic: "package-rules" }) };
}

function someOf(all: string[]): string {
  const names = [...new Set(all)];
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "";
  return names.slice(0, MOST_NAMES).join(", ") + more;
}
