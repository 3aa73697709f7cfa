/** How a module gets hold of the classes, symbols and functions that its checks need. */
import type { ValueReference } from "../../templates/graph/nodes.js";
import { type Code, call, js, member } from "../compile/code/code.js";
import { variableName } from "../compile/code/names.js";
import { definition, UNCHECKED } from "../compile/expressions/calls.js";
import { imported, isIdentifier, WHOLE_MODULE } from "./imports.js";

export function createValueCode(toSource: (fileName: string) => string): (reference: ValueReference) => Code {
  const lookups = new Map<string, Code>();
  return ({ id, path, fileName, module, mayBeAbsent }) => {
    const from = module ?? (fileName && toSource(fileName));
    if (!from) return call("globalAt", ...path);
    const [exported = "default", ...members] = path;
    if (!mayBeAbsent) return members.reduce(member, imported(from, exported, localName(exported)));
    if (!lookups.has(id)) lookups.set(id, lookup(from, path));
    return lookups.get(id) as Code;
  };
}

/** Made at first use, so that a cycle of imports does no harm. */
function lookup(from: string, path: string[]): Code {
  const variable = definition(localName(path.at(-1) ?? "default"), { write: (self) => js`let ${self}${UNCHECKED};` });
  const whole = imported(from, WHOLE_MODULE, `${variableName(from.replace(/\.[cm]?[jt]s$/, ""))}Module`);
  const found = from.startsWith("node:")
    ? call("declaredBuiltIn", from, ...path)
    : call("declaredExport", whole, ...path);
  return js`(${variable} ??= ${found})`;
}

export function localName(exported: string): string {
  return isIdentifier(exported) && exported !== "default" ? exported : variableName(exported);
}
