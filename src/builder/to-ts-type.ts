import type { Description } from "../../templates/graph/description.js";
import type { Type as Node } from "../../templates/graph/nodes.js";
import { type External, isIdentifier, type NamingMode, printModule, quote } from "../print/index.js";
import { type AnySchema, expectFunction, expectSchema, misuse } from "./core/any-schema.js";
import type { FunctionType } from "./dilswer/primitives.js";
import type { AnyType } from "./dilswer/type.js";
import type { CustomType, EnumMemberType, EnumType, InstanceOfType } from "./dilswer/values.js";
import { viewAt } from "./dilswer/view.js";

export type TsParsingMode = NamingMode;

type ExternalType = EnumType | EnumMemberType | InstanceOfType | CustomType | FunctionType;

export interface TsParsingOptions {
  /** Which parts get a type of their own: none (the default), those with a title, or every compound one. */
  mode: TsParsingMode;
  /** The default is `"main"`. */
  exports: "main" | "named" | "all" | "none";
  /** Writes `declare type`. */
  declaration: boolean;
  /** What to do when two different types have one title. The default is `"error"`. */
  onDuplicateName: "error" | "rename";
  /** Says where an enum, a class, a custom type or a function type is declared. */
  getExternalTypeImport?: (type: ExternalType) => ExternalTypeImport | undefined;
}

export interface ExternalTypeImport {
  /** Without one, no import is written. */
  path?: string;
  /** The name in the printed module. */
  typeName: string;
  /** The name that it is exported by, if that is another. */
  originalName?: string;
  /** It is a value, so its type is `typeof` it. */
  valueImport?: boolean;
}

const CHOICES = {
  mode: ["compact", "named-expanded", "fully-expanded"],
  exports: ["main", "named", "all", "none"],
  onDuplicateName: ["error", "rename"],
};

/** The text of a TypeScript module with the schema's type. Constraints are written as JSDoc tags. */
export function toTsType(schema: AnySchema, options: Partial<TsParsingOptions> = {}): string {
  const description = expectSchema("toTsType", schema)["~describe"]();
  const { mode = "compact", exports = "main", onDuplicateName = "error", declaration = false } = options;
  const chosen = { mode, exports, onDuplicateName };
  for (const [name, value] of Object.entries(chosen)) {
    const choices = CHOICES[name as keyof typeof CHOICES];
    if (!choices.includes(value)) throw misuse(`toTsType, ${name}`, `one of ${choices.join(", ")}`, value);
  }
  const getImport = expectFunction(
    "toTsType, getExternalTypeImport",
    options.getExternalTypeImport ?? (() => undefined),
  );
  const external = (node: Node): External | undefined => externalOf(description, node, getImport);
  return printModule(description.graph, description.id, { ...chosen, declaration, external });
}

function externalOf(
  description: Description,
  node: Node,
  getImport: NonNullable<TsParsingOptions["getExternalTypeImport"]>,
): External | undefined {
  const mayBeExternal =
    node.builtBy !== undefined || "instanceOf" in node || /^(Enumeration|Function)$/.test(node.typeName);
  if (!mayBeExternal) return undefined;
  const type = viewAt(description, node);
  const { enumName, memberName, tsPattern } = type.meta.get();
  if (tsPattern !== undefined) return { code: () => `\`${tsPattern.replace(/\\?[\s\S]/g, escapeInTemplate)}\`` };
  if (!isExternalType(type)) return undefined;

  const found = getImport(type);
  const name = found?.typeName ?? enumName;
  if (name === undefined)
    return type.kind === "instanceOf" && node.builtBy ? { code: () => instanceOf(type.instanceOf.name) } : undefined;
  if (!isQualifiedName(name)) throw misuse("toTsType", "the name of a type", name);
  // An enum's name alone would take its other members too.
  if (type.kind === "enumMember" && memberName === undefined && !found) return undefined;
  const [root = name, ...members] = name.split(".");
  const from =
    found?.path === undefined ? undefined : { path: found.path, name: root, exported: found.originalName ?? root };
  const code = (importedAs = root): string => {
    const whole = [importedAs, ...members].join(".");
    if (type.kind === "instanceOf") return instanceOf(whole);
    if (type.kind !== "enumMember" || memberName === undefined) return found?.valueImport ? `typeof ${whole}` : whole;
    return isIdentifier(memberName) ? `${whole}.${memberName}` : `(typeof ${whole})[${quote(memberName)}]`;
  };
  return { code, from };
}

function isQualifiedName(name: string): boolean {
  return name.split(".").every(isIdentifier);
}

/** Of a class with no name, all that can be said is that its instances are objects. */
function instanceOf(className: string): string {
  return isQualifiedName(className) ? `InstanceType<typeof ${className}>` : "object";
}

function isExternalType(type: AnyType): type is ExternalType {
  return type.kind === "simple"
    ? type.simpleType === "function"
    : /^(enumUnion|enumMember|instanceOf|custom)$/.test(type.kind);
}

/** A `tsPattern` is the inside of a template literal type, and may not end it. */
function escapeInTemplate(token: string): string {
  return { "`": "\\`", "\\": "\\\\", "\n": "\\n", "\r": "\\r" }[token] ?? token;
}
