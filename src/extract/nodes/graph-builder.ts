/** Grows a graph from its roots, one declaration at a time. */
import type { Declaration, Graph } from "../../../templates/graph/nodes.js";
import { withDependents } from "../../common/dependents.js";
import type { Diagnostic } from "../../common/diagnostic.js";
import type { Term } from "../aliases/term.js";
import { isInPackage } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { type BuiltDeclaration, buildType } from "./declarations.js";
import type { Obstacle } from "./site.js";

export interface GraphBuilder {
  /** Adds a declaration and all that it refers to. */
  add(root: Term | BuiltDeclaration): BuiltDeclaration;
  /** The files of the declarations that were added. */
  fileNames: ReadonlySet<string>;
  /** The declarations that values cannot be checked against, each with the reason. */
  obstacles(): Map<string, Obstacle & { trail: string[] }>;
  graphOf(roots: string[]): Graph;
  diagnosticsOf(roots: string[]): Diagnostic[];
}

/** A generic grows for ever when it has come back this often, each time larger, and has passed either limit. */
const GROWTH = { repeats: 8, depth: 90, size: 1000 };
const ENDLESS = "its type arguments grow for ever";
const LONGEST_TRAIL = 24;

export function createGraphBuilder(session: Session): GraphBuilder {
  const built = new Map<string, BuiltDeclaration>();
  const endless = new Set<string>();
  const complete = new Set<string>();
  const fileNames = new Set<string>();
  const get = (id: string) => built.get(id) as BuiltDeclaration;

  function build(term: Term): BuiltDeclaration {
    const made = buildType(session, term);
    built.set(term.key, made);
    return made;
  }

  /** Builds a term and the instantiations that it leads to: depth first, so that endless growth shows early. */
  function explore(start: Term): void {
    const stack: { term: Term; rest: Term[]; repeats: number }[] = [];
    const visited: BuiltDeclaration[] = [];
    const enter = (term: Term, repeats: number): void => {
      const made = build(term);
      visited.push(made);
      stack.push({ term, repeats, rest: made.term.size > 1 ? instantiationsOf(made).reverse() : [] });
    };
    enter(start, 0);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.rest.pop();
      if (!next) stack.pop();
      if (!next || (built.has(next.key) && !endless.has(next.key))) continue;
      const earlier = stack.findLast(({ term }) => originOf(term) === originOf(next));
      const repeats = earlier ? earlier.repeats + Number(earlier.term.size < next.size) : 0;
      const isGrowing = repeats >= GROWTH.repeats && (next.depth > GROWTH.depth || next.size > GROWTH.size);
      // Numbers that count up for ever do not grow in size.
      if (!isGrowing && !endless.has(next.key) && stack.length <= 5 * GROWTH.size) enter(next, repeats);
      else for (const { term } of stack.splice(0)) endless.add(term.key);
    }
    if (!endless.has(start.key)) return;
    // What was finished on the way may lead back to an endless one.
    const uses = visited.map((made): [string, string[]] => [
      made.term.key,
      instantiationsOf(made).map(({ key }) => key),
    ]);
    for (const key of withDependents(endless, uses)) endless.add(key);
    for (const made of visited) if (endless.has(made.term.key)) built.set(made.term.key, asEndless(made));
  }

  function add(root: Term | BuiltDeclaration): BuiltDeclaration {
    const id = "declaration" in root ? root.declaration.id : root.key;
    if ("declaration" in root) built.set(id, root);
    else if (!built.has(id)) explore(root);
    const pending = [id];
    for (const next of pending) {
      if (complete.size === complete.add(next).size) continue;
      fileNames.add(get(next).declaration.fileName);
      for (const { term } of get(next).findings.references) {
        if (!built.has(term.key)) explore(term);
        if (!complete.has(term.key)) pending.push(term.key);
      }
    }
    return get(id);
  }

  /** Each declaration that the roots lead to, with a shortest trail to it. */
  function reach(roots: string[], isFollowed: (reference: { isData: boolean }) => boolean): Map<string, string[]> {
    const trails = new Map(roots.map((id) => [id, [get(id).declaration.name]]));
    for (const [id, trail] of trails) {
      for (const reference of get(id).findings.references) {
        const { key } = reference.term;
        if (trails.has(key) || !isFollowed(reference)) continue;
        trails.set(key, shorten([...trail, ...reference.trail, get(key).declaration.name]));
      }
    }
    return trails;
  }

  return {
    add,
    fileNames,

    obstacles() {
      const found = new Map<string, Obstacle & { trail: string[] }>();
      const users = new Map<string, { id: string; trail: string[] }[]>();
      for (const id of [...complete].sort()) {
        const { findings, declaration } = get(id);
        const own = findings.unsupported.find(({ isData }) => isData);
        if (own) found.set(id, { ...own, trail: [declaration.name, ...own.trail] });
        for (const { term, trail, isData } of findings.references) {
          if (!users.has(term.key)) users.set(term.key, []);
          if (isData) users.get(term.key)?.push({ id, trail: [declaration.name, ...trail] });
        }
      }
      for (const [id, obstacle] of found) {
        for (const user of users.get(id) ?? []) {
          if (!found.has(user.id))
            found.set(user.id, { ...obstacle, trail: shorten([...user.trail, ...obstacle.trail]) });
        }
      }
      return found;
    },

    graphOf: (roots) => Object.fromEntries([...reach(roots, () => true).keys()].map((id) => [id, get(id).declaration])),

    diagnosticsOf(roots) {
      const asData = reach(roots, ({ isData }) => isData);
      return [...reach(roots, () => true)].flatMap(([id, anyTrail]) => {
        const { findings, home } = get(id);
        // A package's error that no check depends on is not the user's to mend.
        if (!asData.has(id) && home && isInPackage(home)) return [];
        const start = asData.get(id) ?? anyTrail;
        return findings.diagnostics.map(({ diagnostic, trail }) => ({ ...diagnostic, trail: [...start, ...trail] }));
      });
    },
  };
}

function instantiationsOf({ findings }: BuiltDeclaration): Term[] {
  return findings.references.flatMap(({ term }) => (term.size > 1 ? [term] : []));
}

function originOf(term: Term): unknown {
  return term.kind === "named" ? term.symbol : term.kind === "anonymous" ? term.node : term.kind;
}

function asEndless({ term, declaration, home }: BuiltDeclaration): BuiltDeclaration {
  const { id, name, fileName, declare, exportedAs } = declaration;
  const hint =
    "Let the type refer to itself with the same type arguments, or end the recursion with a conditional type.";
  const cut: Declaration = { id, name, fileName, declare, exportedAs, typeName: "Unsupported", reason: ENDLESS };
  const unsupported = [{ reason: ENDLESS, hint, at: home, trail: [], isData: true }];
  return { term, home, declaration: cut, findings: { references: [], diagnostics: [], unsupported } };
}

function shorten(trail: string[]): string[] {
  return trail.length <= LONGEST_TRAIL
    ? trail
    : [...trail.slice(0, LONGEST_TRAIL / 2), "...", ...trail.slice(1 - LONGEST_TRAIL / 2)];
}
