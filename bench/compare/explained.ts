/** The differences from the release that are meant. Keep each test narrow: what it takes, nobody sees again. */
import { isDeepStrictEqual } from "node:util";
import type { Issue, JsonSchema } from "../../templates/index.js";
import { differenceOf, outcomeOf } from "../../tests/support/outcomes.js";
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
    reason: "a built schema of a primitive refuses to encode an invalid value",
    applies: ({ subject, operation, input, release, current }) =>
      subject.way === "built" &&
      WRITING.test(operation) &&
      !release.issues &&
      !!current.issues &&
      !!subject.calls.release.is?.(input).issues,
  },
  {
    reason: "encode refuses a Map or the like that has none of the type's keys",
    applies: ({ operation, release, current }) =>
      WRITING.test(operation) &&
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
    applies: (it) => it.operation === "jsonSchema" && onlyJoinsPatterns(it),
  },
];

const WRITING = /^(encode|stringify|encoder)$/;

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
  const rest = (schema: unknown): string => JSON.stringify(schema, (_, node) => (hasPattern(node) ? "text" : node));
  return count(current.value) < count(release.value) && rest(current.value) === rest(release.value);
}
