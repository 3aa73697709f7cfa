/** Turns graph nodes into makers. */

import { runCheck } from "../../templates/convert/hooks.js";
import type { Description } from "../../templates/graph/description.js";
import { combinations } from "../../templates/graph/intersections.js";
import type { Constraints, Graph, Type, ValueReference } from "../../templates/graph/nodes.js";
import { itemsOf } from "../../templates/graph/queries.js";
import { memoized, once } from "../../templates/objects/memo.js";
import type { Schema } from "../../templates/types.js";
import { globalAt } from "../../templates/values/kinds.js";
import { compileSchema } from "../compile/index.js";
import { constant } from "./leaves/leaf.js";
import { leafPlan, Maker, none, type Plan } from "./maker.js";
import { combinationMaker, valueMaker } from "./plan-values.js";
import { measure } from "./sizes.js";

const UNPLANNED = none("it is not planned yet");

/** The type under more constraints. */
export function constrained(type: Type, all: Constraints[]): Type {
  return all.reduce((item, constraints): Type => ({ typeName: "Union", items: [item], constraints }), type);
}

/** Metadata may abridge what lies in a promise or a signature. Such a type does not compile, and nothing fits it. */
function unlessUncheckable(test: (value: unknown) => boolean): (value: unknown) => boolean {
  let isCheckable = true;
  return (value) => {
    try {
      return isCheckable && test(value);
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      isCheckable = false;
      return false;
    }
  };
}

export class MakerPlanner {
  /** A copy, since it takes in the nodes that are compiled alone. */
  readonly graph: Graph;
  readonly values: Description["values"];
  readonly makers: Maker[] = [];
  readonly #known = new Map<unknown, Maker>();
  readonly #pending: (() => void)[] = [];
  #serials = 0;
  readonly #serialOf = memoized((_: object) => this.#serials++);

  constructor({ graph, values }: Omit<Description, "id">) {
    this.graph = { ...graph };
    this.values = values;
  }

  /** Plans the type and all that it reaches, with no use of the stack. */
  planAll(type: Type): Maker {
    const maker = this.makerOf(type);
    for (const plan of this.#pending) plan();
    this.#pending.length = 0;
    return maker;
  }

  /** `outer` has the constraints of the references and unions that lead to the type. */
  makerOf(type: Type, outer: Constraints[] = []): Maker {
    // Merging makes new intersections without end, so those are told by what they say.
    const name = type.typeName === "Intersection" ? JSON.stringify(type) : this.#serialOf(type);
    return this.shared(outer.length > 0 ? `${name} ${outer.map(this.#serialOf)}` : name, () => {
      const maker = this.add(UNPLANNED);
      this.#pending.push(() => this.#plan(maker, type, outer));
      return maker;
    });
  }

  add(plan: Plan): Maker {
    const maker = new Maker(plan);
    this.makers.push(maker);
    return maker;
  }

  shared(key: string | number, create: () => Maker): Maker {
    const maker = this.#known.get(key) ?? create();
    this.#known.set(key, maker);
    return maker;
  }

  /** Undefined for one that this program lacks. */
  valueAt({ id, path, fileName, module }: ValueReference): unknown {
    return this.values[id] ?? ((fileName ?? module) ? undefined : globalAt(...path));
  }

  /** The compiled operations of one node. They alone judge what fits, so no rule is written again here. */
  schemaOf(type: Type, outer: Constraints[] = []): Schema<unknown> {
    return compileSchema("sample", () => {
      const id = `\0${this.#serials++}`;
      const items = [constrained(type, outer)];
      this.graph[id] = { typeName: "Union", items, id, name: "Sample", fileName: "", declare: "type", exportedAs: [] };
      return { id, graph: this.graph, values: this.values };
    });
  }

  /** Leaves out the user's checks, which a filter of their own tries. */
  guardOf(type: Type, constraints: Constraints[]): (value: unknown) => boolean {
    const rules = ({ check: _check, ...rest }: Constraints): Constraints => rest;
    const node = type.constraints ? { ...type, constraints: rules(type.constraints) } : type;
    const schema = once(() => this.schemaOf(node, constraints.map(rules)));
    return unlessUncheckable((value) => schema().is(value));
  }

  #plan(maker: Maker, type: Type, outer: Constraints[]): void {
    const constraints = type.constraints ? [...outer, type.constraints] : outer;
    const items = itemsOf(this, type);
    if (items) maker.plan = { kind: "choice", members: items.map((item) => this.makerOf(item, constraints)) };
    else if (type.typeName === "Intersection") {
      const members = combinations(this, type.items).map((it) => {
        const all = [...constraints, ...it.constraints];
        return this.#checked(combinationMaker(this, it, all), all, it.parts[0]);
      });
      maker.plan = { kind: "choice", members };
    } else
      maker.plan = { kind: "choice", members: [this.#checked(valueMaker(this, type, constraints), constraints, type)] };
    if (type.examples) this.#addExamples(maker, type, outer);
  }

  #checked(from: Maker, constraints: Constraints[], type: Type | undefined): Maker {
    const checks = constraints.flatMap(({ check = [] }) => check);
    if (checks.length === 0 || /^(Null|Undefined|Void)$/.test(type?.typeName ?? "")) return from;
    const passes = (value: unknown): boolean =>
      checks.every(({ id }) => !runCheck(this.values[id] as never, value, ""));
    const names = checks.map(({ path }) => path.at(-1) ?? "its check").join(" and ");
    return this.add({ kind: "filter", from, passes, refusal: `nothing that was tried passes ${names}` });
  }

  #addExamples(maker: Maker, type: Type, outer: Constraints[]): void {
    const examples = once(() => {
      const { safeUnbox, unbox } = this.schemaOf(type, outer);
      const fitting = (type.examples ?? []).filter(unlessUncheckable((example) => safeUnbox(example).success));
      // What is unknown to the type comes through as it is, and the example must not be shared.
      const convert = (text: string): unknown => unbox(JSON.parse(text));
      return fitting.map((example): Maker => {
        const from = new Maker(leafPlan(constant(JSON.stringify(example))));
        const read = new Maker({ kind: "conversion", from, convert });
        read.takes = this.guardOf(type, outer);
        measure([read, from]);
        return read;
      });
    });
    maker.examples = examples;
    maker.lastResort = () => (examples().length > 0 ? { kind: "choice", members: examples() } : undefined);
  }
}
