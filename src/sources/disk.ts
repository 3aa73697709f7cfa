import { kindIn, type PathKind, realPath, statOf } from "./file-system.js";
import { readText } from "./text.js";

/** The disk as the compiler last saw it, so that we can tell what has changed since. */
export interface Disk {
  read(fileName: string): string | undefined;
  kindOf(path: string): PathKind;
  realpath(path: string): string;
  /** Every path that was asked for, whether or not it was there. */
  seen(): string[];
  /** Compares with the disk. The `touched` files are read even when their size and times are as before. */
  refresh(touched: ReadonlySet<string>): DiskChanges;
}

export interface DiskChanges {
  /** The files whose text is not as before. */
  edited: string[];
  /** Something appeared, went or was relinked, so an import may now lead elsewhere. */
  moved: boolean;
}

interface Entry {
  kind: PathKind;
  stamp: string;
  text?: string | undefined;
}

function look(path: string): Entry {
  const stats = statOf(path);
  const stamp = stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
  return { kind: kindIn(stats), stamp };
}

export function openDisk(): Disk {
  const entries = new Map<string, Entry>();
  const links = new Map<string, string>();

  function entryOf(path: string): Entry {
    const entry = entries.get(path) ?? look(path);
    entries.set(path, entry);
    return entry;
  }

  return {
    kindOf: (path) => entryOf(path).kind,
    seen: () => [...entries.keys()],

    read(fileName) {
      const entry = entryOf(fileName);
      if (entry.kind === "file") entry.text ??= readText(fileName);
      return entry.text;
    },

    realpath(path) {
      const target = links.get(path) ?? realPath(path);
      links.set(path, target);
      return target;
    },

    refresh(touched) {
      const changes: DiskChanges = {
        edited: [],
        moved: [...links].some(([path, target]) => realPath(path) !== target),
      };
      for (const [path, before] of entries) {
        const now = look(path);
        if (now.kind === before.kind && now.stamp === before.stamp && !touched.has(path)) continue;
        entries.set(path, now);
        if (before.text !== undefined) now.text = tryRead(path);
        if (now.text !== before.text) changes.edited.push(path);
        if (now.kind !== before.kind || (now.text !== before.text && path.endsWith(".json"))) changes.moved = true;
      }
      if (changes.moved) links.clear();
      return changes;
    },
  };
}

/** A file that cannot be read is reported when the compiler next asks for it. */
function tryRead(fileName: string): string | undefined {
  try {
    return readText(fileName);
  } catch {
    return undefined;
  }
}
