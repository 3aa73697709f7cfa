/** Finds the names that spell a path, such as `a.b`, `a[b]`, `a[0].b` and `a[]`. They are untrusted text. */

import { isPosted, posted } from "../convert/posted.js";
import { at, type Fault, violation } from "../issues/fault.js";
import { isRecord, own, put } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";

const MAX_PATHS = 20_000;
const MAX_STEPS = 32;

/** The declared keys of an object type. */
type Keys = readonly string[];

/** Names with no `.` and no `[`, each in a slot by its length and position. Objects of one shape keep coming. */
const plainNames: string[] = /* @__PURE__ */ Array.from({ length: 256 }, () => "");

/** The quick way past the other helpers. To read the text of each name would cost more than to convert its value. */
export function mayHavePaths(value: object): boolean {
  let position = 0;
  for (const name in value) {
    const slot = (name.length * 16 + position++) & 255;
    if (plainNames[slot] === name) continue;
    if (name.length > 99 || /[.[]/.test(name)) return true;
    plainNames[slot] = name;
  }
  return false;
}

function firstStep(name: string): string {
  return name.split(/[.[]/, 1)[0] as string;
}

function isPath(name: string, keys: Keys): boolean {
  return /^[^.[]+[.[]/.test(name) && !keys.includes(name) && keys.includes(firstStep(name));
}

/** For a type none of whose keys has parts. A path is always a fault there, so its bundle needs no parser. */
export function refusePaths(fields: Unchecked, keys: Keys): Unchecked {
  const path = isRecord(fields) && Object.keys(fields).find((name) => isPath(name, keys));
  return path ? at(undefined, firstStep(path), violation(fields[path], "name", "a name with no path")) : fields;
}

/** A copy of the fields with nested values in place of their paths, or a fault. With no path, the input itself. */
export function followPaths(fields: Unchecked, keys: Keys): Unchecked {
  if (!isRecord(fields) || !mayHavePaths(fields)) return fields;
  const paths: string[] = [];
  const others: string[] = [];
  for (const name of Object.keys(fields)) {
    if (!isPath(name, keys)) others.push(name);
    else if (paths.push(name) > MAX_PATHS) return violation(fields, "name", `at most ${MAX_PATHS} names with a path`);
  }
  return paths.length > 0 ? nested(fields, paths, others) : fields;
}

function nested(fields: Unchecked, paths: string[], others: string[]): Unchecked {
  // Only these are written to: any other object is the input's own.
  const made = new Set<unknown>();
  const make = (container: object): Unchecked => {
    made.add(container);
    return isPosted(fields) ? posted(container) : container;
  };
  const root = make({});
  for (const name of others) put(root, name, fields[name]);

  const place = (name: string, value: unknown): Fault | undefined => {
    const steps = stepsOf(name);
    if (!steps) return violation(value, "name", `a path such as a.b[0], of at most ${MAX_STEPS} steps`);
    const isItem = name.endsWith("[]");
    if (isItem) steps.pop();
    const last = steps.pop() as string;
    let owner = root;
    for (const step of steps) {
      if (own(owner, step) === undefined) put(owner, step, make(sparse()));
      owner = owner[step];
      if (!made.has(owner) || Array.isArray(owner)) return conflict(value);
    }
    const earlier = own(owner, last);
    if (earlier === undefined && !isItem) put(owner, last, value);
    else if (made.has(earlier) && !Array.isArray(earlier)) return conflict(value);
    else {
      const items = made.has(earlier) ? earlier : make([earlier ?? []].flat());
      for (const item of [value].flat()) items.push(item);
      put(owner, last, items);
    }
    return undefined;
  };

  for (const name of paths) {
    const fault = fields[name] === undefined ? undefined : place(name, fields[name]);
    if (fault) return at(undefined, firstStep(name), fault);
  }
  return root;
}

/** An index stays a key, as the type may be a record. Undefined for a name that is malformed or too long. */
function stepsOf(name: string): string[] | undefined {
  const step = /^([^.[]+)|\.([^.[]+)|\[([^[\]]*)\]/y;
  const steps: string[] = [];
  while (step.lastIndex < name.length) {
    const match = step.exec(name);
    // A `[]` that is not at the end stands for one item.
    if (!match || steps.push(match[1] || match[2] || match[3] || "0") > MAX_STEPS) return undefined;
  }
  return steps;
}

/** V8 reserves a slot for each index below one such as 1000, unless the object has once had a huge index. */
function sparse(): object {
  const object: Record<number, unknown> = { 1e9: undefined };
  delete object[1e9];
  return object;
}

function conflict(value: unknown): Fault {
  return violation(value, "name", "either a value or its parts, not both");
}
