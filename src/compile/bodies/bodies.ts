import { type Code, js, type Statements } from "../code/code.js";
import { ALWAYS, all, type Condition, equals, not, relation, when } from "../code/condition.js";
import { type Family, FORM, returned, VALUE } from "../expressions/calls.js";
import { isFault } from "../expressions/slots.js";
import type { Layout } from "../shapes/layout.js";
import type { Shape } from "../shapes/shape.js";

/**
 * The statements of each family's function, for one kind of shape. The value is in `VALUE`.
 * The owner is the shape that the function is known by: the same one, or its name.
 */
export type Bodies<Kind extends Shape> = Record<Family, (shape: Kind, owner: Shape, layout: Layout) => Statements>;

/** The quick way past the helpers. */
export const IS_PLAIN: Condition = equals(js`${VALUE}?.constructor`, js`Object`);

/** Replaces `VALUE` with what a helper opens it to, or returns the helper's fault. */
export function open(opened: (value: Code, form: Code) => Code, unless?: Condition): Statements {
  const isRefused = relation(isFault(js`(${VALUE} = ${opened(VALUE, FORM)})`));
  return when(all(unless ? not(unless) : ALWAYS, isRefused), returned(VALUE));
}
