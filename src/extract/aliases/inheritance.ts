/** The tags that an object type has from the types that it is made of. */
import { builtInOf } from "../checker/built-ins.js";
import { perSession, type Session } from "../checker/session.js";
import { basesOf } from "./members.js";
import type { Layer, Term } from "./term.js";
import { unwrap } from "./unwrap.js";

/** A base may mention the type that extends it: `interface Draft extends Revision<Partial<Draft>>`. */
const beingRead = perSession(() => new Set<string>());
const known = perSession(() => new Map<string, Layer[]>());

/** Those of all that an interface or a class extends, at any distance, nearest first. */
export function inheritedLayers(session: Session, core: Term): Layer[] {
  if (core.kind !== "named" || builtInOf(session, core.type)) return [];
  const pending = beingRead(session);
  const found = known(session).get(core.key);
  if (found || pending.has(core.key)) return found ?? [];
  pending.add(core.key);
  try {
    const layers = basesOf(session, core)
      .flatMap((base) => allLayers(session, base))
      .map(({ source, level, via }): Layer => ({ source, level, via: via === "copy" ? via : "base" }));
    const distinct = layers.filter((layer, at) => layers.findIndex((other) => isSame(layer, other)) === at);
    known(session).set(core.key, distinct);
    return distinct;
  } finally {
    pending.delete(core.key);
  }
}

function isSame(first: Layer, second: Layer): boolean {
  return first.source === second.source && first.level === second.level && first.via === second.via;
}

/** Its own layers, and those of its bases or of the parts of its intersection. */
export function allLayers(session: Session, term: Term): Layer[] {
  const { core, layers } = unwrap(session, term);
  const parts = core.kind === "intersection" ? core.items : [];
  return [...layers, ...parts.flatMap((part) => allLayers(session, part)), ...inheritedLayers(session, core)];
}
