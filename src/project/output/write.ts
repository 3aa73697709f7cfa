import { lstatSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import type { Diagnostic } from "../../common/diagnostic.js";
import { ProjectError } from "../../common/failure.js";
import { isInside, parent, relative } from "../../sources/paths.js";
import { readText } from "../../sources/text.js";
import { originOf } from "./header.js";

export interface OutputFile {
  /** Absolute, with forward slashes. */
  path: string;
  /** What the run did to the file, or under `check` what it would do. */
  status: "created" | "updated" | "unchanged" | "removed";
}

/** The text that each file should have; null for a file of ours that should go. */
export type OutputPlan = Map<string, string | null>;

/** Throws when a file that is not ours is in the way. Line ends and byte-order marks make no difference. */
export function compare(plan: OutputPlan, cwd: string): OutputFile[] {
  const refusals: Diagnostic[] = [];
  const files = [...plan.keys()].sort().map((path): OutputFile => {
    const text = plan.get(path);
    if (text === null) return { path, status: "removed" };
    if (!lstatSync(path, { throwIfNoEntry: false })) return { path, status: "created" };
    if (readText(path) === text) return { path, status: "unchanged" };
    if (!originOf(path)) {
      const message = `${relative(cwd, path)} is in the way: it has no @generated header from typegen, so it is not overwritten.`;
      refusals.push({ severity: "error", message, hint: "Move or delete it, or write to another folder." });
    }
    return { path, status: "updated" };
  });
  if (refusals.length > 0) throw new ProjectError(refusals);
  return files;
}

const DRAFT = /^\.typegen-(\d+)-\d+\.tmp$/;

/** Every new text is on the disk before any file is replaced, so a full disk changes nothing. */
export function apply(plan: OutputPlan, files: readonly OutputFile[], roots: readonly string[]): void {
  const drafts = files
    .filter(({ status }) => status === "created" || status === "updated")
    .map(({ path }, index) => ({ path, draft: `${parent(path)}/.typegen-${process.pid}-${index}.tmp` }));
  const removed = files.filter(({ status }) => status === "removed").map(({ path }) => path);
  const folders = new Set(drafts.map(({ path }) => parent(path)));
  try {
    for (const folder of folders) {
      mkdirSync(folder, { recursive: true });
      removeAbandonedDrafts(folder);
    }
    for (const { path, draft } of drafts) writeFileSync(draft, plan.get(path) ?? "");
    // Removing comes first, for a file whose name changed only in letter case.
    for (const path of removed) rmSync(path, { force: true });
    for (const { path, draft } of drafts) renameSync(draft, path);
  } catch (error) {
    for (const { draft } of drafts) attempt(() => rmSync(draft));
    throw error;
  }
  for (const path of removed) removeEmptyFolders(parent(path), roots);
}

function attempt(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

/** A run that was killed leaves its drafts behind. Signal 0 only asks whether the process is there. */
function removeAbandonedDrafts(folder: string): void {
  for (const name of readdirSync(folder)) {
    const writer = DRAFT.exec(name)?.[1];
    if (writer && !attempt(() => process.kill(Number(writer), 0))) rmSync(`${folder}/${name}`, { force: true });
  }
}

function removeEmptyFolders(folder: string, roots: readonly string[]): void {
  const below = roots.some((root) => isInside(root, parent(folder)));
  if (below && attempt(() => rmdirSync(folder))) removeEmptyFolders(parent(folder), roots);
}
