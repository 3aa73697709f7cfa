/** From a constraint tag to the constraint, and to the values that it binds. */
import { ts } from "ts-morph";
import { FORMATS, isFormatName, type ValueKind } from "../../../templates/graph/constraints.js";
import type { Constraints } from "../../../templates/graph/nodes.js";
import { barePattern } from "./syntax/patterns.js";
import { reportFault, type Tag, type TagEffect, type TagSubject } from "./syntax/tag.js";
import type { TagReader } from "./syntax/tag-rules.js";
import { jsonFormsOf, typesAtLevel, valueKinds } from "./value-kinds.js";

const KIND_NAMES: Record<ValueKind, string> = {
  number: "a number",
  bigint: "a bigint",
  string: "a string",
  date: "a Date",
  list: "an array or a set",
  object: "an object or a record",
};

/** A list that holds itself has no last level. */
const DEEPEST_LEVEL = 8;

/** OpenAPI files give these to values of any type, so one that does not fit is no error. */
const LENIENT_FORMAT = /^(password|idn-.*|iri.*|uri-template|relative-json-pointer)$/;

export function readConstraint(subject: TagSubject, tag: Tag, reader: TagReader): TagEffect | undefined {
  const flags = subject.tags.find(({ name, level }) => name === "patternFlags" && level === tag.level);
  const isBarePattern = tag.isExact && tag.name === "pattern";
  const reading = isBarePattern ? barePattern(tag.text) : reader.read(tag.text, flags?.text);
  if (typeof reading === "string") {
    const given = tag.text.split("\n")[0];
    const message = `@${tag.written.name} needs ${reading}, but has ${given ? `"${given}"` : "no value"}.`;
    return reportFault(subject, tag, { message, hint: "Mend the tag's value, or remove the tag." });
  }
  const { constraints, message, doubt } = reading;
  const [name] = Object.keys(constraints);
  if (name === undefined) return undefined;
  if (doubt) subject.report(tag.written, "warning", doubt);
  const { format } = constraints;
  if (format !== undefined && !isFormatName(format)) {
    const hint = `The known formats are ${Object.keys(FORMATS).join(", ")}.`;
    subject.report(tag.written, "warning", {
      message: `The format "${format}" is unknown, so it is not checked.`,
      hint,
    });
    return { constraints };
  }
  const worded = message === undefined ? constraints : { ...constraints, messages: { [name]: message } };
  return place(
    subject,
    { ...tag, isForeign: tag.isForeign || LENIENT_FORMAT.test(format ?? "") },
    reader.binds,
    worded,
  );
}

/** On the value if they fit it; else on the nearest items that they fit. */
export function place(
  subject: TagSubject,
  tag: Tag,
  binds: readonly ValueKind[],
  constraints: Constraints,
): TagEffect | undefined {
  const { session } = subject;
  for (let level = tag.level; level < DEEPEST_LEVEL; level++) {
    const types = typesAtLevel(session, subject.type(), level);
    if (types.length === 0) break;
    const kinds = valueKinds(session, types);
    // The range of an int64 says no more of a number than that it is an integer.
    if (tag.written.name === "type" && kinds?.has("number") && !kinds.has("bigint") && isPastNumbers(constraints))
      return undefined;
    const isDay = constraints.format === "date" && kinds?.has("date");
    if (!kinds || isDay || binds.some((kind) => kinds.has(kind))) return { constraints, level };
    if (namesJsonForm(subject, types, constraints.format)) return undefined;
  }
  const [type = subject.type()] = typesAtLevel(session, subject.type(), tag.level);
  const shown = session.checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias);
  const fits = binds.map((kind) => KIND_NAMES[kind]).join(" or ");
  const what = tag.level === 0 ? "the type" : "the type of the items";
  const message = `@${tag.written.name} applies to ${fits}, but ${what} is ${shown}.`;
  return reportFault(subject, tag, { message, hint: misfitHint(tag.name, valueKinds(session, [type])) });
}

function isPastNumbers({ minimum, maximum }: Constraints): boolean {
  return typeof (minimum ?? maximum) === "string";
}

/** `@format uri` on a `URL` only repeats what its JSON form is. */
function namesJsonForm({ session }: TagSubject, types: ts.Type[], format: string | undefined): boolean {
  return jsonFormsOf(session, types).some(({ wire, contentEncoding }) => {
    const own = contentEncoding === "base64" ? "byte" : wire.constraints?.format;
    return own !== undefined && own === format?.replace(/^url$/, "uri");
  });
}

function misfitHint(name: string, kinds: ReadonlySet<ValueKind> = new Set()): string {
  const end = /^(min|max)/.exec(name)?.[0];
  if (end && kinds.has("list")) return `To bound its length, use @${end}Items.`;
  if (end && kinds.has("string")) return `To bound its length, use @${end}Length.`;
  if (end && kinds.has("date")) return `To bound its value, use @${end}Date.`;
  if (end && (kinds.has("number") || kinds.has("bigint"))) return `To bound its value, use @${end}imum.`;
  return "Remove the tag, or change the type.";
}

/** The name of a constraint that both set, to different values. One node cannot hold both. */
export function clashOf(first: Constraints, second: Constraints): string | undefined {
  const names = Object.keys(second) as (keyof Constraints)[];
  if (first.pattern && first.pattern === second.pattern && first.patternFlags !== second.patternFlags) return "pattern";
  return names.find((name) => name in first && typeof second[name] !== "object" && first[name] !== second[name]);
}

export function joinConstraints(first: Constraints, second: Constraints): Constraints {
  const joined = { ...first, ...second };
  if (first.messages && second.messages) joined.messages = { ...first.messages, ...second.messages };
  for (const name of ["check", "transform"] as const) {
    const hooks = [...(first[name] ?? []), ...(second[name] ?? [])];
    if (hooks.length > 0) joined[name] = [...new Map(hooks.map((hook) => [hook.id, hook])).values()];
  }
  return joined;
}

/** Joins a constraint to others. Of two bounds of one name the tighter stays; any other clash gives undefined. */
export function tighten(known: Constraints, added: Constraints): Constraints | undefined {
  const clash = clashOf(known, added) as keyof Constraints | undefined;
  if (clash === undefined) return joinConstraints(known, added);
  const [, end] = /^(?:exclusive)?(min|max)(?!Date)/i.exec(clash) ?? [];
  if (end === undefined) return undefined;
  const exact = (bound: unknown) => (typeof bound === "string" ? BigInt(bound) : (bound as number));
  const isTighter = exact(added[clash]) > exact(known[clash]) === (end.toLowerCase() === "min");
  return isTighter ? joinConstraints(known, added) : known;
}
