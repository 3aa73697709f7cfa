import { type Finding, PROBLEM } from "../issues/fault.js";
import type { Issue } from "../issues/result.js";
import type { Unchecked } from "../values/unchecked.js";
import { isLeftEmpty, messageFor } from "./messages.js";

/** A value that one control holds. A URL and a file are told by their members, as `lib` may not declare them. */
type OneValue = string | bigint | Date | RegExp | { href: string; toJSON(): string } | { arrayBuffer(): unknown };

/** What the fields of a form for `T` may hold while it is being filled in: their own type, or text. */
export type FormInput<T> = T extends string
  ? string
  : T extends boolean
    ? boolean | string
    : T extends number
      ? number | string
      : T extends OneValue
        ? T | string
        : T extends readonly (infer Item)[]
          ? PartsInput<T> | ListAsText<Item>
          : T extends ReadonlySet<infer Item>
            ? T | FormInput<Item>[] | ListAsText<Item>
            : T extends ReadonlyMap<unknown, unknown> | ((...args: never) => unknown)
              ? T
              : T extends { toJSON(): infer Json }
                ? T | FormInput<Json>
                : PartsInput<T>;

type PartsInput<T> = T extends object ? { [Key in keyof T]: FormInput<T[Key]> } : T;

/** Rows are never typed into one field. */
type ListAsText<Item> = Item extends OneValue | number ? string : never;

/** The options of `formSchema()`. */
export interface FormSchemaOptions {
  /** The message of an issue. Undefined leaves the one that the issue has: the author's, else the default. */
  message?: ((issue: Issue) => string | undefined) | undefined;
}

/** A Standard Schema (https://standardschema.dev). */
export interface FormSchema<T> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "typegen";
    readonly validate: (
      input: unknown,
    ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
    /** For inference only. */
    readonly types?: { readonly input: FormInput<T>; readonly output: T } | undefined;
  };
}

/** A Standard Schema that runs an `unbox` function, with messages for the person who fills in the form. */
export function formSchema<T>(unbox: (input: unknown) => T, options: FormSchemaOptions = {}): FormSchema<T> {
  const reworded = (given: Issue): Issue => {
    const problem: Finding | undefined = (given as Unchecked)[PROBLEM];
    const issue = isLeftEmpty(given, problem?.isBlank) ? { ...given, code: "missing" } : { ...given };
    if (!problem?.isWorded) issue.message = messageFor(issue);
    issue.message = options.message?.(issue) ?? issue.message;
    return issue;
  };
  return {
    "~standard": {
      version: 1,
      vendor: "typegen",
      validate(input) {
        try {
          return { value: unbox(input) };
        } catch (error) {
          // A function of the user's may throw an error of its own with issues.
          const issues: Issue[] | undefined = (error as Unchecked)?.issues;
          if (!issues) throw error;
          return { issues: issues.map(reworded) };
        }
      },
    },
  };
}
