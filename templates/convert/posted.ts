/** What came from `FormData` or `URLSearchParams` is marked, as a browser's habits hold for it and for nothing else. */

import { kindOf, own, put } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import { type Form, LOOSE } from "./form.js";

/** Registered, so that a schema from another output folder sees the mark too. */
export const POSTED: symbol = /* @__PURE__ */ Symbol.for("typegen.posted");

/** Marks an object of fields, or the list of the values of a repeated name. */
export function posted<T>(container: T): T {
  return Object.defineProperty(container, POSTED, { value: true });
}

export function isPosted(value: Unchecked): boolean {
  return value?.[POSTED];
}

/** A file input left empty posts a nameless file with no bytes. A Next.js server action gets it named "undefined". */
export function isUnusedFile(value: Unchecked): boolean {
  return value?.size === 0 && /^(File|Blob)$/.test(kindOf(value)) && /^(undefined)?$/.test(value.name);
}

/** A form as an object, in which a repeated name holds a list. Any other value comes back as it is. */
export function openFields(value: Unchecked, form: Form): Unchecked {
  const isForm = form === LOOSE && value?.constructor !== Object && /^(URLSearchParams|FormData)$/.test(kindOf(value));
  return isForm ? fromFields(value) : value;
}

function fromFields(fields: Iterable<[string, Unchecked]>): object {
  const object = posted({});
  for (const [name, field] of fields) {
    const value = isUnusedFile(field) ? "" : field;
    const earlier = own(object, name);
    if (Array.isArray(earlier)) earlier.push(value);
    else put(object, name, earlier === undefined ? value : posted([earlier, value]));
  }
  return object;
}
