/** Writes declarations in the short form that `templates/graph/packed.ts` describes and reads. */

import type { GraphRow } from "../../templates/graph/description.js";
import type { Declaration, Property, Type } from "../../templates/graph/nodes.js";
import { type Packed, usualHeader } from "../../templates/graph/packed.js";
import { forEachType, mapChildren } from "../../templates/graph/traverse.js";
import { groupedBy, type RunCosts, repeatedRuns, withRuns } from "../common/repeated-runs.js";

/** A declaration by its id, or shared properties. */
export type Packable = string | SharedProperties;

/** One row of a module's metadata. */
export interface PackedRow {
  uses: Packable[];
  /** The row, given the number of each that it uses. */
  write(numberOf: (used: Packable) => number): GraphRow;
}

/** Properties in a row that several objects have, as those do that extend one type. */
export interface SharedProperties extends PackedRow {
  keys: string[];
}

type Pair = [key: string, node: Property];

/** In bytes. A long property is mostly a description, which is written once in any case. */
const COSTS: RunCosts = { ofItem: (text) => Math.min(text.length / 2, 60), ofRun: 150, ofUse: 40 };

export function packDeclarations(declarations: Declaration[]): PackedRow[] {
  const objects: Type[] = [];
  for (const it of declarations) forEachType(it, (node) => node.typeName === "Object" && objects.push(node));
  const lists = objects.map((node) => pairsOf(node).map((pair) => JSON.stringify(pair)));
  const found = repeatedRuns(lists, COSTS);
  const runs = new Map(objects.map((node, index) => [propertiesOf(node), found[index]]));
  const shared = new Map<string, SharedProperties>();

  function share(pairs: Pair[]): SharedProperties {
    const text = JSON.stringify(pairs);
    const node: Type = { typeName: "Object", properties: Object.fromEntries(pairs) };
    if (!shared.has(text)) shared.set(text, { ...packRow(node), keys: pairs.map(([key]) => key) });
    return shared.get(text) as SharedProperties;
  }

  function packRow(root: Type, id?: string, header?: object): PackedRow {
    const write: PackedRow["write"] = (indexOf) => {
      const groupsOf = (node: Type): Packed[] =>
        groupedBy<Pair, SharedProperties>(
          withRuns(pairsOf(node), runs.get(propertiesOf(node)) ?? [], share),
          isPair,
        ).map((group) =>
          Array.isArray(group) ? Object.fromEntries(group.map(([key, it]) => [key, pack(it, packer)])) : indexOf(group),
        );
      const packer: Packer = { indexOf, groupsOf };
      return [pack(root, packer), id, header].filter((it) => it !== undefined) as GraphRow;
    };
    const uses = new Set<Packable>();
    write((used) => uses.add(used).size);
    return { uses: [...uses], write };
  }

  return declarations.map(({ id, name, plainName, fileName, declare, exportedAs, ...rest }) => {
    const node = rest as Type;
    const usual: Record<string, unknown> = usualHeader(id, node);
    const unusual = Object.entries({ name, plainName, fileName, declare, exportedAs }).filter(
      ([key, value]) => JSON.stringify(value) !== JSON.stringify(usual[key]),
    );
    return packRow(node, id, unusual.length > 0 ? Object.fromEntries(unusual) : undefined);
  });
}

function isPair(item: Pair | SharedProperties): item is Pair {
  return Array.isArray(item);
}

function propertiesOf(node: Type): object {
  return node.typeName === "Object" ? node.properties : {};
}

function pairsOf(node: Type): Pair[] {
  return Object.entries(propertiesOf(node));
}

interface Packer {
  indexOf: (id: string) => number;
  groupsOf: (object: Type) => Packed[];
}

function pack(node: Property, packer: Packer): Packed {
  const short = "typeParameters" in node ? undefined : shortForm(node, packer);
  if (!short) {
    // Here a reference keeps its id, but the entry must still be found.
    if (node.typeName === "Reference") packer.indexOf(node.id);
    return mapChildren(node, (child) => pack(child, packer) as Type);
  }
  const [packed, ...said] = short;
  const others = Object.entries(node).filter(
    ([key, value]) => key !== "typeName" && !said.includes(key) && value !== undefined,
  );
  if (others.length === 0) return packed;
  const isDescription = others.length === 1 && node.description !== undefined;
  return isDescription ? ["*", node.description, packed] : ["+", Object.fromEntries(others), packed];
}

/** The short form, then the keys of the node that it says. Those that are left must hold no child. */
function shortForm(node: Property, packer: Packer): [Packed, ...string[]] | undefined {
  const inner = (child: Type): Packed => pack(child, packer);
  switch (node.typeName) {
    case "StringLiteral":
      return [`=${node.value}`, "value"];
    case "BooleanLiteral":
      return [node.value, "value"];
    case "Reference":
      return node.typeArguments ? undefined : [packer.indexOf(node.id), "id"];
    case "Array":
      return [["[]", inner(node.items)], "items"];
    case "Object":
      return node.indexSignatures || node.toJson ? undefined : [["{}", ...packer.groupsOf(node)], "properties"];
    case "Union": {
      const items = node.items.map(inner);
      if (node.optional && items[0] === "Undefined") return [["?", ...items.slice(1)], "items", "optional"];
      if (node.optional && items.at(-1) === "Undefined") return [["|?", ...items.slice(0, -1)], "items", "optional"];
      return [["|", ...items], "items"];
    }
    case "Function": {
      const [only, ...others] = node.signatures;
      if (!only || others.length > 0 || node.constructors || node.properties) return undefined;
      const { minimumParameters, parameters, returnType, ...more } = only;
      const isSimple = minimumParameters === parameters.length && Object.keys(more).length === 0;
      return isSimple ? [["=>", ...[returnType, ...parameters].map(inner)], "signatures"] : undefined;
    }
    default:
      return /^(String|Number|Boolean|Null|Undefined|Unknown|Any|Never|Void|Date|BigInteger)$/.test(node.typeName)
        ? [node.typeName]
        : undefined;
  }
}
