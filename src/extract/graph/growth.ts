/** Finds the generics that instantiate themselves with ever larger arguments. */
import { withDependents } from "../../common/dependents.js";
import { workOf } from "../../sources/checker-work.js";
import { genericOf, growsSteeply } from "../aliases/repeats.js";
import type { Term } from "../aliases/term.js";
import type { BuiltDeclaration } from "../nodes/declarations.js";
import type { Obstacle } from "../nodes/site.js";
import { build, builtAt, type GraphBuilder, type SizedDeclaration, storeObstacle } from "./builder.js";

/** A generic grows for ever when it has come back this often, each time larger, and has passed either limit. */
const GROWTH = { repeats: 8, depth: 90, size: 1000 };
/** The depth at which it is given up when each round is dear, as that of a mapped type is. */
const DEAR_GROWTH = { depth: 16, steps: 160 };
/** Or after this many rounds, if it grows steeply. */
const STEEP_ROUNDS = 6;
/** Numbers that count up for ever do not grow in size. */
const LONGEST_CHAIN = 5000;

const ENDLESS: Obstacle = {
  reason: "its type arguments grow for ever",
  hint: "Let the type refer to itself with the same type arguments, or end the recursion with a conditional type.",
  at: undefined,
};

/**
 * Builds a term and the instantiations that it leads to: depth first, so that endless growth shows before it branches.
 * Once the builder has passed `lastStep`, it leaves the rest unbuilt.
 */
export function explore(builder: GraphBuilder, start: Term, lastStep = Infinity): SizedDeclaration {
  const { built, endless } = builder;
  const stack: { term: Term; rest: Term[]; repeats: number; steps: number; work: number }[] = [];
  const visited: BuiltDeclaration[] = [];
  const enter = (term: Term, repeats: number): void => {
    const before = workOf(builder.session.checker);
    const made = build(builder, term);
    const work = workOf(builder.session.checker) - before;
    visited.push(made);
    stack.push({ term, repeats, work, steps: made.steps, rest: term.size > 1 ? instantiationsOf(made).reverse() : [] });
  };
  if (!built.has(start.key)) enter(start, 0);
  for (let top = stack.at(-1); top && builder.steps <= lastStep; top = stack.at(-1)) {
    const next = top.rest.pop();
    if (!next) stack.pop();
    if (!next || (built.has(next.key) && !endless.has(next.key))) continue;
    const earlier = stack.findLast(({ term }) => genericOf(term) === genericOf(next));
    const repeats = earlier ? earlier.repeats + Number(earlier.term.size < next.size) : 0;
    const isDear = earlier && earlier.steps > DEAR_GROWTH.steps && next.depth > earlier.term.depth;
    const deepest = isDear ? DEAR_GROWTH.depth : GROWTH.depth;
    const isSteep = repeats >= STEEP_ROUNDS - 1 && growsSteeply(top.term, STEEP_ROUNDS, top.work);
    const isGrowing = isSteep || (repeats >= GROWTH.repeats && (next.depth > deepest || next.size > GROWTH.size));
    if (!isGrowing && !endless.has(next.key) && stack.length <= LONGEST_CHAIN) enter(next, repeats);
    else for (const { term } of stack.splice(0)) endless.add(term.key);
  }
  if (visited.length > 0 && endless.has(start.key)) {
    // What was finished on the way may lead back to an endless one.
    const uses = visited.map((made): [string, string[]] => [
      made.term.key,
      instantiationsOf(made).map(({ key }) => key),
    ]);
    for (const key of withDependents(endless, uses)) endless.add(key);
    for (const { term } of visited) if (endless.has(term.key)) storeObstacle(builder, term, ENDLESS);
  }
  return builtAt(builder, start.key);
}

function instantiationsOf({ findings }: BuiltDeclaration): Term[] {
  return findings.references.flatMap(({ term }) => (term.size > 1 ? [term] : []));
}
