/** Builds each declaration once, and gives the graph and the diagnostics that some roots lead to. */
import type { Graph } from "../../../templates/graph/nodes.js";
import { forEachType } from "../../../templates/graph/traverse.js";
import type { Diagnostic, WrittenDefault } from "../../common/diagnostic.js";
import { WorkLimitError, withinWork, workOf } from "../../sources/checker-work.js";
import type { Term } from "../aliases/term.js";
import { isInPackage } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { type BuiltDeclaration, buildObstacle, buildType } from "../nodes/declarations.js";
import type { Obstacle } from "../nodes/site.js";

/** The conversion of one declaration threw. */
export class BuildFailure extends Error {
  readonly id: string;

  constructor(id: string, cause: unknown) {
    super(`Cannot build ${id}`, { cause });
    this.id = id;
  }
}

/** `steps`: what it counts against the budget of an export. */
export type SizedDeclaration = BuiltDeclaration & { steps: number };

export interface GraphBuilder {
  session: Session;
  built: Map<string, SizedDeclaration>;
  /** Of all that was built. */
  steps: number;
  /** The instantiations that grow for ever. */
  endless: Set<string>;
  /** The declarations on which an earlier try failed, with what was thrown. */
  failures: ReadonlyMap<string, unknown>;
}

const LONGEST_TRAIL = 24;
/** A written node is one step. The nodes of an instantiation cost the checker more, and no source bounds their number. */
const STEPS_PER_COMPUTED_NODE = 8;

export function createGraphBuilder(session: Session, failures: GraphBuilder["failures"] = new Map()): GraphBuilder {
  return { session, failures, built: new Map(), steps: 0, endless: new Set() };
}

export function store(builder: GraphBuilder, made: BuiltDeclaration): SizedDeclaration {
  const sized = { ...made, steps: 0 };
  const cost = made.term.size > 1 ? STEPS_PER_COMPUTED_NODE : 1;
  forEachType(made.declaration, () => {
    sized.steps += cost;
  });
  builder.built.set(made.declaration.id, sized);
  builder.steps += sized.steps;
  return sized;
}

export function storeObstacle(
  builder: GraphBuilder,
  term: Term,
  obstacle: Obstacle,
  trail: string[] = [],
): SizedDeclaration {
  return store(builder, buildObstacle(builder.session, term, { ...obstacle, trail, isData: true }));
}

export function build(builder: GraphBuilder, term: Term): SizedDeclaration {
  const { session, failures } = builder;
  if (failures.has(term.key)) return storeObstacle(builder, term, failureObstacle(failures.get(term.key)));
  const made = attempt(session, term.key, () => buildType(session, term));
  const obstacle = session.inputs && made.findings.unsupported.find(({ isData }) => isData);
  if (!obstacle) return store(builder, made);
  const stub = storeObstacle(builder, term, obstacle, obstacle.trail);
  stub.findings.diagnostics = made.findings.diagnostics.filter(({ diagnostic }) => diagnostic.severity === "error");
  return stub;
}

/** About ten seconds, for one export. */
const MOST_CHECKER_WORK = 5_000_000;

/** A declaration that takes most of a budget is blamed itself, so that its other users need not find that out again. */
export function attempt<Result>({ checker }: Session, id: string, work: () => Result): Result {
  const before = workOf(checker);
  try {
    return work();
  } catch (error) {
    const isExportsFault = error instanceof WorkLimitError && workOf(checker) - before < MOST_CHECKER_WORK / 2;
    throw isExportsFault ? error : new BuildFailure(id, error);
  }
}

export function withinBudget<Result>({ session }: GraphBuilder, id: string, work: () => Result): Result {
  try {
    return withinWork(session.checker, MOST_CHECKER_WORK, work);
  } catch (error) {
    throw error instanceof WorkLimitError ? new BuildFailure(id, error) : error;
  }
}

export const PICK_PARTS = "Export the parts that you check, with Pick or an indexed type.";

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

export function failureObstacle(error: unknown): Obstacle {
  if (error instanceof WorkLimitError)
    return { reason: "it takes the compiler too many steps to work out", hint: PICK_PARTS, at: undefined };
  if (isStackOverflow(error)) {
    const hint = "Shorten the chain of types that it is computed from.";
    return { reason: "it is nested too deeply", hint, at: undefined };
  }
  const reason = `typegen failed on it (${error instanceof Error ? error.message : error})`;
  return { reason, hint: "That is a fault in typegen: please report it with the type.", at: undefined };
}

export function builtAt({ built }: GraphBuilder, id: string): SizedDeclaration {
  return built.get(id) as SizedDeclaration;
}

/** Each declaration that the roots lead to, with a shortest trail to it. */
function reach(builder: GraphBuilder, roots: string[], onlyData: boolean): Map<string, string[]> {
  const trails = new Map(roots.map((id) => [id, [builtAt(builder, id).declaration.name]]));
  for (const [id, trail] of trails) {
    for (const { term, isData, trail: steps } of builtAt(builder, id).findings.references) {
      const next = builder.built.get(term.key);
      if (!next || trails.has(term.key) || (onlyData && !isData)) continue;
      trails.set(term.key, shorten([...trail, ...steps, next.declaration.name]));
    }
  }
  return trails;
}

export function shorten(trail: string[]): string[] {
  const half = LONGEST_TRAIL / 2;
  return trail.length <= LONGEST_TRAIL ? trail : [...trail.slice(0, half), "...", ...trail.slice(1 - half)];
}

export function graphOf(builder: GraphBuilder, roots: string[]): Graph {
  return Object.fromEntries(
    [...reach(builder, roots, false).keys()].map((id) => [id, builtAt(builder, id).declaration]),
  );
}

export function diagnosticsFrom(builder: GraphBuilder, roots: string[]): Diagnostic[] {
  const asData = reach(builder, roots, true);
  return [...reach(builder, roots, false)].flatMap(([id, anyTrail]) => {
    const { findings, home } = builtAt(builder, id);
    // Where no check depends on a declaration, only the user's own errors count.
    if (!asData.has(id) && home && isInPackage(home)) return [];
    const start = asData.get(id) ?? anyTrail;
    // A rule is lost only where a value is checked.
    const isIdle = ({ inferred, inPackage }: Diagnostic, isData: boolean) =>
      (inferred || inPackage?.outcome === "uncalled") && !(isData && asData.has(id));
    const certain = findings.diagnostics.filter(
      ({ diagnostic, isData }) => !diagnostic.ifUnfit && !isIdle(diagnostic, isData),
    );
    return certain.map(({ diagnostic, trail }) => ({ ...diagnostic, trail: [...start, ...trail] }));
  });
}

export function defaultsFrom(builder: GraphBuilder, roots: string[]): WrittenDefault[] {
  return [...reach(builder, roots, true).keys()].flatMap((id) =>
    builtAt(builder, id).findings.diagnostics.flatMap(({ diagnostic: { ifUnfit, ...note }, trail }) =>
      ifUnfit ? { id, key: trail.at(-1), json: ifUnfit, note } : [],
    ),
  );
}

/** One error is met once for each way to it. */
export function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>();
  return diagnostics.filter(({ message, position }) => {
    return seen.size < seen.add(`${position?.fileName}:${position?.line}:${position?.column}:${message}`).size;
  });
}
