/** A graph is JSON, so the functions, classes and symbols that it names must come from its user. */
import type { ValueReference } from "../../templates/graph/nodes.js";
import { methodOf } from "../../templates/values/kinds.js";

/** By exported name, or by the `id` of a `ValueReference`. A module's namespace object will do. */
export type Values = Readonly<Record<string, unknown>>;

export interface Need {
  reference: ValueReference;
  kind: "function" | "class" | "symbol" | "codec";
  /** The name in its declaration, which an export may have changed. */
  name: string;
}

/** Returns a function that finds each needed value, in order, among those that the user gives. */
export function supplierOf(needs: Need[]): (values: Values) => unknown[] {
  const finders = needs.map(({ reference, kind, name }) => {
    const origin = reference.module ?? reference.fileName;
    // What no module exports is a built schema's own, or else a global, which the compiler finds by its path.
    if (origin === undefined) return (values: Values): unknown => valueAt(values, [reference.id]);
    const exported = reference.path.join(".");
    const isNamesake = ({ name: otherName, reference: other }: Need): boolean =>
      other !== reference &&
      (other.module ?? other.fileName) !== undefined &&
      (otherName === name || other.path.join(".") === exported);
    const isAmbiguous = needs.some(isNamesake);
    const paths = isAmbiguous ? [[reference.id]] : [[reference.id], reference.path, [exported], [name]];
    const fallback = kind === "class" && !isAmbiguous ? classNamed(name) : undefined;
    return (values: Values): unknown => {
      const path = paths.find((it) => valueAt(values, it) !== undefined);
      const isMethod = kind === "function" && path && path.length > 1;
      const value = isMethod
        ? methodOf(valueAt(values, path.slice(0, -1)), path.at(-1) as string)
        : path
          ? valueAt(values, path)
          : fallback;
      if (kind === "codec" ? Object(value) === value : typeof value === (kind === "symbol" ? "symbol" : "function"))
        return value;
      const key = JSON.stringify(isAmbiguous ? reference.id : name);
      const hint = `pass it among the values, as { ${key}: ${name} }`;
      throw new TypeError(`The type needs the ${kind} ${name} of ${origin}, which a graph cannot hold: ${hint}`);
    };
  });
  return (values) => finders.map((find) => find(values));
}

function valueAt(values: Values, path: string[]): unknown {
  return path.reduce(
    (owner: unknown, key) => (Object.hasOwn(Object(owner), key) ? (owner as Values)[key] : undefined),
    values,
  );
}

/** Stands in for a class: its instances are those with a constructor of that name on their prototype chain. */
function classNamed(name: string): unknown {
  const hasInstance = (value: unknown): boolean => {
    let prototype = Object(value) === value ? Object.getPrototypeOf(value) : null;
    for (; prototype; prototype = Object.getPrototypeOf(prototype)) {
      const owner = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
      // esbuild puts an underscore before the name of a class that refers to itself.
      if (typeof owner === "function" && (owner.name === name || owner.name === `_${name}`)) return true;
    }
    return false;
  };
  return Object.defineProperties(() => {}, { name: { value: name }, [Symbol.hasInstance]: { value: hasInstance } });
}
