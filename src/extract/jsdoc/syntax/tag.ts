/** A tag in typegen's own spelling, and the declaration that it stands on. */

import type { ts } from "ts-morph";
import type { Annotations } from "../../../../templates/graph/nodes.js";
import type { Diagnostic } from "../../../common/diagnostic.js";
import type { CodecSource } from "../../checker/codecs.js";
import type { Session } from "../../checker/session.js";
import type { DocTag } from "./comments.js";

export interface Tag {
  name: string;
  text: string;
  /** 0 for the value, 1 for its items, 2 for theirs. */
  level: number;
  /** As the author spelled it. */
  written: DocTag;
  /** It was written for another tool, which may be content with it. So a fault in it is only a warning. */
  isForeign: boolean;
  /** Its text is its value and nothing else: it has no delimiters and no message. */
  isExact?: true;
}

export type Problem = Pick<Diagnostic, "message" | "hint" | "ifUnfit" | "inPackage" | "topic">;

/** A note is told only under `--verbose`. */
export type Weight = Diagnostic["severity"] | "note";

export interface TagSubject {
  session: Session;
  node: ts.Node;
  /** All its tags. */
  tags: Tag[];
  /** Tags are judged against the type as it is declared, so one on `T` fits whatever `T` becomes. */
  type(): ts.Type;
  report(at: DocTag, weight: Weight, problem: Problem): void;
}

/** What tags say of one value. */
export interface TagAnnotations extends Annotations {
  codec?: CodecSource;
}

/** What a tag says, of the value or of items at some level. */
export interface TagEffect extends TagAnnotations {
  level?: number;
}

export function reportFault(subject: TagSubject, { written, isForeign }: Tag, problem: Problem): undefined {
  subject.report(written, isForeign ? "warning" : "error", problem);
}

export function diagnosticOf(weight: Weight, problem: Problem, position: Diagnostic["position"]): Diagnostic {
  const severity = weight === "note" ? { severity: "warning" as const, verbose: true as const } : { severity: weight };
  return { ...severity, ...problem, ...(position && { position }) };
}
