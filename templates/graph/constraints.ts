/** What each constraint says. The tag reader, the compiler and JSON Schema all take it from here. */

import type { ValueReference } from "./nodes.js";

/**
 * Each constraint binds the values of its own kind and lets others pass, so it may sit on a union.
 * On a reference it adds to those of the declaration.
 */
export interface Constraints {
  minimum?: Bound;
  maximum?: Bound;
  exclusiveMinimum?: Bound;
  exclusiveMaximum?: Bound;
  multipleOf?: Bound;
  /** A safe integer. */
  integer?: true;
  round?: true;
  /** The only bits that may be set. No tag says this: it is how an enum of many flags is checked. */
  bits?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  /** `"u"` when absent. */
  patternFlags?: string;
  /** An unknown format is an annotation. */
  format?: string;
  /** ISO text; with no zone it is in UTC. These bind dates, and text that is an ISO date. */
  minDate?: string;
  maxDate?: string;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: true;
  /** Binds the objects at this position, through references and unions, and not those nested in them. */
  strict?: true;
  minProperties?: number;
  maxProperties?: number;
  /** Each returns true, a message, or messages with paths. None sees the null or undefined of a union. */
  check?: ValueReference[];
  transform?: ValueReference[];
  /** Run by parse and unbox on the raw input, even a missing one, before all else. */
  preprocess?: ValueReference[];
  /** Splits loose text into the items of a list. */
  separator?: string;
  /** The message of each issue of the value itself that has no custom one. */
  message?: string;
  /** Custom messages, by the constraint's name. */
  messages?: Record<string, string>;
}

/** A number, or the decimal digits of an integer that no number holds exactly. */
export type Bound = number | string;

/** A list is an array, a tuple or a set. */
export type ValueKind = "number" | "bigint" | "string" | "date" | "list" | "object";

export interface Rule {
  /** The name of its tag, of its keyword in JSON Schema (which has none for dates), and the code of its issue. */
  name: keyof Constraints;
  binds: readonly ValueKind[];
  /** What follows the tag. A step is a number above zero, and a count is a whole number from zero. */
  argument: "none" | "number" | "step" | "count" | "date" | "pattern" | "format";
  /** How a number, or the size of any other value, must compare with the argument. */
  operator?: ">=" | "<=" | ">" | "<";
  /** Else the run-time helper that judges the value, given the argument. */
  helper?: string;
  /** What an issue says that it expected, with `$` for the argument. */
  expected: string;
}

/** Whether it compares the number of characters, items or keys, and not the value itself. */
export function comparesSize({ argument, operator }: Rule): boolean {
  return argument === "count" && operator !== undefined;
}

/** Each is a `Rule`, in the order of their issues. Under `isolatedDeclarations` a table holds only literals. */
export const RULES = [
  {
    name: "integer",
    binds: ["number", "bigint"],
    argument: "none",
    expected: "an integer (no fraction, not past 2^53)",
  },
  { name: "minimum", binds: ["number", "bigint"], argument: "number", operator: ">=", expected: "at least $" },
  { name: "maximum", binds: ["number", "bigint"], argument: "number", operator: "<=", expected: "at most $" },
  { name: "exclusiveMinimum", binds: ["number", "bigint"], argument: "number", operator: ">", expected: "more than $" },
  { name: "exclusiveMaximum", binds: ["number", "bigint"], argument: "number", operator: "<", expected: "less than $" },
  {
    name: "multipleOf",
    binds: ["number", "bigint"],
    argument: "step",
    helper: "isMultipleOf",
    expected: "a multiple of $",
  },
  { name: "minLength", binds: ["string"], argument: "count", operator: ">=", expected: "at least $" },
  { name: "maxLength", binds: ["string"], argument: "count", operator: "<=", expected: "at most $" },
  { name: "pattern", binds: ["string"], argument: "pattern", expected: "text that matches $" },
  { name: "format", binds: ["string"], argument: "format", expected: "text in $ format" },
  { name: "minDate", binds: ["date", "string"], argument: "date", helper: "isNotBefore", expected: "a date from $ on" },
  { name: "maxDate", binds: ["date", "string"], argument: "date", helper: "isNotAfter", expected: "a date up to $" },
  { name: "minItems", binds: ["list"], argument: "count", operator: ">=", expected: "at least $" },
  { name: "maxItems", binds: ["list"], argument: "count", operator: "<=", expected: "at most $" },
  { name: "minProperties", binds: ["object"], argument: "count", operator: ">=", expected: "at least $" },
  { name: "maxProperties", binds: ["object"], argument: "count", operator: "<=", expected: "at most $" },
  {
    name: "uniqueItems",
    binds: ["list"],
    argument: "none",
    helper: "hasUniqueItems",
    expected: "items that all differ",
  },
] as const;

/** The helper that checks each value of `@format`, or null where any text will do. Any other value is an annotation. */
export const FORMATS = {
  email: "isEmail",
  uuid: "isUuid",
  uri: "isUri",
  url: "isUrl",
  "uri-reference": "isUriReference",
  date: "isFullDate",
  time: "isTime",
  "date-time": "isDateTime",
  "time-local": "isLocalTime",
  "datetime-local": "isLocalDateTime",
  duration: "isDuration",
  hostname: "isHostname",
  ipv4: "isIpv4",
  ipv6: "isIpv6",
  byte: "isBase64",
  regex: "isRegex",
  "json-pointer": "isJsonPointer",
  "relative-json-pointer": "isRelativeJsonPointer",
  "uri-template": "isUriTemplate",
  iri: "isIri",
  "iri-reference": "isIriReference",
  "idn-hostname": "isIdnHostname",
  "idn-email": "isIdnEmail",
  password: null as null,
} as const;

export function isFormatName(name: string): name is keyof typeof FORMATS {
  return Object.hasOwn(FORMATS, name);
}

/** A rule as one node applies it. */
export type AppliedRule = (typeof RULES)[number] & Rule & { value: Bound | true };

/** The rules that these constraints put on values. */
export function appliedRules(constraints: Constraints): AppliedRule[] {
  const all = constraints.round ? { ...constraints, integer: true as const } : constraints;
  return RULES.flatMap((rule) => {
    const value = all[rule.name];
    return value === undefined ? [] : [{ ...rule, value }];
  });
}
