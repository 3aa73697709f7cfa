/** Builds what an export needs, and stops at the first sign that it cannot be checked. */

import type { Term } from "../aliases/term.js";
import { hasOwnSchema } from "../nodes/metadata.js";
import type { Obstacle } from "../nodes/site.js";
import { builtAt, type GraphBuilder, PICK_PARTS, shorten, storeObstacle, withinBudget } from "./builder.js";
import { explore } from "./growth.js";

/** The budget of one export: the steps of all the declarations that it leads to. */
const MOST_STEPS = 400_000;

const TOO_LARGE: Obstacle = {
  reason: `it takes more than ${MOST_STEPS.toLocaleString("en")} steps to work out`,
  hint: PICK_PARTS,
  at: undefined,
};

export type FoundObstacle = Obstacle & { trail: string[] };

export interface Judge {
  /** Undefined when values can be checked against the term. All that it refers to is built then. */
  obstacleOf(root: Term): FoundObstacle | undefined;
  /** Judges the exports that only the metadata of others names. */
  judgeMentioned(): void;
  /** Keeps those of them that failed by name only, as what lies behind them may not be built. */
  dropFailed(): void;
  /** The files of the declarations that passed. */
  fileNames: ReadonlySet<string>;
}

interface Visit {
  term: Term;
  isData: boolean;
  /** The way here: the visit before, and the keys from its declaration. */
  from?: Visit;
  keys: string[];
}

export function createJudge(builder: GraphBuilder): Judge {
  const passed = new Set<string>();
  const tooLarge = new Set<string>();
  const mentioned = new Map<string, Term>();
  const failed = new Map<string, [Term, Obstacle]>();
  const fileNames = new Set<string>();
  let passedSteps = 0;

  function trailTo(last: Visit): string[] {
    const way: Visit[] = [];
    for (let visit: Visit | undefined = last; visit; visit = visit.from) way.push(visit);
    return way.reverse().flatMap(({ term, keys }) => [...keys, builtAt(builder, term.key).declaration.name]);
  }

  /** Breadth first, so the obstacle is the nearest. What has passed counts too, once the budget is in question. */
  function search(root: Term, skipsPassed: boolean): FoundObstacle | undefined {
    const queue: Visit[] = [{ term: root, isData: true, keys: [] }];
    const [seen, seenAsData, queued] = [new Set<string>(), new Set([root.key]), new Set([root.key])];
    const exports: Term[] = [];
    // Instantiations are built ahead of the queue, and all of them are needed by this root.
    const lastStep = builder.steps + MOST_STEPS;
    let steps = 0;
    for (const visit of queue) {
      const { declaration, findings, steps: own } = explore(builder, visit.term, lastStep);
      const obstacle = visit.isData && findings.unsupported.find(({ isData }) => isData);
      if (obstacle) return { ...obstacle, trail: shorten([...trailTo(visit), ...obstacle.trail]) };
      if (seen.size < seen.add(declaration.id).size) steps += own;
      if (steps > MOST_STEPS || builder.steps > lastStep || tooLarge.has(declaration.id)) {
        tooLarge.add(root.key);
        return { ...TOO_LARGE, trail: [] };
      }
      for (const { term, trail: keys, isData: isDataHere } of findings.references) {
        const isData = visit.isData && isDataHere;
        if (skipsPassed && passed.has(term.key)) continue;
        const known = isData ? seenAsData : queued;
        if (!isData && hasOwnSchema(builder.session, term)) exports.push(term);
        else if (known.size < known.add(term.key).size) queue.push({ term, isData, from: visit, keys });
      }
    }
    if (skipsPassed) passedSteps += steps;
    if (skipsPassed && passedSteps > MOST_STEPS) return search(root, false);
    for (const id of seenAsData) passed.add(id);
    for (const id of seen) fileNames.add(builtAt(builder, id).declaration.fileName);
    for (const term of exports) mentioned.set(term.key, term);
    return undefined;
  }

  const obstacleOf = (root: Term) => (passed.has(root.key) ? undefined : search(root, true));
  return {
    obstacleOf,
    fileNames,
    judgeMentioned() {
      for (const term of mentioned.values()) {
        const obstacle = failed.has(term.key) ? undefined : withinBudget(builder, term.key, () => obstacleOf(term));
        if (obstacle) failed.set(term.key, [term, obstacle]);
      }
    },
    dropFailed() {
      for (const [term, obstacle] of failed.values()) storeObstacle(builder, term, obstacle);
    },
  };
}
