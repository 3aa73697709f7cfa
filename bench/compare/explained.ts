/** The differences from the release that are meant. Keep each test narrow: what it takes, nobody sees again. */
import { isDeepStrictEqual } from "node:util";
import type { Issue } from "../../templates/index.js";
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
