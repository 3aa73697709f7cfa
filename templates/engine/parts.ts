/** What the readers of all containers share. */
import type { Fault } from "../issues/fault.js";
import type { Unchecked } from "../values/unchecked.js";
import type { Draft } from "./draft.js";
import type { Call, Mode, Reader } from "./reader.js";

/** Reads an item, or the value of a key that is not declared by name. */
export function readPart(
  key: string | number,
  reader: Reader,
  input: unknown,
  mode: Mode,
  call: Call,
  draft?: Draft,
): Unchecked {
  return draft ? draft.readPart(key, reader, input, mode, call) : reader.read(input, mode, call);
}

/** Holds the place of a bad part in a partial result. It equals no other value, so that a Set still counts it. */
export function standIn(fault: Fault, input: unknown): unknown {
  return input === undefined ? input : (fault.partial ?? Symbol());
}

/** `fault` must be the container's own, and not one that others share. */
export function withPartial(fault: Fault, partial: unknown): Fault {
  fault.partial = partial;
  return fault;
}
