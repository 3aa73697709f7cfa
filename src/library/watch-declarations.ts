import type { Graph } from "../../templates/graph/nodes.js";
import { explain, ProjectError } from "../common/failure.js";
import { currentProject, liveProject } from "../project/open.js";
import { follow, type Watcher } from "../project/watch/folders.js";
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
  let told = "";

  function tell(news: string, callback: () => void): void {
    if (news === told) return;
    told = news;
    callback();
  }

  function onError(cause: unknown): void {
    const error = new ProjectError(explain(cause));
    if (!options.onError && told === "") throw error;
    tell(error.message, () => options.onError?.(error));
  }

  function refresh(suspects?: ReadonlySet<string>): void {
    let graph: Graph;
    try {
      graph = declarationsOf(currentProject(project, suspects), options);
    } catch (error) {
      onError(error);
      return;
    }
    tell(JSON.stringify(graph), () => options.onChange(graph));
  }

  refresh();
  return follow({ interests: project.interests, refresh, onError });
}
