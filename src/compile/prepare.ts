import { JSON_FORM } from "../../templates/convert/form.js";
import { interpret } from "../../templates/engine/reader.js";
import type { Constraints } from "../../templates/graph/constraints.js";
import { jsonFormOf } from "../../templates/graph/json-forms.js";
import type { Declaration, Graph, Property, Type } from "../../templates/graph/nodes.js";
import { constrainedMembers, defaultOf, resolve } from "../../templates/graph/queries.js";
import { childrenOf, declarationOf, mapType, mapValues } from "../../templates/graph/traverse.js";
import { Fault } from "../../templates/issues/fault.js";
import { createLowering } from "../../templates/shapes/lower.js";
import { admits } from "../../templates/shapes/shape.js";
import { liveTable } from "../../templates/table/live.js";
import { withDays, withEmptiesOutsideCodec } from "./settle-forms.js";

/** Settles what the front end cannot: which defaults fit their types, and whether unknown keys are faults. */
export function prepareGraph(graph: Graph, { strictKeys = false }: { strictKeys?: boolean | undefined } = {}): Graph {
  const settle = (node: Type): Type =>
    [withCheckableData, withDays, withEmptiesOutsideCodec].reduce(
      (it, step) => step(graph, it),
      strictKeys ? strictly(node) : node,
    );
  const prepared = mapValues(graph, (declaration) => mapType(declaration, settle));
  const settled = withFittingDefaults(mapValues(prepared, (it) => withUsableDefaults(prepared, it)));
  return mapValues(settled, (declaration) =>
    mapType(declaration, (node) => withoutIdleMark(settled, withoutUnfitInheritance(settled, node))),
  );
}

/** The default of an alias is documentation at a place whose own tags it breaks. */
function withoutUnfitInheritance(graph: Graph, node: Type): Type {
  const hasTags = node.constraints ?? (node.typeName === "Union" && node.items.some((it) => it.constraints));
  const inherited = hasTags && node.default === undefined ? defaultOf(graph, node) : undefined;
  return inherited === undefined || defaultFits(graph, { ...node, default: inherited })
    ? node
    : { ...node, withoutDefault: true };
}

/** Most aliases have no default to hold back. */
function withoutIdleMark(graph: Graph, node: Type): Type {
  if (!node.withoutDefault) return node;
  const { withoutDefault: _mark, ...rest } = node;
  return defaultOf(graph, rest) === undefined ? rest : node;
}

/** A default that does not fit is documentation. One that failed only for such a default inside it gets another try. */
function withFittingDefaults(graph: Graph): Graph {
  const demoted = (node: Type): Type => {
    const { default: unfit, ...rest } = node;
    return { ...rest, defaultText: JSON.stringify(unfit) };
  };
  // A node is known by its turn, since each pass makes new ones.
  const mapDefaults = (change: (node: Type, turn: number) => Type): Graph => {
    let turn = 0;
    return mapValues(graph, (it) => mapType(it, (node) => (node.default === undefined ? node : change(node, turn++))));
  };
  const unfit = new Set<number>();
  const containers: number[] = [];
  mapDefaults((node, turn) => {
    if (!defaultFits(graph, node)) unfit.add(turn);
    if (unfit.has(turn) && typeof node.default === "object" && node.default) containers.push(turn);
    return node;
  });
  const fitsAmongTheRest = (tried: number): boolean => {
    let subject: Type | undefined;
    const rest = mapDefaults((node, turn) => {
      if (turn === tried) subject = node;
      return turn !== tried && unfit.has(turn) ? demoted(node) : node;
    });
    return defaultFits(rest, subject as Type);
  };
  for (let count = 0; unfit.size > 1 && count !== unfit.size; ) {
    count = unfit.size;
    for (const turn of containers) if (unfit.has(turn) && fitsAmongTheRest(turn)) unfit.delete(turn);
  }
  return mapDefaults((node, turn) => (unfit.has(turn) ? demoted(node) : node));
}

function strictly(node: Type): Type {
  // `{}` and `object` stand for any value of their kind, and not for one with no keys.
  const isEmpty =
    "properties" in node && !("indexSignatures" in node) && Object.keys(node.properties ?? {}).length === 0;
  const hasKeys = /^(Object|Class|Record)$/.test(node.typeName) && !isEmpty;
  return hasKeys ? { ...node, constraints: { ...node.constraints, strict: true } } : node;
}

/** A field or an index signature that cannot be checked leaves its class to `instanceof`, and no longer readable. */
function withCheckableData(graph: Graph, node: Type): Type {
  if (node.typeName !== "Class" || !node.instanceOf || !node.publicData) return node;
  const { construct: _construct, publicData, indexSignatures = [], ...rest } = node;
  const kept = Object.entries(publicData).filter(([key]) => !reachesUnsupported(graph, node.properties[key] as Type));
  const indexes = indexSignatures.filter(
    ({ keys, items }) => ![keys, items].some((it) => reachesUnsupported(graph, it)),
  );
  if (kept.length === Object.keys(publicData).length && indexes.length === indexSignatures.length) return node;
  return { ...rest, publicData: Object.fromEntries(kept), ...(indexes.length > 0 && { indexSignatures: indexes }) };
}

