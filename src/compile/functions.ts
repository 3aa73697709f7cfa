/** Writes the top-level statement that a definition stands for. */
import type { Shape } from "../../templates/shapes/shape.js";
import type { Code, Definition, Statements } from "./code/code.js";
import { contextOf, declareFunction, type Family, type Subject, VALUE, writtenShape } from "./expressions/calls.js";
import type { Layout } from "./expressions/layout.js";
import { guardBody } from "./guards/guard.js";
import { shortcutBody } from "./shortcuts/shortcut.js";

/** For each family, the statements of a shape's function. `self` is that function. */
export type Bodies = Partial<Record<Family, (shape: Shape, self: Code) => Statements>>;

/** The families that are compiled at run time too. */
export function compiledBodies(layout: Layout): Bodies {
  return {
    check: (shape, self) => guardBody(shape, self, layout),
    convert: (shape) => shortcutBody("convert", shape),
    encode: (shape) => shortcutBody("encode", shape),
  };
}

export function define(definition: Definition, bodies: Bodies): Code {
  const subject = definition.subject as Subject;
  if ("write" in subject) return subject.write(definition);
  const { family, shape } = subject;
  const parameters = family === "table" ? [] : [VALUE, ...contextOf(family, shape)];
  return declareFunction(family, definition, parameters, bodies[family]?.(writtenShape(shape), definition));
}
