import { ts } from "ts-morph";
import { homeOf, qualifiedName } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { isDeferred } from "../checker/type-facts.js";
import type { Term } from "./term.js";

const LONGEST_NAME = 80;

/** A term as a person would write it, with the end of a long list left out. */
export function nameOf(session: Session, term: Term, room = LONGEST_NAME): string {
  const generic = (name: string, items: Term[]) =>
    items.length === 0 ? name : `${name}<${list(session, items, ", ", room - name.length - 2)}>`;
  switch (term.kind) {
    case "plain":
      return plainName(session, term, room);
    case "parameter":
      return term.type.symbol.name;
    case "named": {
      const [element] = term.items;
      if (element && session.checker.isArrayType(term.type) && !(term.symbol.flags & ts.SymbolFlags.TypeAlias)) {
        const name = list(session, [element], "", room - 2);
        const isCompound = element.kind === "union" || element.kind === "intersection";
        return `${term.symbol.name === "Array" ? "" : "readonly "}${isCompound ? `(${name})` : name}[]`;
      }
      const home = homeOf(session, term.symbol);
      return generic(home ? qualifiedName(home) : term.symbol.name, term.items);
    }
    case "tuple":
      return `[${list(session, term.items, ", ", room - 2)}]`;
    case "union":
      return list(session, term.items, " | ", room);
    case "intersection":
      return list(session, term.items, " & ", room);
    case "anonymous":
      return term.node ? generic(qualifiedName(term.node), term.items) : "{}";
    case "tagged":
      return nameOf(session, term.inner, room);
    case "broken":
      return "unknown";
  }
}

function list(session: Session, items: Term[], separator: string, room: number): string {
  const names: string[] = [];
  let left = room;
  for (const item of items) {
    if (left <= 0) return [...names, "..."].join(separator);
    const name = nameOf(session, item, left);
    names.push(name);
    left -= name.length + separator.length;
  }
  return names.join(separator);
}

function plainName({ checker }: Session, { type }: Term, room: number): string {
  if (isDeferred(type)) return "...";
  const name = checker.typeToString(type);
  return [...name].length > room + 3 ? `${[...name].slice(0, room).join("")}...` : name;
}
