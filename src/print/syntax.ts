/** Each kind of node as TypeScript. Which parts get a name of their own is the printer's business. */
import { withoutUndefined } from "../../templates/graph/absence.js";
import { valuesOfEnum } from "../../templates/graph/enums.js";
import type {
  Casing,
  Constructor,
  IndexSignature,
  Parameter,
  Properties,
  Property,
  Type,
  TypeOf,
  TypeParameter,
  ValueReference,
} from "../../templates/graph/nodes.js";
import { quote } from "./comments.js";

/** How loosely a text binds: a function type takes parentheses in a union, and a union in an intersection. */
const BINDING = ["function", "union", "intersection", "operator", "tight"] as const;

export interface TypeText {
  code: string;
  binding: (typeof BINDING)[number];
}

export interface Printer {
  /** A part in a place that takes no comment. */
  part(node: Type): TypeText;
  /** A part in a place that takes one. An optional place says `undefined` by itself. */
  documented(node: Type, isOptional: boolean): { comment: string; code: string };
  reference(node: TypeOf<"Reference">): string;
  value(reference: ValueReference): string;
  /** A global type, even where the module has its own of that name. */
  global(name: string): string;
  isRecursive(node: Type): boolean;
  /** Runs `print` with these type parameters in scope. */
  within<T>(parameters: TypeParameter[], print: () => T): T;
}

export function tight(code: string): TypeText {
  return { code, binding: "tight" };
}

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

export function syntaxOf(node: Type, printer: Printer): TypeText {
  const generic = (name: string, ...parts: Type[]): TypeText =>
    tight(`${printer.global(name)}<${parts.map((part) => printer.part(part).code).join(", ")}>`);
  switch (node.typeName) {
    case "Unknown":
    case "Any":
    case "Never":
    case "Void":
    case "Null":
    case "Undefined":
    case "Boolean":
    case "Number":
      return tight(node.typeName.toLowerCase());
    case "Unresolved":
    case "Unsupported":
      return tight("unknown");
    case "BigInteger":
      return tight("bigint");
    case "String":
      return tight(cased("string", node.casing, printer));
    case "Symbol":
      return tight(node.value ? `typeof ${printer.value(node.value)}` : "symbol");
    case "Date":
    case "ArrayBuffer":
      return tight(printer.global(node.typeName));
    case "RegularExpression":
      return tight(printer.global("RegExp"));
    case "TypedArray":
      return tight(printer.global(node.className));
    case "Instance":
      return tight(printer.value(node.instanceOf));
    case "StringLiteral":
    case "NumberLiteral":
    case "BooleanLiteral":
      return tight(quote(node.value));
    case "BigIntegerLiteral":
      return tight(`${node.value}n`);
    case "TemplateLiteral":
      return tight(templateOf(node, printer));
    case "Object":
      return node.nonPrimitive && Object.keys(node.properties).length === 0 ? tight("object") : objectOf(node, printer);
    case "Namespace":
      return objectOf(node, printer);
    case "Class":
      return node.instanceOf
        ? tight(`${printer.global("InstanceType")}<typeof ${printer.value(node.instanceOf)}>`)
        : objectOf(node, printer);
    case "Record":
      return recordOf(node, printer);
    case "Array":
    case "Set":
      if ("iterable" in node) return generic("Iterable", node.items);
      return generic(`${node.readonly ? "Readonly" : ""}${node.typeName}`, node.items);
    case "Map":
      return generic(node.readonly ? "ReadonlyMap" : "Map", node.keys, node.items);
    case "Codec":
      return printer.part(node.item);
    case "Promise":
      return generic("Promise", node.item);
    case "Tuple":
      return tupleOf(node, printer);
    case "Union":
      return joined("union", node.items.map(printer.part));
    case "Enumeration":
      return joined("union", valuesOfEnum(node).map(printer.part));
    case "Intersection":
      return joined("intersection", node.items.map(printer.part));
    case "Function":
      return functionOf(node, printer);
    case "Reference":
      return tight(printer.reference(node));
    case "CircularReference":
      throw new TypeError('An inline graph cannot be printed: find its declarations without `references: "inline"`');
  }
}

