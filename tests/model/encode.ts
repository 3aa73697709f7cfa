/** `encode`: the value with only its declared keys, in which each part then says its own JSON form. */
import { convert, isTaken, type Outcome, type Path, type Run } from "./convert.js";
import { EXACT } from "./parts.js";
import type { Spec } from "./spec.js";

export function encode(spec: Spec, value: unknown, run: Omit<Run, "form">): Outcome {
  const declared = convert(spec, value, { ...run, form: EXACT });
  const bad: Path[] = [];
  if (!isTaken(declared)) {
    // Beside a richer member's bad value, the valid member may hold one that cannot be written.
    item(convert(spec, value, { ...run, form: EXACT, fallsBack: true }).value, [], bad);
    return { ...declared, bad: [...declared.bad, ...bad] };
  }
  const json = item(declared.value, [], bad);
  return bad.length > 0 ? { bad, inUnion: true } : { value: json, form: EXACT };
}

/** A function or a symbol can be left out only under a key. */
function item(value: unknown, path: Path, bad: Path[]): unknown {
  const json = write(value, path, bad);
  if (json === undefined && value !== undefined) bad.push(path);
  return json ?? null;
}

function write(value, path: Path, bad: Path[]): unknown {
  if (typeof value === "function" || typeof value === "symbol") return undefined;
  if (typeof value === "bigint" || value instanceof RegExp) return String(value);
  if ((typeof value === "number" || value instanceof Date) && !Number.isFinite(Number(value))) bad.push(path);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Uint8Array) return Buffer.from(value).toString("base64");
  if (value instanceof Map) return [...value].map((pair) => pair.map((it) => item(it, [...path, "*"], bad)));
  if (Symbol.iterator in value) return [...value].map((it, index) => item(it, [...path, index], bad));
  const entries = Object.entries(value).map(([key, it]) => [key, write(it, [...path, key], bad)]);
  return Object.fromEntries(entries.filter(([, it]) => it !== undefined));
}
