/** Puts values through `stringify` and `parseJson`, and their JSON through Ajv. */
import { inspect, isDeepStrictEqual } from "node:util";
import type { Issue } from "../../../templates/issues/result.js";
import type { JsonSchema } from "../../../templates/json-schema/index.js";
import { once } from "../../../templates/objects/memo.js";
import type { Schema } from "../../../templates/types.js";
import { createAjv } from "../../../tests/json-schema/judges.js";
import { isPlain, jsonForm } from "../../../tests/support/random-values.js";
import type { Trial } from "./values.js";

/** With a rule, the docs explain it. */
export interface Difference {
  what: string;
  rule?: string | undefined;
}

const AJV_OPTIONS = {
  strictSchema: false,
  logger: false,
  validateSchema: false,
  inlineRefs: false,
  code: { optimize: false },
};

let ajv = createAjv("draft-2020-12", AJV_OPTIONS);
/** The text of each definition that `ajv` holds, by its name. */
const definitions = new Map<string, string>();

/** Compiling is most of the cost, and the types of a package share their definitions, so each is compiled once. */
function compile({ $defs = {}, ...root }: JsonSchema): ReturnType<typeof ajv.compile> {
  const detached = (schema: unknown): string => JSON.stringify(schema).replaceAll('"$ref":"#/$defs/', '"$ref":"def:');
  const texts = Object.entries($defs).map(([name, schema]) => [name, detached(schema)] as const);
  if (texts.some(([name, text]) => (definitions.get(name) ?? text) !== text)) {
    ajv = createAjv("draft-2020-12", AJV_OPTIONS);
    definitions.clear();
  }
  for (const [name, text] of texts.filter(([name]) => !definitions.has(name))) {
    ajv.addSchema(JSON.parse(text), `def:${name}`);
    definitions.set(name, text);
  }
  return ajv.compile(JSON.parse(detached(root)));
}

/** The path of the first part of the value that the copy does not hold. A key that holds undefined may go. */
function firstLoss(value: unknown, copy: unknown, mayAdd: boolean, path = ""): string | undefined {
  const areLists = Array.isArray(value) && Array.isArray(copy) && value.length === copy.length;
  if (!areLists && !(isPlain(value) && isPlain(copy)))
    return isDeepStrictEqual(value, copy) ? undefined : `${path}: ${inspect(copy)}`;
  const own = (object: object, key: string): unknown => Object.getOwnPropertyDescriptor(object, key)?.value;
  for (const key of Object.keys(mayAdd ? value : { ...value, ...copy })) {
    const isDefault = mayAdd && own(value, key) === undefined;
    const loss = isDefault ? undefined : firstLoss(own(value, key), own(copy, key), mayAdd, `${path}.${key}`);
    if (loss !== undefined) return loss;
  }
  return undefined;
}

function metadataHas(schema: Schema<unknown>, key: string): boolean {
  return JSON.stringify(schema["~describe"]().graph).includes(`"${key}":`);
}

export function roundTrip(schema: Schema<unknown>, { value }: Trial): Difference | undefined {
  try {
    const text = schema.stringify(value);
    const copy = schema.parseJson(text);
    const loss = firstLoss(value, copy, false);
    if (loss === undefined) return undefined;
    const what = `parseJson(stringify(value)) differs at ${loss}`;
    if (loss.endsWith(".stack: undefined")) return { what, rule: "an error's stack is never written" };
    const [json, jsonOfCopy] = [jsonOf(value, Number), jsonOf(copy, Number)];
    // The items of a BigUint64Array are text in JSON, and so may come back as a string[].
    if (firstLoss(json, jsonOfCopy, false) === undefined || firstLoss(jsonOf(value), jsonOf(copy), false) === undefined)
      return { what, rule: "members that share a JSON form" };
    const hasDefaults = metadataHas(schema, "default");
    return { what, rule: hasDefaults && firstLoss(json, jsonOfCopy, true) === undefined ? "defaults" : undefined };
  } catch (error) {
    return { what: `parseJson(stringify(value)) throws ${error}` };
  }
}