/** A type parameter whose default has no run-time meaning (`K = keyof T`) needs an argument, as do those before it. */
function withUsableDefaults(graph: Graph, declaration: Declaration): Declaration {
  const { typeParameters = [] } = declaration;
  const last = typeParameters.findLastIndex(({ default: type }) => type && reachesUnsupported(graph, type));
  if (last < 0) return declaration;
  const required = typeParameters.slice(0, last + 1).map(({ default: _unusable, ...parameter }) => parameter);
  return { ...declaration, typeParameters: [...required, ...typeParameters.slice(last + 1)] };
}

function reachesUnsupported(graph: Graph, type: Type): boolean {
  const pending = new Set([type]);
  for (const node of pending) {
    if (node.typeName === "Unsupported") return true;
    if (node.typeName === "Reference") pending.add(resolve(graph, node));
    else if (node.typeName !== "Function" && node.typeName !== "Promise" && !("instanceOf" in node)) {
      for (const child of childrenOf(node)) pending.add(child);
    }
  }
  return false;
}

const SUBJECT = "the default";

/** Asks the same interpreter that will use the default, but runs none of the user's code. */
function defaultFits(graph: Graph, node: Type): boolean {
  const own = { id: SUBJECT, name: "Default", fileName: "", declare: "type" as const, exportedAs: [] };
  const subject: Declaration = { typeName: "Union", items: [node], ...own };
  const used = { ...withinReach(graph, node, depthOf(node.default)), [SUBJECT]: subject };
  const { shape } = createLowering(
    mapValues(used, (declaration) =>
      mapType(
        mapType(declaration, (it) => withoutWaitingTags(used, it)),
        withoutUserCode,
      ),
    ),
  )(SUBJECT);
  // At the root null would pass as the JSON form of undefined.
  if (node.default === null && !admits(shape, null)) return false;
  return !(interpret(liveTable({ shape }, {}), node.default, JSON_FORM) instanceof Fault);
}

/** The declarations that a value of this depth can meet. Deeper ones take anything, so that none is lowered in vain. */
function withinReach(graph: Graph, start: Type, depth: number): Graph {
  const used = new Map<string, Declaration>();
  let level = [start];
  for (let left = depth; level.length > 0; left--) {
    const below: Type[] = [];
    for (const node of level) {
      if (node.typeName === "Reference" && !used.has(node.id)) {
        const whole = declarationOf(graph, node.id);
        const { id, name, fileName, declare, exportedAs } = whole;
        const met = left === 0 ? asLeavesMeetIt(whole) : whole;
        used.set(id, left < 0 ? { id, name, fileName, declare, exportedAs, typeName: "Unknown" } : met);
        if (left >= 0) level.push(met);
      }
      (SAME_LEVEL.has(node.typeName) ? level : below).push(...childrenOf(node));
    }
    level = below;
  }
  return Object.fromEntries(used);
}

/** A value with no parts fits no object type that has keys, so one key stands for them all. */
function asLeavesMeetIt(declaration: Declaration): Declaration {
  if (declaration.typeName !== "Object" && (declaration.typeName !== "Class" || declaration.instanceOf))
    return declaration;
  if (jsonFormOf(declaration)) return declaration;
  return { ...declaration, properties: Object.fromEntries(Object.entries(declaration.properties).slice(0, 1)) };
}

const SAME_LEVEL = new Set(["Union", "Intersection", "Codec"]);

function depthOf(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  return 1 + Object.values(value).reduce((deepest: number, item) => Math.max(deepest, depthOf(item)), 0);
}

/** The tags of the aliases under a transform, and those over it, bind only its result. */
function withoutWaitingTags(graph: Graph, node: Type): Type {
  if ((node.typeName !== "Reference" && node.typeName !== "Union") || !node.constraints) return node;
  const members = constrainedMembers({ graph }, node);
  const waits = (all: Constraints[]): boolean => all.some(({ transform }) => transform);
  if (!members.some(([, all]) => waits(all))) return node;
  const bound = (type: Type, constraints: Constraints): Type => ({ typeName: "Union", items: [type], constraints });
  const items = members.map(([member, all]) =>
    (waits(all) ? [] : all).reduceRight(bound, { ...member, constraints: {} }),
  );
  return { ...node, typeName: "Union", items, constraints: {} };
}

function withoutUserCode(node: Property): Type {
  const { check: _check, transform, preprocess: _preprocess, ...rules } = node.constraints ?? {};
  const place = node.optional && { optional: true };
  const form = jsonFormOf(node);
  // A default is JSON, so it fits a codec or a class when it fits what those are read from.
  if (form && (node.typeName === "Codec" || "construct" in node))
    return { ...node, ...place, typeName: "Union", items: [form.wire], constraints: {} };
  // No JSON value is an instance, and what a transform leads to cannot be known without running it.
  const isOpaque = "toJson" in node || ("instanceOf" in node && !form);
  if (isOpaque || node.typeName === "Symbol" || node.typeName === "Unsupported" || node.symbol) {
    // A declaration keeps its name.
    const { id, name } = node as Partial<Declaration>;
    return { ...(id !== undefined && { id, name }), typeName: "Never", ...place };
  }
  return { ...node, constraints: transform ? {} : rules };
}
