/** typia's type tags, as in `string & tags.Format<"email">`. Each is read as the JSDoc tag of the same name. */
import { ts } from "ts-morph";
import type { Annotations, JsonValue } from "../../../templates/graph/nodes.js";
import type { Diagnostic } from "../../common/diagnostic.js";
import { isTypeTag, TYPE_TAG_KEY } from "../checker/brands.js";
import { isInPackage, positionOf } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { argumentsOf, partsOf } from "../checker/type-facts.js";
import { tighten } from "./constraints.js";
import { documentedBy } from "./documentation.js";
import { respell } from "./syntax/spellings.js";
import { diagnosticOf, type Problem, type Tag, type TagSubject } from "./syntax/tag.js";
import { TAG_READERS } from "./syntax/tag-rules.js";
import { DOCUMENTING_TAGS } from "./syntax/vocabulary.js";
import { readTag } from "./tags.js";

export interface TypeTags {
  /** One, and a further one for each constraint that clashes with an earlier one. */
  annotations: Annotations[];
  diagnostics: Diagnostic[];
}

type Keyword = [name: string, value: JsonValue | undefined];

/** These say what they say by keywords of JSON Schema, and have no value. */
const BY_SCHEMA = /^(constant|contentMediaType|jsonPlugin)$/;

/** Undefined when the type has none. `at` is the declaration in which it is written. */
export function typeTagsOf(session: Session, type: ts.Type, at: ts.Node | undefined): TypeTags | undefined {
  const marks = partsOf(type).filter(isTypeTag);
  if (marks.length === 0 || !at) return undefined;
  const diagnostics: Diagnostic[] = [];
  const subject: TagSubject = {
    session,
    node: at,
    tags: [],
    type: () => type,
    report(_tag, weight, problem) {
      diagnostics.push(diagnosticOf(isInPackage(at) ? "note" : weight, problem, positionOf(at)));
    },
  };
  const tags = marks.flatMap((mark) => tagsIn(subject, mark));
  const first = documentedBy(tags);
  const annotations = [first];
  for (const tag of tags.filter(({ name }) => session.tags || name === "default")) {
    const { constraints, level = 0, ...others } = readTag(subject, tag) ?? {};
    if (level > 0) subject.report(tag.written, "warning", misplaced(tag));
    if (level > 0) continue;
    Object.assign(first, others);
    const joined = constraints && tighten(first.constraints ?? {}, constraints);
    if (joined) first.constraints = joined;
    else if (constraints) annotations.push({ constraints });
  }
  return { annotations, diagnostics };
}

function misplaced({ written }: Tag): Problem {
  const message = `The type tag "${written.name}" is on a list, and fits only its items, so it is not checked.`;
  return { message, hint: "Move it to the type of the items." };
}

function tagsIn(subject: TagSubject, mark: ts.Type): Tag[] {
  const { checker } = subject.session;
  const memberOf = (owner: ts.Type | undefined, key: string) => {
    const property = owner?.getNonNullableType().getProperty(key);
    return property && checker.getTypeOfSymbol(property);
  };
  const field = (key: string) => literalValue(checker, memberOf(memberOf(mark, TYPE_TAG_KEY), key));
  const warn = (message: string, hint: string): Tag[] => {
    if (subject.session.tags) subject.report({ name: "", text: "", start: 0 }, "warning", { message, hint });
    return [];
  };
  const kind = field("kind");
  // The number of a field in a protocol buffer.
  if (kind === "sequence") return [];
  if (typeof kind === "string" && BY_SCHEMA.test(kind)) {
    return Object.entries(field("schema") ?? {}).flatMap((keyword) => {
      const tags = spelled(keyword);
      if (tags.every(({ name }) => DOCUMENTING_TAGS.includes(name))) return tags;
      const message = `The keyword "${keyword[0]}" of a type tag is not written to JSON Schema.`;
      return warn(message, "Add it to the schema that jsonSchema() returns.");
    });
  }
  const value = field("value");
  const tags =
    typeof kind === "string" ? spelled([kind, kind === "examples" ? Object.values(value ?? {}) : value]) : [];
  const isRead = ({ name }: Tag) => TAG_READERS.has(name) || /^(default|examples?)$/.test(name);
  if (typeof kind !== "string" || !tags.every(isRead)) {
    const message = `The custom type tag ${typeof kind === "string" ? `"${kind}"` : checker.typeToString(mark)} is not checked.`;
    return warn(message, "Write its rule as a function, and name that in a @check tag.");
  }
  if (value !== undefined) return tags;
  return warn(`The type tag "${kind}" has no literal value, so it is not checked.`, "Give it a literal.");
}

function spelled([name, value]: Keyword): Tag[] {
  const isJson = typeof value !== "string" || /^(default|example)$/.test(name);
  const text = isJson ? (JSON.stringify(value) ?? "") : value;
  if (name === "deprecated" && typeof value === "boolean") return value ? spelled([name, ""]) : [];
  return respell({ name, text, start: 0 }).map((tag) => ({ ...tag, isForeign: true, isExact: true }));
}

/** The one value that a type has, in its JSON form. */
function literalValue(checker: ts.TypeChecker, type: ts.Type | undefined, depth = 0): JsonValue | undefined {
  if (!type || depth > 20) return undefined;
  if (type.isLiteral()) {
    const { value } = type;
    return typeof value === "object" ? `${value.negative ? "-" : ""}${value.base10Value}` : value;
  }
  if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === "true";
  if (type.flags & ts.TypeFlags.Null) return null;
  if (!(type.flags & ts.TypeFlags.Object) || checker.isArrayType(type)) return undefined;
  const inner = (part: ts.Type) => literalValue(checker, part, depth + 1);
  const entries = checker.isTupleType(type)
    ? argumentsOf(checker, type).map((item): Keyword => ["", inner(item)])
    : type.getProperties().map((property): Keyword => [property.name, inner(checker.getTypeOfSymbol(property))]);
  if (entries.some(([, value]) => value === undefined)) return undefined;
  return (checker.isTupleType(type) ? entries.map(([, value]) => value) : Object.fromEntries(entries)) as JsonValue;
}
