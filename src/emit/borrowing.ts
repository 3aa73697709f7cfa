/**
 * How a file uses the types that others hold. A shared file exports its functions. A module exports only public names,
 * so those lend what they run on (see `templates/values/lending.ts`). What no export can lend is printed again.
 */
import type { Declaration, Graph } from "../../templates/graph/nodes.js";
import { declarationOf } from "../../templates/graph/traverse.js";
import { needsOf } from "../../templates/shapes/recursion.js";
import { cores, isLeaf, type Shape } from "../../templates/shapes/shape.js";
import type { SourceModule } from "../common/modules.js";
import { type Code, call, js } from "../compile/code/code.js";
import { hasCompiledGuard } from "../compile/entries.js";
import { definition, type Family, nameOf, UNCHECKED } from "../compile/expressions/calls.js";
import type { Borrow, Links } from "./file-writer.js";
import { imported } from "./imports.js";
import { type Operation, type PublicType, publicTypesOf } from "./public-names.js";

type Lender = Operation | "schema";
type Verb = Family | "describe";

export interface Owner {
  fileName: string;
  type: PublicType;
}

export interface BorrowerOptions {
  graph: Graph;
  owners: Map<string, Owner>;
  /** What each module exports for a type. */
  exports: ReadonlySet<Lender>;
  links: Links;
  /** Absent for a shared file. */
  source?: string;
}

export interface Borrower {
  borrow: Borrow;
  metadata(id: string): Code | undefined;
  isElsewhere(id: string): boolean;
}

const LENDERS: Record<Verb, Lender> = {
  check: "is",
  explain: "validate",
  convert: "parse",
  encode: "encode",
  table: "parse",
  describe: "schema",
};

/** Not named after its type, so that an editor does not offer it beside the public names. */
export function sharedName(verb: Verb, position: number): string {
  return `$${verb}${position}`;
}

export function isInPackage({ fileName }: Declaration): boolean {
  return fileName.includes("/node_modules/");
}

/** Which module compiles a declaration for all the others: the one generated from the file that declares it. */
export function ownersOf(graph: Graph, modules: SourceModule[]): Map<string, Owner> {
  const owners = new Map<string, Owner>();
  for (const module of modules) {
    for (const type of publicTypesOf(module)) {
      const isOwn = Object.hasOwn(graph, type.id) && declarationOf(graph, type.id).fileName === module.fileName;
      if (isOwn && !owners.has(type.id)) owners.set(type.id, { fileName: module.fileName, type });
    }
  }
  return owners;
}

export function createBorrower({ graph, owners, exports, links, source }: BorrowerOptions): Borrower {
  const known = new Map<string, Code | undefined>();

  function find(verb: Verb, id: string, shape?: Shape): Code | undefined {
    const owner = owners.get(id);
    if (!owner) {
      const shared = links.toShared(id);
      return shared && imported(shared.specifier, sharedName(verb, shared.position), hintOf(verb, shared.stem));
    }
    const lender = LENDERS[verb];
    if (owner.fileName === source || !exports.has(lender) || (shape && !isLent(verb, shape, declarationOf(graph, id))))
      return undefined;
    const name = owner.type.names[lender];
    return lentBy(imported(links.toModule(owner.fileName), name, name), verb, hintOf(verb, owner.type.stem), shape);
  }

  function remembered(verb: Verb, id: string, shape?: Shape): Code | undefined {
    const key = `${verb} ${id}`;
    if (!known.has(key)) known.set(key, find(verb, id, shape));
    return known.get(key);
  }

  return {
    borrow: (family, shape) =>
      shape.kind === "named" && shape.id !== undefined ? remembered(family, shape.id, shape) : undefined,
    metadata: (id) => remembered("describe", id),
    isElsewhere: (id) => (owners.has(id) ? owners.get(id)?.fileName !== source : links.toShared(id) !== undefined),
  };
}

function hintOf(verb: Verb, stem: string): string {
  return verb === "describe" ? verb + stem : nameOf(verb, stem);
}

/** Whether the public function of the type is sure to have this to lend. */
function isLent(verb: Verb, shape: Shape, declaration: Declaration): boolean {
  if (declaration.typeParameters?.length) return false;
  if (verb === "table") return true;
  if (verb === "check") return !needsOf(shape).walk || hasCompiledGuard(shape);
  // `validate` is asked with a symbol, which its guard must refuse.
  const takesSymbol = cores(shape).some((it) => isLeaf(it, "unknown", "nonNull", "symbol"));
  return !isInPackage(declaration) && !(verb === "explain" && takesSymbol);
}

/** The lender is asked at first use, so that a cycle of imports does no harm. */
function lentBy(lender: Code, verb: Verb, hint: string, shape: Shape | undefined): Code {
  if (verb === "check" && shape && !needsOf(shape).walk) return lender;
  if (verb === "table") return call("lentTable", lender);
  if (verb === "describe") return call("lentMetadata", lender);
  const variable = definition(hint, { write: (self) => js`let ${self}${UNCHECKED};`, caches: lender });
  return js`(${variable} ??= ${call(verb === "convert" || verb === "encode" ? "lentShortcut" : "lent", lender)})`;
}
