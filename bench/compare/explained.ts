/** The differences from the release that are meant. Keep each test narrow: what it takes, nobody sees again. */
import { isDeepStrictEqual } from "node:util";
import type { Issue, JsonSchema } from "../../templates/index.js";
import type { Difference } from "./difference.js";

interface Explanation {
  /** The correction, as `docs/upgrading.md` has it. */
  reason: string;
  applies(difference: Difference): boolean;
}

export const EXPLAINED: Explanation[] = [
  {
    reason: "parse and unbox report a list's count beside its bad items",
    applies: (it) => /parse|unbox|formSchema|encoder/i.test(it.operation) && onlyAddsIssues(it, isCountOfList),
  },
  {
    reason: "templates that differ only in their text are one pattern",
    applies: (it) => it.operation === "jsonSchema" && onlyJoinsPatterns(it),
  },
];

const isCountOfList = ({ code }: Issue): boolean => code === "minItems" || code === "maxItems";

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