/** `element` writes those of a typed array. Any of them reads a whole number, so their JSON forms overlap. */
function jsonOf(value: unknown, element: (it: unknown) => unknown = jsonForm): unknown {
  const plain = (_key: string, it: unknown): unknown => {
    if (it instanceof ArrayBuffer) return jsonForm(new Uint8Array(it));
    return ArrayBuffer.isView(it) ? Array.from(it as BigInt64Array, element) : it;
  };
  return JSON.parse(JSON.stringify(jsonForm(value), plain));
}

/** The schema, but that each property it omits refuses every JSON value, and is required where the type says so. */
function refusingOmitted(schema: unknown, withAll: unknown): unknown {
  if (Array.isArray(schema) && Array.isArray(withAll)) return schema.map((it, at) => refusingOmitted(it, withAll[at]));
  if (!isPlain(schema) || !isPlain(withAll)) return schema;
  const result = Object.fromEntries(
    Object.entries(schema).map(([key, it]) => [key, refusingOmitted(it, withAll[key])]),
  );
  if (schema.type !== "object" || !isPlain(withAll.properties)) return result;
  const refused = Object.fromEntries(Object.keys(withAll.properties).map((key) => [key, false]));
  return { ...result, properties: { ...refused, ...(result.properties as object) }, required: withAll.required ?? [] };
}

/** Whether `is` takes the refused keys, once the rest of the JSON has been read without them. */
function isValidOnceRead(schema: Schema<unknown>, json: unknown, issues: Issue[]): boolean {
  const ownerIn = (root: unknown, path: Issue["path"]): Record<string, unknown> =>
    Object(path.slice(0, -1).reduce((it, key) => Object(it)[key], root));
  const keys = issues.map(({ path }) => [path, String(path.at(-1))] as const);
  const rest = structuredClone(json);
  for (const [path, key] of keys) delete ownerIn(rest, path)[key];
  const result = schema.safeParse(rest);
  if (!result.success) return false;
  for (const [path, key] of keys) ownerIn(result.value, path)[key] = ownerIn(json, path)[key];
  return schema.is(result.value);
}

export function ajvJudge(schema: Schema<unknown>): (trial: Trial) => Difference | undefined {
  const isValid = compile(schema.jsonSchema());
  const withAll = (): JsonSchema => schema.jsonSchema({ incompatibleTypes: "set-as-any" });
  const isValidWithOmitted = once(() => compile(refusingOmitted(schema.jsonSchema(), withAll()) as JsonSchema));
  const omitsAny = once(() => !isDeepStrictEqual(withAll(), schema.jsonSchema()));
  const wantsNoJson = ({ expected }: Issue): boolean => /function|symbol|instance|^[A-Z]\w+$|Promise/.test(expected);

  function tooLax(json: unknown, issues: Issue[]): Difference {
    const what = `Ajv takes what parse refuses at ${issues[0]?.path.join(".")}: ${issues[0]?.message}`;
    if (schema.is(json) || isValidOnceRead(schema, json, issues))
      return { what, rule: "a bad value under a richer member" };
    if (metadataHas(schema, "toJson")) return { what, rule: "what toJSON writes is not read" };
    const isOmitted = omitsAny() && (issues.every(wantsNoJson) || !isValidWithOmitted()(json));
    return { what, rule: isOmitted ? "an omitted property" : undefined };
  }

  function tooStrict(json: unknown): Difference {
    const errors = isValid.errors ?? [];
    const what = `parse takes what Ajv refuses: ${ajv.errorsText(errors.slice(0, 3))}`;
    if (errors.some(({ keyword }) => keyword === "format")) return { what, rule: "the edges of formats" };
    const isEmptyType = schema.is(1) && !schema.is(null) && !isPlain(json);
    return { what, rule: isEmptyType ? "{} at the root is an object" : undefined };
  }

  return ({ value }) => {
    const json = jsonOf(value);
    const result = schema.safeParse(json);
    if (isValid(json) === result.success) return undefined;
    return result.success ? tooStrict(json) : tooLax(json, result.issues);
  };
}
