/** The differences from the release that are meant. Keep each test narrow: what it takes, nobody sees again. */
import { isDeepStrictEqual } from "node:util";
import type { Issue, JsonSchema } from "../../templates/index.js";
import { differenceOf, outcomeOf, show } from "../../tests/support/outcomes.js";
import type { Difference } from "./difference.js";
import type { Call } from "./operations.js";

interface Explanation {
  /** The correction, as `docs/upgrading.md` has it. */
  reason: string;
  applies(difference: Difference): boolean;
}

export const EXPLAINED: Explanation[] = [
  {
    reason: "parse and unbox report the count of a list or a record beside its bad parts",
    applies: (it) => /parse|unbox|formSchema|encoder/i.test(it.operation) && onlyAddsIssues(it, isCountOfList),
  },
  {
    reason: "a generic type gives what it gives with its argument written in the source",
    applies: ({ subject: { written }, operation, input, current }) =>
      !!written &&
      !differenceOf(
        current,
        outcomeOf(() => (written[operation] as Call)(input)),
      ),
  },
  {
    reason: "an issue of a generic type names the argument, and not its parameter",
    applies: ({ subject, kind, release }) =>
      subject.way === "open generic" &&
      kind === "messages" &&
      !!release.issues?.some(({ expected }) => /\bP\b/.test(expected)),
  },
  {
    reason: "encode refuses an invalid value, also for never and for a built schema of a primitive",
    applies: ({ subject, operation, input, release, current }) =>
      WRITING.test(operation) && !release.issues && !!current.issues && !!subject.calls.release.is?.(input).issues,
  },
  {
    reason: "a Map or the like that has none of the type's keys is refused",
    applies: ({ subject, operation, release, current }) =>
      (WRITING.test(operation) || subject.source.includes('"__proto__"')) &&
      !release.issues &&
      !!current.issues?.every(({ expected, received }) => /\bobject\b/.test(expected) && /^[A-Z]/.test(received)),
  },
  {
    reason: "formSchema calls every refused blank missing",
    applies: ({ operation, release, current }) =>
      operation === "formSchema" &&
      current.issues?.length === release.issues?.length &&
      !!current.issues?.every(
        (it, at) => isDeepStrictEqual(it, release.issues?.[at]) || (it.code === "missing" && it.received === "string"),
      ),
  },
  {
    reason: "templates that differ only in their text are one pattern",
    applies: (it) => (it.operation === "jsonSchema" ? onlyJoinsPatterns(it) : onlyLeavesTextUnopened(it)),
  },
  {
    reason: "JSON for a class that is not read from JSON points to @codec",
    applies: ({ release, current }) =>
      !!release.issues?.some(({ expected }) => expected === "function") &&
      !!current.issues?.some(({ code, expected }) => code === "type" && /^T\d+_\d+$/.test(expected)),
  },
  {
    reason: "a bad value at a key that a member of a union declares is reported, where it was dropped",
    applies: ({ subject, release, current }) =>
      HAS_RIVALS.test(subject.source) &&
      "value" in release &&
      !!current.issues?.every(({ path }) => path.length > 0 && !holdsPath(release.value, path)),
  },
  {
    reason: "where several members of a union have a bad value, another of them may be reported",
    applies: ({ subject, operation, release, current }) =>
      HAS_RIVALS.test(subject.source) && WRITING.test(operation) && !!release.issues && !!current.issues,
  },
  {
    reason: "a key that holds undefined does not decide which member's keys come first",
    applies: ({ subject, input, release, current }) =>
      HAS_RIVALS.test(subject.source) &&
      show(input).includes(": undefined") &&
      "value" in release &&
      isDeepStrictEqual(fromText(release.value), fromText(current.value)),
  },
  {
    reason: "a definition is named only after what someone wrote",
    applies: ({ operation, release, current }) =>
      operation === "jsonSchema"
        ? isSameSchema(release.value as JsonSchema, current.value as JsonSchema)
        : operation === "declarations" && withoutPlainNames(release.value) === withoutPlainNames(current.value),
  },
];

const WRITING = /^(encode|stringify|encoder)$/;

