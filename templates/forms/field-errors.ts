import { own, put } from "../values/kinds.js";

/** An issue of typegen, or of any other Standard Schema. */
interface FieldIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** The messages by field, such as `lines.0.qty`. Those of the whole form are under `""`. */
export function fieldErrors(issues: readonly FieldIssue[] = []): Record<string, string[]> {
  const errors: Record<string, string[]> = {};
  for (const { path = [], message } of issues) {
    const field = path.map((step) => String(typeof step === "object" ? step.key : step)).join(".");
    put(errors, field, [...(own(errors, field) ?? []), message]);
  }
  return errors;
}
