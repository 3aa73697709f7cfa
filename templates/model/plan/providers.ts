/** What each provider takes as a strict schema. */

export const MODEL_PROVIDERS = ["openai", "anthropic", "gemini"] as const;

/** Whose strict subset of JSON Schema `forModel()` keeps to. */
export type ModelProvider = (typeof MODEL_PROVIDERS)[number];

export type SchemaMeasure = "properties" | "levels of nesting" | "enum values" | "optional keys" | "unions";

export interface ProviderRules {
  name: string;
  /** The keywords of constraints that it takes. */
  keywords: RegExp;
  formats: RegExp;
  /** The greatest `minItems` that it takes, where there is one. */
  minItems?: number;
  /** A common client drops the keywords of bounds on the way, so the description says them too. */
  losesBounds?: true;
  takesRecursion?: true;
  takesDescribedReferences?: true;
  limits: { [Measure in SchemaMeasure]?: number };
}

export const PROVIDER_RULES: Record<ModelProvider, ProviderRules> = {
  openai: {
    name: "OpenAI",
    keywords: /^((exclusive)?(min|max)imum|multipleOf|(min|max)(Length|Items)|pattern|format)$/i,
    formats: /^(date-time|time|date|duration|email|hostname|ipv4|ipv6|uuid)$/,
    takesRecursion: true,
    limits: { properties: 5000, "levels of nesting": 10, "enum values": 1000, "optional keys": 0 },
  },
  anthropic: {
    name: "Anthropic",
    keywords: /^(minItems|pattern|format)$/,
    formats: /^(date-time|time|date|duration|email|hostname|uri|ipv4|ipv6|uuid)$/,
    minItems: 1,
    takesDescribedReferences: true,
    limits: { "optional keys": 24, unions: 16 },
  },
  // It takes some recursion, but the AI SDK refuses all of it in an output schema.
  gemini: {
    name: "Gemini",
    keywords: /^((min|max)(imum|Items)|format)$/,
    formats: /^(date-time|time|date)$/,
    losesBounds: true,
    limits: {},
  },
};

/** Lookaround, named groups, back-references, word boundaries and Unicode properties. */
const BEYOND_PLAIN_PATTERNS = /\(\?[^:]|\\[1-9bBkpP]/;

export function takesKeyword(rules: ProviderRules, keyword: string, value: unknown): boolean {
  if (value === undefined || !rules.keywords.test(keyword)) return false;
  if (keyword === "format") return rules.formats.test(String(value));
  if (keyword === "pattern") return !BEYOND_PLAIN_PATTERNS.test(String(value));
  // Validators divide in binary, and then 19.99 is no multiple of 0.01.
  if (keyword === "multipleOf") return Number.isInteger(value);
  return keyword !== "minItems" || Number(value) <= (rules.minItems ?? Number.POSITIVE_INFINITY);
}