/** A union that has an object, or a named type, beside another member. */
const HAS_RIVALS = /[}\d>] \| \(?[{T]/;

/** `stringify` gives its value as text. */
function fromText(value: unknown): unknown {
  return typeof value === "string" && /^[[{]/.test(value) ? JSON.parse(value) : value;
}

function holdsPath(value: unknown, path: Issue["path"]): boolean {
  const holds = (owner: unknown, [key, ...rest]: Issue["path"]): boolean =>
    key === undefined || (Object.hasOwn(Object(owner), key) && holds(Object(owner)[key], rest));
  return holds(fromText(value), path);
}

/** A union read text that starts like JSON as JSON. One template does not. */
function onlyLeavesTextUnopened({ release, current }: Difference): boolean {
  const isOfTemplates = ({ expected, received }: Issue): boolean =>
    /^`.*` \| `/.test(expected) && received === "string";
  return (
    current.issues?.length === release.issues?.length &&
    !!current.issues?.every((it, at) => isDeepStrictEqual(it, release.issues?.[at]) || isOfTemplates(it))
  );
}

const isCountOfList = ({ code }: Issue): boolean => /^m..(Items|Properties)$/.test(code);

/** Both refuse, and the working tree has the release's issues, in their order, among more of this sort. */
function onlyAddsIssues({ release, current }: Difference, isOfSort: (issue: Issue) => boolean): boolean {
  const [before, after] = [release.issues, current.issues];
  if (!before || !after || after.length <= before.length) return false;
  const isAdded = (issue: Issue): boolean => isOfSort(issue) && !before.some((it) => isDeepStrictEqual(it, issue));
  return isDeepStrictEqual(
    after.filter((issue) => !isAdded(issue)),
    before,
  );
}

/** The working tree has fewer patterns, and the schemas are alike but for the strings and unions that have one. */
function onlyJoinsPatterns({ release, current }: Difference): boolean {
  const count = (schema: unknown): number => JSON.stringify(schema ?? null).split('"pattern":').length;
  const hasPattern = (node?: JsonSchema): boolean =>
    typeof node?.pattern === "string" || !!node?.anyOf?.some(hasPattern);
  const rest = (schema: unknown): JsonSchema =>
    JSON.parse(JSON.stringify(schema, (_, node) => (hasPattern(node) ? "text" : node)));
  return count(current.value) < count(release.value) && isSameSchema(rest(release.value), rest(current.value));
}

function withoutPlainNames(graph: unknown): string {
  return JSON.stringify(graph, (key, node) => (key === "plainName" ? undefined : node));
}

/** The two are alike once each reference is replaced by its definition. */
function isSameSchema(before: JsonSchema, after: JsonSchema): boolean {
  type Node = Record<string, unknown>;
  const resolve = (node: Node, root: JsonSchema): Node => {
    // The older dialects wrap a reference that has keywords beside it.
    const { allOf, ...beside } = node;
    if (Array.isArray(allOf) && allOf.length === 1) return { ...resolve(allOf[0], root), ...beside };
    const { $ref, ...rest } = node;
    if (typeof $ref !== "string") return node;
    const steps = decodeURIComponent($ref).split("/").slice(1);
    const target = steps.reduce(
      (at, step) => at[step.replaceAll("~1", "/").replaceAll("~0", "~")] as Node,
      root as Node,
    );
    return { ...resolve(target, root), ...rest };
  };
  const met = new Map<unknown, Set<unknown>>();
  const isSame = (one: unknown, other: unknown): boolean => {
    if (Object(one) !== one || Object(other) !== other) return Object.is(one, other);
    if (met.get(one)?.has(other)) return true;
    met.set(one, (met.get(one) ?? new Set()).add(other));
    const [left, right] = [resolve(one as Node, before), resolve(other as Node, after)];
    const keys = [...Object.keys(left), ...Object.keys(right)].filter(
      (key) => !/^(\$defs|definitions|components|\$schema)$/.test(key),
    );
    return keys.every((key) => isSame(left[key], right[key]));
  };
  return !!before && !!after && isSame(before, after);
}