function joined(binding: "union" | "intersection", parts: TypeText[]): TypeText {
  if (parts.length <= 1) return parts[0] ?? tight(binding === "union" ? "never" : "unknown");
  const operands = new Set(parts.map((part) => operand(part, binding)));
  return { code: [...operands].join(binding === "union" ? " | " : " & "), binding };
}

function operand({ code, binding }: TypeText, least: TypeText["binding"]): string {
  return BINDING.indexOf(binding) < BINDING.indexOf(least) ? `(${code})` : code;
}

function cased(code: string, casings: Casing[] = [], printer: Printer): string {
  return casings.reduce((inner, casing) => `${printer.global(casing)}<${inner}>`, code);
}

function templateOf({ texts, types, casings }: TypeOf<"TemplateLiteral">, printer: Printer): string {
  const escaped = texts.map((text) =>
    quote(text)
      .slice(1, -1)
      .replace(/`|\$(?=\{)/g, "\\$&"),
  );
  const holes = types.map((hole, index) => {
    const casing = casings?.[index] ?? [];
    return `\${${cased(hole === "string" || casing.length === 0 ? hole : `\`\${${hole}}\``, casing, printer)}}`;
  });
  return `\`${escaped.map((text, index) => text + (holes[index] ?? "")).join("")}\``;
}

function recordOf(node: TypeOf<"Record">, printer: Printer): TypeText {
  // With no keys it takes any object but an array or a function. Only an optional key says that: `{}` takes more.
  if (node.keys.typeName === "Never") return { code: "object & { _?: unknown }", binding: "intersection" };
  const [keys, items] = [printer.part(node.keys).code, printer.part(node.items).code];
  // An alias may not name itself in the arguments of `Record`.
  if (!printer.isRecursive(node.items)) return tight(`${printer.global("Record")}<${keys}, ${items}>`);
  return tight(`{ [key${node.keys.typeName === "String" ? ":" : " in"} ${keys}]: ${items} }`);
}

function tupleOf({ items, readonly }: TypeOf<"Tuple">, printer: Printer): TypeText {
  const isLabelled = items.every(({ label }) => label && isIdentifier(label));
  const list = items.map((item) => {
    const text = printer.part(item.optional ? whenPresent(item) : item);
    const mark = item.optional ? "?" : "";
    if (item.rest) return `...${isLabelled ? `${item.label}: ` : ""}${printer.global("Array")}<${text.code}>`;
    return isLabelled ? `${item.label}${mark}: ${text.code}` : (mark ? operand(text, "tight") : text.code) + mark;
  });
  return readonly ? { code: `readonly [${list.join(", ")}]`, binding: "operator" } : tight(`[${list.join(", ")}]`);
}

/** The type of an optional place, whose mark says undefined already. */
export function whenPresent(node: Type): Type {
  const defined = withoutUndefined(node);
  return defined.typeName === "Never" || (defined.typeName === "Union" && defined.items.length === 0) ? node : defined;
}

function objectOf(node: { properties: Properties; indexSignatures?: IndexSignature[] }, printer: Printer): TypeText {
  const { properties, indexSignatures = [] } = node;
  const members = propertyLines(properties, printer);
  const indexes = indexSignatures.map(
    ({ keys, items, readonly }) =>
      `${readonly ? "readonly " : ""}[key: ${printer.part(keys).code}]: ${printer.part(items).code};`,
  );
  // In one block, each member would have to fit every index signature.
  const takesAll = indexSignatures.every(({ items }) => items.typeName === "Unknown" || items.typeName === "Any");
  const blocks = takesAll
    ? [[...members, ...indexes]]
    : [members, ...indexes.map((line) => [line])].filter((lines) => lines.length > 0);
  return joined("intersection", blocks.map(block));
}

function block(lines: string[]): TypeText {
  return tight(lines.length > 0 ? `{\n${indented(lines.join("\n"))}\n}` : "{}");
}

function indented(code: string): string {
  return code.replace(/^/gm, "  ");
}

function propertyLines(properties: Properties, printer: Printer): string[] {
  const isHidden = ({ modifiers = [] }: Property): boolean =>
    modifiers.includes("private") || modifiers.includes("protected");
  return Object.entries(properties)
    .filter(([, property]) => !isHidden(property))
    .map(([name, property]) => {
      const key = property.symbol ? `[${printer.value(property.symbol)}]` : isIdentifier(name) ? name : quote(name);
      const { comment, code } = printer.documented(property, property.optional === true);
      const modifier = property.modifiers?.includes("readonly") ? "readonly " : "";
      return `${comment}${modifier}${key}${property.optional ? "?" : ""}: ${code};`;
    });
}

function functionOf(node: TypeOf<"Function">, printer: Printer): TypeText {
  const { signatures, constructors = [], properties = {} } = node;
  const calls = (arrow: string): string[] => [
    ...signatures.map((signature) => signatureOf(signature, arrow, printer)),
    ...constructors.map((signature) => `new ${signatureOf(signature, arrow, printer)}`),
  ];
  const members = propertyLines(properties, printer);
  const count = signatures.length + constructors.length;
  if (count > 1 || (count > 0 && members.length > 0))
    return block([...calls(":").map((call) => `${call};`), ...members]);
  const callable: TypeText = { code: calls(" =>")[0] ?? "(...args: any[]) => unknown", binding: "function" };
  return members.length > 0 ? joined("intersection", [callable, block(members)]) : callable;
}

function signatureOf(signature: Constructor & { returnType: Type }, arrow: string, printer: Printer): string {
  const { typeParameters = [], returnType } = signature;
  return printer.within(typeParameters, () => {
    const list = parameterList(signature, printer);
    const parameters = list.some((parameter) => parameter.startsWith("/**"))
      ? `\n${indented(list.join(",\n"))}\n`
      : list.join(", ");
    return `${typeParameterList(typeParameters, printer)}(${parameters})${arrow} ${printer.part(returnType).code}`;
  });
}

function parameterList(signature: Constructor, printer: Printer): string[] {
  const { parameters, minimumParameters, restParameters: rest, trailingParameters: trailing = [] } = signature;
  const names = new Set<string>();
  const nameOf = ({ parameterName = "" }: Parameter): string => {
    const name = isIdentifier(parameterName) && !names.has(parameterName) ? parameterName : `arg${names.size}`;
    names.add(name);
    return name;
  };
  const fixed = parameters.map((parameter, index) => {
    const isOptional = index >= minimumParameters && trailing.length === 0;
    const { comment, code } = printer.documented(parameter, isOptional);
    return `${comment}${nameOf(parameter)}${isOptional ? "?" : ""}: ${code}`;
  });
  if (!rest) return fixed;
  const list: Type =
    trailing.length > 0
      ? { typeName: "Tuple", items: [{ ...rest, rest: true }, ...trailing] }
      : { typeName: "Array", items: rest };
  return [...fixed, `...${nameOf(rest)}: ${syntaxOf(list, printer).code}`];
}

export function typeParameterList(parameters: TypeParameter[], printer: Printer): string {
  // A constraint carries the id of its own parameter, and must not be printed as that.
  const clause = (word: string, type: Type | undefined, own: number): string => {
    if (!type) return "";
    const { uniqueId, ...bare } = type;
    return ` ${word} ${printer.part(uniqueId === own ? (bare as Type) : type).code}`;
  };
  const list = parameters.map(
    ({ name, uniqueId, constraint, default: fallback }) =>
      name + clause("extends", constraint, uniqueId) + clause("=", fallback, uniqueId),
  );
  return list.length > 0 ? `<${list.join(", ")}>` : "";
}
