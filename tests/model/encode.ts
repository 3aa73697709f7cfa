/** `encode`: the value with only its declared keys, in which each part then says its own JSON form. */
import { convert, isTaken, type Outcome, type Path, type Run } from "./convert.js";
import { EXACT } from "./parts.js";
import type { Spec } from "./spec.js";

export function encode(spec: Spec, value: unknown, run: Omit<Run, "form">): Outcome {
  const declared = convert(spec, value, { ...run, form: EXACT });
  if (!isTaken(declared)) return declared;
  const bad: Path[] = [];
  const json = write(declared.value, [], bad) ?? null;
  return bad.length > 0 ? { bad, inUnion: true } : { value: json, form: EXACT };
}

function write(value, path: Path, bad: Path[]): unknown {
  const list = (items) => items.map((item, index) => write(item, [...path, index], bad) ?? null);
  if (typeof value === "function" || typeof value === "symbol") return undefined;
  if (typeof value === "bigint" || value instanceof RegExp) return String(value);
  if ((typeof value === "number" || value instanceof Date) && !Number.isFinite(Number(value))) bad.push(path);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Uint8Array) return Buffer.from(value).toString("base64");
  if (value instanceof Map) return [...value].map((pair) => pair.map((it) => write(it, [...path, "*"], bad) ?? null));
  if (Symbol.iterator in value) return list([...value]);
  const entries = Object.entries(value).map(([key, item]) => [key, write(item, [...path, key], bad)]);
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}
