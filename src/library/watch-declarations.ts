import type { Graph } from "../../templates/graph/nodes.js";
import type { Diagnostic } from "../common/diagnostic.js";
import { diagnosticsOfAny, ProjectError } from "../common/failure.js";
import { currentProject, liveProject } from "../project/open.js";
import { type Watcher, watchFolders } from "../project/watch/folders.js";
import { declarationsOf, type FindOptions } from "./index.js";

export interface WatchDeclarationsOptions extends FindOptions {
  /** Called at once, and after each change that alters the graph or mends a fault. */
  onChange(graph: Graph): void;
  /** Without it, a fault at the start is thrown, and a later one is passed over until the next save. */
  onError?: ((error: ProjectError) => void) | undefined;
}

export function watchDeclarations(options: WatchDeclarationsOptions): Watcher {
  const project = liveProject(options);
  /** The last graph as JSON, or the last error's message. */
  let lastReported = "";

  function reportOnce(summary: string, callback: () => void): void {
    if (summary === lastReported) return;
    lastReported = summary;
    callback();
  }

  function onError(cause: unknown): void {
    const error = new ProjectError(diagnosticsOfAny(cause));
    if (!options.onError && lastReported === "") throw error;
    reportOnce(error.message, () => options.onError?.(error));
  }

  function refresh(touched?: ReadonlySet<string>): void {
    let graph: Graph;
    try {
      graph = declarationsOf(currentProject(project, touched), options);
    } catch (error) {
      onError(error);
      return;
    }
    reportOnce(JSON.stringify(graph), () => options.onChange(graph));
  }

  refresh();
  const onPolling = (warning: Diagnostic) => options.onError?.(new ProjectError([warning]));
  return watchFolders({ watchTargets: project.watchTargets, refresh, onPolling });
}
