/** The plans of instances, and of other values that are read from a JSON form. */

import { constructed } from "../../templates/convert/codecs.js";
import type { JsonForm } from "../../templates/graph/json-forms.js";
import { keysFrom } from "../../templates/graph/keys.js";
import type { Constraints, Type, TypeOf, ValueReference } from "../../templates/graph/nodes.js";
import { unwrap } from "../../templates/issues/error.js";
import { once } from "../../templates/objects/memo.js";
import type { Maker, Plan } from "./maker.js";
import { objectMaker } from "./plan-containers.js";
import type { MakerPlanner } from "./planner.js";

const DATE: Type = { typeName: "Date" };
const text = (format: string): Type => ({ typeName: "String", constraints: { format } });

/** Their patterns take a 13th month, and few texts that match name a time zone. So each is cut from a date. */
const TEMPORAL_TEXTS: Record<string, (iso: string) => string> = {
  "Temporal.ZonedDateTime": (iso) => `${iso}[UTC]`,
  "Temporal.PlainDateTime": (iso) => iso.slice(0, -1),
  "Temporal.PlainTime": (iso) => iso.slice(11, -1),
  "Temporal.PlainYearMonth": (iso) => iso.slice(0, 7),
  "Temporal.PlainMonthDay": (iso) => iso.slice(5, 10),
};

/** Types whose wire says less than this does of what a person would write. */
const WIRES: Record<string, Type> = {
  "Temporal.Duration": text("duration"),
  ...Object.fromEntries(["Uint8Array", "Buffer", "ArrayBuffer"].map((name) => [name, text("byte")])),
};

function wireMaker(planner: MakerPlanner, { name, wire, holdsTypes }: JsonForm): Maker {
  const cut = holdsTypes ? undefined : TEMPORAL_TEXTS[name];
  if (!cut) return planner.makerOf((!holdsTypes && WIRES[name]) || wire);
  return planner.add({ kind: "conversion", from: planner.makerOf(DATE), convert: (it) => cut(it.toISOString()) });
}

/** The value is made in its JSON form, and read as `parse` reads it. */
export function readPlan(planner: MakerPlanner, type: Type, form: JsonForm, constraints: Constraints[]): Plan {
  const schema = once(() => planner.schemaOf(type, constraints));
  function convert(json: unknown): unknown {
    const value = schema().parse(json);
    // Some libraries decode any text, to an invalid instance that they then cannot encode.
    if (type.typeName === "Codec") schema().encode(value);
    return value;
  }
  const refusal = `nothing that was tried can be read ${type.typeName === "Codec" ? "by" : "as"} ${form.name}`;
  return { kind: "conversion", from: wireMaker(planner, form), convert, refusal };
}

/** The value is made by `new`, and then given its public data. */
export function constructionPlan(
  planner: MakerPlanner,
  type: TypeOf<"Class">,
  of: ValueReference,
  constraints: Constraints[],
): Plan {
  const { properties, publicData = {}, indexSignatures = [] } = type;
  const inputs = Object.entries(properties).filter(
    ([key]) => Object.hasOwn(publicData, key) && publicData[key] !== "getter",
  );
  const keys = keysFrom(planner, Object.fromEntries(inputs), indexSignatures);
  const from = objectMaker(planner, keys, [...constraints, { strict: true }]);
  const name = of.path.join(".");
  const convert = (data: unknown): unknown => unwrap(constructed(data, planner.valueAt(of), name, []));
  return { kind: "conversion", from, convert, keepsKeys: true, refusal: `a new ${name} takes nothing that was tried` };
}
