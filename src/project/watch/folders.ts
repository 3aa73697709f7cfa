import type * as Chokidar from "chokidar";
import type { Diagnostic } from "../../common/diagnostic.js";
import { exists, RELEVANT_FILE, statOf } from "../../sources/file-system.js";
import { findPaths } from "../../sources/globs.js";
import { absolute, ancestors, isInside, parent, real } from "../../sources/paths.js";
import { SOURCE_FILE } from "../inputs.js";
import type { WatchTargets } from "../open.js";

export interface Watcher {
  /** No callback runs after this call. The promise tells when the system's resources are free. */
  close(): Promise<void>;
}

export interface FolderWatchOptions {
  watchTargets(): WatchTargets;
  /** Called when something may have changed, with the files that events named. */
  refresh(touched: ReadonlySet<string>): void;
  /** Called once, when the system refuses to send events. The watch goes on by looking at intervals. */
  onPolling(warning: Diagnostic): void;
}

/** Long enough for an editor's save to finish, too short to be felt. */
const QUIET_MS = 15;
/** A stream of events that never pauses must not hold the rebuild back for ever. */
const LONGEST_WAIT_MS = 1000;
const POLL_MS = { least: 500, most: 5000 };

/**
 * Watches each folder that matters, and no deeper. An event is only a reason to look: what changed is found by
 * comparing with the disk, also whenever a new folder comes under watch, so no change slips through a gap.
 */
export function watchFolders({ watchTargets, refresh, onPolling }: FolderWatchOptions): Watcher {
  const watchers = new Map<string, { identity: string; watcher: Chokidar.FSWatcher }>();
  const closing = new Set<Promise<void>>();
  let touched = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let waitingSince = 0;
  let chokidar: typeof Chokidar | undefined;
  let polling = false;
  let closed = false;

  function schedule(): void {
    if (closed || (timer && Date.now() - waitingSince > LONGEST_WAIT_MS)) return;
    if (!timer) waitingSince = Date.now();
    clearTimeout(timer);
    timer = setTimeout(look, QUIET_MS);
  }

  function look(): void {
    const changed = touched;
    touched = new Set();
    timer = undefined;
    const started = Date.now();
    try {
      refresh(changed);
    } finally {
      // A look that takes long is made less often, to leave the processor to the user.
      const pause = Math.min(Math.max(POLL_MS.least, 5 * (Date.now() - started)), POLL_MS.most);
      if (!closed && polling) timer = setTimeout(look, pause);
      else adjust();
    }
  }

  /** Gives up every watcher, since the one that failed may have lacked the very resources that the others hold. */
  function startPolling(error: unknown): void {
    if (closed || polling) return;
    polling = true;
    for (const folder of [...watchers.keys()]) drop(folder);
    schedule();
    const cause = error instanceof Error ? error.message : String(error);
    onPolling({
      severity: "warning",
      message: `The system refuses to report changes (${cause}), so typegen looks for them at intervals.`,
      hint: "For quicker rebuilds, raise the limit on watched or open files (fs.inotify.max_user_watches, ulimit -n) and start again.",
    });
  }

  function drop(folder: string): void {
    const done = watchers.get(folder)?.watcher.close();
    watchers.delete(folder);
    if (done) closing.add(done);
    done?.catch(startPolling).finally(() => closing.delete(done));
  }

  function adjust(): void {
    if (closed || !chokidar) return;
    const wanted = foldersToWatch(watchTargets());
    for (const [folder, { identity }] of watchers) if (wanted.get(folder) !== identity) drop(folder);
    for (const [folder, identity] of wanted) {
      if (watchers.has(folder)) continue;
      const watcher = chokidar.watch(folder, {
        depth: 0,
        atomic: false,
        ignoreInitial: true,
        followSymlinks: false,
        ignorePermissionErrors: true,
        ignored: (path, stats) => stats?.isFile() === true && !RELEVANT_FILE.test(path),
      });
      watcher.on("ready", schedule).on("error", startPolling);
      watcher.on("all", (_event, path) => {
        touched.add(absolute(path));
        schedule();
      });
      watchers.set(folder, { identity, watcher });
    }
  }

  // It is an ES module, which the CommonJS bundle of the command line can load only this way.
  const loading = import("chokidar").then((loaded) => {
    chokidar = loaded;
    adjust();
  }, startPolling);
  return {
    async close() {
      closed = true;
      clearTimeout(timer);
      for (const folder of [...watchers.keys()]) drop(folder);
      await Promise.allSettled([loading, ...closing]);
    },
  };
}

/** Changes when a folder is replaced by another of the same name. Undefined when it is not there. */
function identityOf(folder: string): string | undefined {
  const stats = statOf(folder);
  return stats?.isDirectory() ? `${stats.ino} ${stats.birthtimeMs}` : undefined;
}

function foldersToWatch({ cwd, paths, trees }: WatchTargets): Map<string, string> {
  const folders = new Map<string, string>();
  const add = (folder: string): boolean => {
    const identity = folders.get(folder) ?? identityOf(folder);
    if (identity !== undefined) folders.set(folder, identity);
    return identity !== undefined;
  };
  for (const tree of new Set(trees)) {
    if (!add(tree)) continue;
    const options = { onlyDirectories: true, ignore: ["**/node_modules"], maySkip: () => true };
    for (const folder of findPaths(tree, ["**"], options)) add(absolute(tree, folder));
  }

  // The compiler looks for packages all the way up, but nobody installs any above the outermost package.
  const outermost = ancestors(cwd).findLast((folder) => exists(`${folder}/package.json`)) ?? cwd;
  const isFarLookup = (path: string) => {
    const folder = path.replace(/\/(?:node_modules(?:\/.*)?|package\.json)$/, "") || "/";
    return folder !== outermost && isInside(folder, outermost);
  };
  const near = paths.filter((path) => !isFarLookup(path));
  const linkTargets = near.filter((path) => SOURCE_FILE.test(path) && !path.includes("/node_modules/")).map(real);
  for (const folder of new Set([...near, ...linkTargets].map(parent))) ancestors(folder).some(add);
  return new Map([...folders].map(([folder, identity]) => [real(folder), identity]));
}
