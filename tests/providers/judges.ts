/** The providers' own SDKs, and their published rules where an SDK is lenient. Nothing here uses the network. */

import { createGoogleGenerativeAI } from "@ai-sdk/google";
import { betaStandardSchemaOutputFormat } from "@anthropic-ai/sdk/helpers/beta/standard-schema";
import { generateText, Output } from "ai";
import { standardResponsesFunction } from "openai/helpers/standard-schema";
import { nodesOf } from "../json-schema/judges.js";

export const PROVIDERS = ["openai", "anthropic", "gemini"];

/** A `fetch` that gives these bodies in turn, and keeps the requests. */
export function stubbedFetch(...bodies) {
  const requests = [];
  const fetch = async (_url, { body }) => {
    requests.push(JSON.parse(body));
    return Response.json(bodies[requests.length - 1]);
  };
  return { fetch, requests };
}

export const geminiReply = (...parts) => ({
  candidates: [{ content: { role: "model", parts }, finishReason: "STOP" }],
});

/** Has the provider's SDK take the schema, and read the answer. */
export const SDKS = {
  openai(model, answer) {
    const tool = standardResponsesFunction({ name: "tool", parameters: model });
    return { sent: tool.parameters, value: tool.$parseRaw(JSON.stringify(answer)) };
  },
  anthropic(model, answer) {
    const format = betaStandardSchemaOutputFormat(model);
    return { sent: format.schema, value: format.parse(JSON.stringify(answer)) };
  },
  async gemini(model, answer) {
    const { fetch, requests } = stubbedFetch(geminiReply({ text: JSON.stringify(answer) }));
    const google = createGoogleGenerativeAI({ apiKey: "unused", fetch });
    // `Output.object` takes undefined for no output at all, so the value is boxed.
    const { validate, ...standard } = model["~standard"];
    const boxed = (input) => ((result) => (result.issues ? result : { value: [result.value] }))(validate(input));
    const output = Output.object({ schema: { "~standard": { ...standard, validate: boxed } } });
    const result = await generateText({ model: google("gemini-2.5-flash"), prompt: "Answer.", output });
    return { sent: requests[0].generationConfig.responseSchema, value: result.output[0] };
  },
};

const COMMON =
  "title description type enum anyOf items properties required additionalProperties $ref $defs definitions format";
const KEYWORDS = {
  openai: `${COMMON} pattern minLength maxLength minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minItems maxItems`,
  anthropic: `${COMMON} pattern minItems`,
  gemini: `${COMMON} minimum maximum minItems maxItems`,
};
const FORMATS = "date-time time date duration email hostname uri ipv4 ipv6 uuid".split(" ");

function isRecursive(schema) {
  const definitions = schema.$defs ?? schema.definitions ?? {};
  const referred = (node) => nodesOf(node).flatMap(({ $ref }) => $ref?.split("/")[2] ?? []);
  return Object.keys(definitions).some((name) => {
    const reached = new Set(referred(definitions[name]));
    for (const next of reached) for (const other of referred(definitions[next])) reached.add(other);
    return reached.has(name);
  });
}

/** The rules of the provider that the schema breaks. */
export function brokenRules(provider, schema) {
  const nodes = nodesOf(schema);
  const objects = nodes.filter(({ type }) => [type].flat().includes("object"));
  const optional = objects.flatMap(({ properties, required }) =>
    Object.keys(properties).filter((key) => !required.includes(key)),
  );
  const unions = nodes.filter(({ anyOf, type }) => anyOf || Array.isArray(type));
  const rules = {
    "an object at the root": schema.type === "object" && !schema.anyOf && !schema.enum,
    "known keywords": nodes.flatMap(Object.keys).every((keyword) => KEYWORDS[provider].split(" ").includes(keyword)),
    "closed objects": objects.every(({ additionalProperties }) => additionalProperties === false),
    "one schema for the items": nodes.every(({ type, items }) => type !== "array" || (items && !Array.isArray(items))),
    "a type, a union or a reference": nodes.every(
      (node) => ["type", "anyOf", "$ref"].filter((key) => key in node).length === 1,
    ),
    "enums of one kind": nodes.every((node) => new Set(node.enum?.map((value) => typeof value)).size <= 1),
    "known formats": nodes.every(({ format }) => !format || FORMATS.includes(format)),
    "no lookaround or back-reference": nodes.every(({ pattern = "" }) => !/\(\?<?[=!]|\\[1-9k]/.test(pattern)),
    "named references": nodes.every(({ $ref }) => $ref !== "#"),
    "nothing beside $ref":
      provider === "anthropic" || nodes.every((node) => !node.$ref || Object.keys(node).length === 1),
    "no recursion": provider === "openai" || !isRecursive(schema),
    "few optional keys": optional.length <= { openai: 0, anthropic: 24, gemini: Number.POSITIVE_INFINITY }[provider],
    "few unions": provider !== "anthropic" || unions.length <= 16,
    "minItems of 0 or 1": provider !== "anthropic" || nodes.every(({ minItems = 0 }) => minItems <= 1),
  };
  return Object.keys(rules).filter((rule) => !rules[rule]);
}
