import { lstatSync, mkdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import type { Diagnostic } from "../../common/diagnostic.js";
import { diagnosticsOf, ProjectError } from "../../common/failure.js";
import { DRAFT_FILE, exists, noteChange, readBytes, statOf } from "../../sources/file-system.js";
import { ancestors, isInside, parent, relative } from "../../sources/paths.js";
import { readText } from "../../sources/text.js";
import type { OutputFolder } from "./folder.js";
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

/** A write that failed half way, and could not be undone. */
export class PartialWriteError extends ProjectError {
  /** The files that stay changed. */
  readonly files: OutputFile[];

  constructor(diagnostics: Diagnostic[], files: OutputFile[]) {
    super(diagnostics);
    this.files = files;
  }
}

/**
 * Every new text is on the disk before any file is replaced, so a full disk changes nothing.
 * When a file cannot be replaced, those before it are put back.
 */
export function apply(plan: OutputPlan, files: readonly OutputFile[], root: string, cwd: string): void {
  const removed = files.filter(({ status }) => status === "removed");
  const written = files.filter(({ status }) => status === "created" || status === "updated");
  // Removing comes first, for a file whose name changed only in letter case.
  const changes = [...removed, ...written].map((file, index) => {
    return { file, draft: `${parent(file.path)}/.typegen-${process.pid}-${index}.tmp` };
  });
  const done: Undo[] = [];
  try {
    for (const folder of new Set(written.map(({ path }) => parent(path)))) createFolder(folder);
    for (const { file, draft } of changes.slice(removed.length)) writeFileSync(draft, plan.get(file.path) ?? "");
    for (const { file, draft } of changes) {
      const before = readBytes(file.path);
      retried(() => (file.status === "removed" ? rmSync(file.path, { force: true }) : renameSync(draft, file.path)));
      done.push({ file, draft, before });
    }
  } catch (error) {
    const kept = done.reverse().filter((change) => !attempt(() => undo(change)));
    for (const { draft } of changes) attempt(() => rmSync(draft));
    for (const { path } of written) removeEmptyFolders(parent(path), root);
    if (kept.length === 0) throw error;
    const changed = files.filter((file) => kept.some((change) => change.file === file));
    const list = changed.map(({ path, status }) => `${relative(cwd, path)} (${status})`).join(", ");
    const message = `The output is part old and part new, as these files could not be put back: ${list}.`;
    throw new PartialWriteError([...diagnosticsOf(error), { severity: "error", message, hint: "Run again." }], changed);
  }
  for (const { path } of removed) noteChange(path, "absent");
  for (const { path } of written) noteChange(path, "file", plan.get(path) ?? "");
  for (const { path } of removed) removeEmptyFolders(parent(path), root);
}

function createFolder(folder: string): void {
  const missing = ancestors(folder).filter((path) => !exists(path));
  mkdirSync(folder, { recursive: true });
  for (const path of missing.reverse()) noteChange(path, "folder");
}

interface Undo {
  file: OutputFile;
  draft: string;
  /** Undefined when there was no such file. */
  before: Buffer | undefined;
}

function undo({ file: { path }, draft, before }: Undo): void {
  if (before) writeFileSync(draft, before);
  retried(() => (before ? renameSync(draft, path) : rmSync(path, { force: true })));
}

const RETRY_PAUSES_MS = [10, 30, 100, 300];

/** On Windows an editor, an indexer or a virus scanner holds a file for a moment, and nothing can replace it then. */
function retried(action: () => void): void {
  for (const pause of RETRY_PAUSES_MS) {
    try {
      action();
      return;
    } catch (error) {
      if (!/^(?:EPERM|EACCES|EBUSY)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  action();
}

function attempt(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

/** No write takes this long. An older draft's process id has gone to another process. */
const OLDEST_DRAFT_MS = 10 * 60_000;

/** A run that was killed leaves its drafts behind. */
export function removeAbandonedDrafts({ path, drafts }: OutputFolder): void {
  for (const draft of drafts) {
    const isRecent = Date.now() - (statOf(draft)?.mtimeMs ?? 0) < OLDEST_DRAFT_MS;
    if (isRecent && isRunning(Number(DRAFT_FILE.exec(draft)?.[1]))) continue;
    attempt(() => rmSync(draft));
    removeEmptyFolders(parent(draft), path);
  }
}

/** Signal 0 only asks whether the process is there. */
function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function removeEmptyFolders(folder: string, root: string): void {
  if (!isInside(root, parent(folder)) || !attempt(() => rmdirSync(folder))) return;
  noteChange(folder, "absent");
  removeEmptyFolders(parent(folder), root);
}
