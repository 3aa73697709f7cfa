/** Puts values through `stringify` and `parseJson`, and their JSON through Ajv. */
import { inspect, isDeepStrictEqual } from "node:util";
import type { Issue } from "../../../templates/issues/result.js";
import type { JsonSchema } from "../../../templates/json-schema/index.js";
import { once } from "../../../templates/schema.js";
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

export function roundTrip(schema: Schema<unknown>, { value }: Trial): Difference | undefined {
  try {
    const text = schema.stringify(value);
    const copy = schema.parseJson(text);
    const loss = firstLoss(value, copy, false);
    if (loss === undefined) return undefined;
    const what = `parseJson(stringify(value)) differs at ${loss}`;
    const [json, jsonOfCopy] = [jsonOf(value), jsonOf(copy)];
    if (firstLoss(json, jsonOfCopy, false) === undefined) return { what, rule: "members that share a JSON form" };
    const hasDefaults = Object.values(schema["~describe"]().graph).some((it) =>
      JSON.stringify(it).includes('"default":'),
    );
    return { what, rule: hasDefaults && firstLoss(json, jsonOfCopy, true) === undefined ? "defaults" : undefined };
  } catch (error) {
    return { what: `parseJson(stringify(value)) throws ${error}` };
  }
}

function jsonOf(value: unknown): unknown {
  const plain = (_key: string, it: unknown): unknown => (it instanceof ArrayBuffer ? jsonForm(new Uint8Array(it)) : it);
  return JSON.parse(JSON.stringify(jsonForm(value), plain));
}

function ruleFor(
  schema: Schema<unknown>,
  json: unknown,
  issues: Issue[] | undefined,
  keywords: string[],
  omitsAny: () => boolean,
): string | undefined {
  if (!issues) {
    if (keywords.includes("format")) return "validators differ at the edges of formats";
    return schema.is(1) && !schema.is(null) && !isPlain(json) ? "{} at the root is an object" : undefined;
  }
  if (schema.is(json)) return "a bad value under a richer member";
  const wantsNoJson = ({ expected }: Issue): boolean => /function|symbol|instance|^[A-Z]\w+$|Promise/.test(expected);
  return issues.every(wantsNoJson) && omitsAny() ? "an omitted property" : undefined;
}

export function ajvJudge(schema: Schema<unknown>): (trial: Trial) => Difference | undefined {
  const isValid = compile(schema.jsonSchema());
  const omitsAny = once(
    () => !isDeepStrictEqual(schema.jsonSchema({ incompatibleTypes: "set-as-any" }), schema.jsonSchema()),
  );
  return ({ value }) => {
    const json = jsonOf(value);
    const result = schema.safeParse(json);
    if (isValid(json) === result.success) return undefined;
    const issues = result.success ? undefined : result.issues;
    const rule = ruleFor(schema, json, issues, isValid.errors?.map(({ keyword }) => keyword) ?? [], omitsAny);
    const [issue] = issues ?? [];
    const what = issue
      ? `Ajv takes what parse refuses at ${issue.path.join(".")}: ${issue.message}`
      : `parse takes what Ajv refuses: ${ajv.errorsText(isValid.errors?.slice(0, 3))}`;
    return { what, rule };
  };
}
