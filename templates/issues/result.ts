/** One thing that is wrong with a value, and where. */
export interface Issue {
  /** `"type"`, `"missing"`, `"unknown_key"`, `"too_deep"`, `"json"`, or the name of a tag. */
  code: string;
  path: (string | number)[];
  expected: string;
  /** The kind of value, never the value: issues reach logs and clients. */
  received: string;
  message: string;
  /** The tag's value, for a bound, a length or a count. An integer that no number holds is given as its digits. */
  limit?: number | string;
}

/** The value, or every issue with it. */
export type Result<T> = { success: true; value: T } | { success: false; issues: Issue[] };
