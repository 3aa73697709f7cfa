/**
 * A type is compiled once, in the module of its source, and that module exports only public names. Another module
 * gets at what a public function runs on by calling it with this value. So a bundle holds what that function holds.
 */
import type { Unchecked } from "./unchecked.js";

export const LEND: unique symbol = /* @__PURE__ */ Symbol.for("typegen.lend");

/** What a function or a schema of another module lends. */
export function lent(lender: Unchecked): Unchecked {
  return typeof lender === "function" ? lender(LEND) : lender[LEND];
}
