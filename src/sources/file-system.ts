/**
 * Every read of the user's disk goes through this file. So a run can be recorded, and when the disk later gives
 * the same answers, the run would give the same result.
 */
import { hash } from "node:crypto";
import {
  closeSync,
  type Dirent,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import path from "node:path";

export type PathKind = "file" | "folder" | "absent";

/** What the disk answered, by the question and the path: `kind /app/src`. */
export type Observations = Map<string, string>;

const QUESTIONS = {
  kind: kindOf,
  real: realPath,
  content: readBytes,
  entries: readFolder,
};

type Question = keyof typeof QUESTIONS;

/** Stands for an answer that changed during the run. It equals no later one. */
const UNSTABLE = "\0";

let recording: Observations | undefined;

/** Notes what `work` reads. It must not wait for anything, or other reads would be noted too. */
export function record<Result>(work: () => Result): { result: Result; observations: Observations } {
  const [outer, observations] = [recording, new Map()];
  recording = observations;
  try {
    return { result: work(), observations };
  } finally {
    recording = outer;
  }
}

/** Without those that follow from others: what has content is a file. */
export function essential(observations: Observations): [key: string, answer: string][] {
  const hasContent = (key: string) => /^[\w-]+$/.test(observations.get(key.replace("kind", "content")) ?? "");
  return [...observations].filter(
    ([key, answer]) => !(key.startsWith("kind ") && answer === "file" && hasContent(key)),
  );
}

/** Whether the disk gives these answers again. */
export function stillHold(observations: Iterable<[key: string, answer: string]>): boolean {
  for (const [key, answer] of observations) {
    const [question, target] = [key.slice(0, key.indexOf(" ")), key.slice(key.indexOf(" ") + 1)];
    if (question === "content" && quickDigest(target) === answer) continue;
    const again = record(() => {
      try {
        QUESTIONS[question as Question](target);
      } catch {
        // An error is noted like any other answer.
      }
    });
    if (again.observations.get(key) !== answer) return false;
  }
  return true;
}

const scratch = Buffer.allocUnsafeSlow(1 << 20);

/** Half the cost of `readBytes`, with no buffer for each file. Undefined when the file is large or cannot be read. */
function quickDigest(fileName: string): string | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(fileName, "r");
    let size = 0;
    for (let count = 1; count > 0; size += count)
      count = readSync(descriptor, scratch, size, scratch.length - size, null);
    return size < scratch.length ? digestOf(scratch.subarray(0, size)) : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function observe<Value>(
  question: Question,
  target: string,
  read: () => Value,
  toAnswer: (value: Value) => string,
): Value {
  if (!recording) return read();
  const note = (answer: string) => {
    const key = `${question} ${target}`;
    recording?.set(key, (recording.get(key) ?? answer) === answer ? answer : UNSTABLE);
  };
  try {
    const value = read();
    note(toAnswer(value));
    return value;
  } catch (error) {
    note(`\0${(error as NodeJS.ErrnoException).code}`);
    throw error;
  }
}

/** Undefined when there is nothing. Like the compiler, it passes over a path through a file or a closed folder. */
export function statOf(target: string): Stats | undefined {
  const read = () => {
    try {
      return statSync(target, { throwIfNoEntry: false });
    } catch {
      return undefined;
    }
  };
  return observe("kind", target, read, kindIn);
}

export function kindIn(stats: Stats | undefined): PathKind {
  return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : "absent";
}

export function kindOf(target: string): PathKind {
  return kindIn(statOf(target));
}

export function exists(target: string): boolean {
  return kindOf(target) !== "absent";
}

/** The path with its links followed, or as it is when it leads nowhere. */
export function realPath(target: string): string {
  const read = () => {
    try {
      return realpathSync.native(target).replaceAll(path.sep, "/");
    } catch {
      return target;
    }
  };
  return observe("real", target, read, String);
}

/** Undefined when there is no such file. */
export function readBytes(fileName: string): Buffer | undefined {
  const read = () => {
    try {
      return readFileSync(fileName);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "ENOENT" || code === "ENOTDIR" || code === "EISDIR") return undefined;
      throw error;
    }
  };
  return observe("content", fileName, read, digestOf);
}

/** Contents are compared whole, since a file can change and keep its size and its time. */
export function digestOf(content: Buffer | string | undefined): string {
  return content === undefined ? "" : hash("sha256", content, "base64url");
}

/** The files that can matter to a run. No other is listed, so a new log or image costs no run. */
export const RELEVANT_FILE = /\.(?:[cm]?[jt]sx?|json)$/;

/** A file that is written and not yet in its place. Its name holds the id of the process that wrote it. */
export const DRAFT_FILE = /(?:^|\/)\.typegen-(\d+)-\d+\.tmp$/;

/** The folders, links, drafts and relevant files in a folder. None when there is no such folder. */
export function readFolder(folder: string): Dirent[] {
  const isListed = (entry: Dirent) => !entry.isFile() || RELEVANT_FILE.test(entry.name) || DRAFT_FILE.test(entry.name);
  const read = () => {
    try {
      return readdirSync(folder, { withFileTypes: true }).filter(isListed);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "ENOENT" || code === "ENOTDIR") return [];
      throw error;
    }
  };
  const lineOf = (entry: Dirent) =>
    `${entry.isFile() ? "file" : entry.isDirectory() ? "folder" : "link"} ${entry.name}`;
  return observe("entries", folder, read, (entries) => entries.map(lineOf).sort().join("\0"));
}

/**
 * Tells the recording of a change that the run itself made, so that it describes the disk which the next run finds.
 * Reading the disk again would do the same, but would also take in a change by someone else that this run never saw.
 */
export function noteChange(target: string, kind: PathKind, text?: string): void {
  if (!recording) return;
  recording.set(`kind ${target}`, kind);
  recording.set(`content ${target}`, digestOf(text));
  recording.delete(`real ${target}`);
  if (kind === "folder") {
    realPath(target);
    recording.set(`entries ${target}`, "");
  }

  const slash = target.lastIndexOf("/");
  const [key, name] = [`entries ${target.slice(0, slash)}`, target.slice(slash + 1)];
  const listed = recording.get(key);
  if (listed === undefined || listed.startsWith(UNSTABLE)) return;
  const others = listed.split("\0").filter((line) => line !== "" && line.slice(line.indexOf(" ") + 1) !== name);
  recording.set(key, [...others, ...(kind === "absent" ? [] : [`${kind} ${name}`])].sort().join("\0"));
}
