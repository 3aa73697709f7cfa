/** All that we use of the compiler beyond its public API. The version is the one that ts-morph bundles. */
import { ts } from "ts-morph";

export type Mapper =
  | { source: ts.Type; target: ts.Type }
  | { kind: number; sources: ts.Type[]; targets: ts.Type[] }
  | { mapper1: Mapper; mapper2: Mapper };

type TransientSymbol = ts.Symbol & {
  links: { type?: ts.Type; target?: ts.Symbol; mapper?: Mapper; keyType?: ts.Type };
};

interface InternalChecker extends ts.TypeChecker {
  createSymbol(flags: ts.SymbolFlags, name: string, checkFlags?: number): TransientSymbol;
  createArrayType(item: ts.Type): ts.Type;
  getUnionType(types: ts.Type[]): ts.Type;
  getTypeOnlyAliasDeclaration(symbol: ts.Symbol): ts.Declaration | undefined;
  getLocalTypeParametersOfClassOrInterfaceOrTypeAlias(symbol: ts.Symbol): ts.TypeParameter[] | undefined;
  getDiagnostics(file: ts.SourceFile): ts.Diagnostic[];
  resolveExternalModuleSymbol(symbol: ts.Symbol): ts.Symbol;
}

const ARRAY_MAPPER = 1;
const INSTANTIATED = 1;
const READONLY = 8;

export function internal(checker: ts.TypeChecker): InternalChecker {
  return checker as InternalChecker;
}

export function createChecker(program: ts.Program): ts.TypeChecker {
  return (ts as unknown as { createTypeChecker(host: ts.Program): ts.TypeChecker }).createTypeChecker(program);
}

/** The disk as the program sees it. */
export function hostOf(program: ts.Program): ts.ModuleResolutionHost {
  return program as unknown as ts.ModuleResolutionHost;
}

export function createMapper(sources: ts.Type[], targets: ts.Type[]): Mapper {
  return { kind: ARRAY_MAPPER, sources, targets };
}

/** The checker does not expose instantiation, but does it when asked for the type of an instantiated symbol. */
export function instantiate(checker: ts.TypeChecker, type: ts.Type, mapper: Mapper): ts.Type {
  const target = internal(checker).createSymbol(ts.SymbolFlags.Property, "target");
  target.links.type = type;
  const instance = internal(checker).createSymbol(ts.SymbolFlags.Property, "instance", INSTANTIATED);
  instance.links.target = target;
  instance.links.mapper = mapper;
  return checker.getTypeOfSymbol(instance);
}

/** A copy of a conditional type that gives one of its `infer` types. Instantiating it tells what was inferred. */
export function inferenceProbe(type: ts.ConditionalType, infer: ts.InferTypeNode): ts.Type {
  const node = Object.create(type.root.node, { trueType: { value: infer } });
  const root = { ...type.root, node, instantiations: new Map(), aliasSymbol: undefined, aliasTypeArguments: undefined };
  return Object.create(type, { root: { value: root }, aliasSymbol: { value: undefined } });
}

/** The type parameters around an anonymous type, with what they stand for in this instance of it. */
export function bindingsOf(checker: ts.TypeChecker, type: ts.Type): [ts.Type, ts.Type][] {
  const { mapper } = type as { mapper?: Mapper };
  if (!mapper) return [];
  return [...new Set(sourcesOf(mapper))].map((source) => [source, instantiate(checker, source, mapper)]);
}

function sourcesOf(mapper: Mapper): ts.Type[] {
  if ("source" in mapper) return [mapper.source];
  if ("sources" in mapper) return mapper.sources;
  return "mapper1" in mapper ? [...sourcesOf(mapper.mapper1), ...sourcesOf(mapper.mapper2)] : [];
}

let expression: ts.Node | undefined;

/** The checker gives up after five million instantiations, and starts to count again at each expression. */
export function resetInstantiationCount(checker: ts.TypeChecker): void {
  expression ??= ts.createSourceFile("reset.ts", "0", ts.ScriptTarget.Latest, true).statements[0];
  if (expression && ts.isExpressionStatement(expression)) checker.getTypeAtLocation(expression.expression);
}

