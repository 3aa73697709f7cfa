import { put } from "../../templates/values/kinds.js";
import type { Unchecked } from "../../templates/values/unchecked.js";
import type { Maker } from "./maker.js";

/** A value as it was drawn. It never changes, and each `build` of it is a fresh value. */
export interface SampleDraft {
  /** Never a choice: the member that was chosen. */
  maker: Maker;
  /** That of a leaf. */
  value: unknown;
  parts: DraftPart[];
}

export interface DraftPart {
  /** The maker of all that may stand here. */
  place: Maker;
  draft: SampleDraft;
  /** In an object, a part with no key is a pair of a key and a value. */
  key: string | symbol | undefined;
  isRemovable: boolean;
}

export function build({ maker: { plan }, value, parts }: SampleDraft): Unchecked {
  if (plan.kind === "leaf") return value;
  if (plan.kind === "list") return parts.map(({ draft }) => build(draft));
  if (plan.kind === "object") return objectOf(parts);
  const source = build((parts[0] as DraftPart).draft);
  return plan.kind === "conversion" ? plan.convert(source) : source;
}

function objectOf(parts: DraftPart[]): object {
  const object = {};
  for (const { key, draft, isRemovable } of parts) {
    const value = build(draft);
    if (key === undefined) {
      if (value[1] !== undefined) put(object, value[0], value[1]);
    } else if (value !== undefined || !isRemovable) put(object, key as string, value);
  }
  return object;
}

/** Stands for the value of a draft that a conversion refuses. */
export const REFUSED: unique symbol = Symbol("refused");

export function tryToBuild(draft: SampleDraft): unknown {
  try {
    return build(draft);
  } catch {
    return REFUSED;
  }
}

export function sizeOf({ parts }: SampleDraft): number {
  return parts.reduce((sum, { draft }) => sum + sizeOf(draft), 1);
}