/** The `any` that stands in for what the checker could not resolve. */
export function isErrorType(type: ts.Type): boolean {
  const { intrinsicName } = type as { intrinsicName?: string };
  return intrinsicName === "error" || intrinsicName === "unresolved";
}

/** Under `exactOptionalPropertyTypes`, `?` adds an undefined of its own that no value may hold. */
export function withoutMissing(checker: ts.TypeChecker, type: ts.Type): ts.Type {
  const isMissing = (member: ts.Type) => member.flags & ts.TypeFlags.Undefined && member !== checker.getUndefinedType();
  if (!type.isUnion()) return isMissing(type) ? checker.getNeverType() : type;
  if (!type.types.some(isMissing)) return type;
  const origin = originOf(type);
  const members = origin?.isUnion() && origin.types.some(isMissing) ? origin.types : type.types;
  return internal(checker).getUnionType(members.filter((member) => !isMissing(member)));
}

/** A union as it was before it was flattened. */
export function originOf(type: ts.Type): ts.Type | undefined {
  return (type as { origin?: ts.Type }).origin;
}

/** The key that a mapped type made this property from, before any `as` clause. */
export function mappedKeyOf(property: ts.Symbol): ts.Type | undefined {
  return (property as Partial<TransientSymbol>).links?.keyType;
}

/** The property that a mapped type such as `Pick` has copied, and the type that it was copied from. */
export function mappedOriginOf(
  type: ts.Type,
  property: ts.Symbol,
): { owner: ts.Type; property: ts.Symbol } | undefined {
  const { modifiersType: owner } = type as { modifiersType?: ts.Type };
  const origin = (property as { links?: { syntheticOrigin?: ts.Symbol } }).links?.syntheticOrigin;
  return owner && origin && { owner, property: origin };
}

/** The unique symbol that a computed property is named by. */
export function nameTypeOf(property: ts.Symbol): ts.Type | undefined {
  return (property as { links?: { nameType?: ts.Type } }).links?.nameType;
}

/** Whether a mapped or merged property is readonly; undefined where its declaration tells. */
export function isReadonlyByChecker(property: ts.Symbol): boolean | undefined {
  const { checkFlags = 0, keyType } = (property as { links?: { checkFlags?: number; keyType?: ts.Type } }).links ?? {};
  return checkFlags & READONLY ? true : keyType && false;
}

export function thisTypeOf(type: ts.Type): ts.Type | undefined {
  return (type as { thisType?: ts.Type }).thisType;
}

export function minimumArguments(signature: ts.Signature): number {
  return (signature as ts.Signature & { minArgumentCount: number }).minArgumentCount;
}

export function parentOf(symbol: ts.Symbol): ts.Symbol | undefined {
  return (symbol as { parent?: ts.Symbol }).parent;
}

export function symbolOf(checker: ts.TypeChecker, declaration: ts.Node): ts.Symbol | undefined {
  const { symbol } = declaration as { symbol?: ts.Symbol };
  return symbol && checker.getMergedSymbol(symbol);
}

export function syntaxErrorsOf(file: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  return (file as { parseDiagnostics?: ts.DiagnosticWithLocation[] }).parseDiagnostics ?? [];
}

/** In JavaScript they hold types, and `forEachChild` passes them by. */
export function commentsOn(node: ts.Node): readonly ts.JSDoc[] {
  return (node as { jsDoc?: ts.JSDoc[] }).jsDoc ?? [];
}

export function importsOf(file: ts.SourceFile): readonly ts.StringLiteralLike[] {
  return (file as { imports?: ts.StringLiteralLike[] }).imports ?? [];
}

/** It stands under `declare`, or in a declaration file. */
export function isAmbient(node: ts.Node): boolean {
  return (node.flags & (ts.NodeFlags as typeof ts.NodeFlags & { Ambient: number }).Ambient) !== 0;
}

/** Where each `@ts-ignore` and `@ts-expect-error` comment ends. */
export function directiveEndsOf(file: ts.SourceFile): number[] {
  const { commentDirectives = [] } = file as { commentDirectives?: { range: ts.TextRange }[] };
  return commentDirectives.map(({ range }) => range.end);
}

export function isNoCheck(file: ts.SourceFile): boolean {
  return (file as { checkJsDirective?: { enabled: boolean } }).checkJsDirective?.enabled === false;
}
