/**
 * Joins the modules of `templates/` into a few, so that an output folder holds a few helper files and not dozens.
 * Types stay, and so do the comments that an editor shows to programs, which is why no bundler does this job.
 */
import { posix } from "node:path";
import { ts } from "ts-morph";

/** A top-level declaration. */
export interface Binding {
  /** Its name in the joined text. */
  name: string;
  isType: boolean;
  /** The joined file that holds it. */
  file: string;
}

export interface LinkedFile {
  /** Every declaration, with no import and no export. */
  text: string;
  /** What it uses of the files before it. */
  imports: Binding[];
}

export interface LinkedModules {
  files: Map<string, LinkedFile>;
  /** What each of the modules that were asked about exports, by the exported name. */
  exports: Map<string, Binding>[];
  /** What a module exported that no other imports. The compiler calls it unused unless it stays exported. */
  unclaimed: Binding[];
}

interface ParsedModule {
  file: ts.SourceFile;
  joinedInto: string;
  /** What it declares and imports, by its own names. */
  locals: Map<string, Binding>;
  declared: Binding[];
  exports: Map<string, Binding>;
}

/**
 * Each file holds its entries, and all that those import which no file before it holds. `surfaces` are modules that only
 * re-export from those, the first for programs. `read` takes a path with no extension.
 */
export function linkModules(
  entries: Record<string, string[]>,
  surfaces: readonly string[],
  read: (path: string) => string,
): LinkedModules {
  const modules = new Map<string, ParsedModule>();
  const inLoadOrder: ParsedModule[] = [];
  const imports: (() => void)[] = [];
  const claimed = new Set<Binding>();
  const aliased = new Set<Binding>();

  function load(path: string, joinedInto: string): ParsedModule {
    const known = modules.get(path);
    if (known) return known;
    const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
    const module = declarationsOf(ts.createSourceFile(`${path}.ts`, read(path), options), joinedInto);
    modules.set(path, module);
    for (const statement of module.file.statements.filter(isImportOrExport)) {
      const specifier = (statement.moduleSpecifier as ts.StringLiteral | undefined)?.text;
      const from =
        specifier && load(posix.join(posix.dirname(path), specifier.replace(/\.js$/, "")), joinedInto).exports;
      const isImport = ts.isImportDeclaration(statement);
      const clause = isImport ? statement.importClause?.namedBindings : statement.exportClause;
      if (!from || (clause ? !("elements" in clause) : isImport)) {
        throw new Error(`${path}: only named imports and re-exports can be joined.`);
      }
      const bind = () => {
        if (!clause) for (const [name, binding] of from) module.exports.set(name, binding);
        for (const { name, propertyName = name } of clause && "elements" in clause ? clause.elements : []) {
          const binding = from.get(propertyName.text);
          if (!binding) throw new Error(`${path}: ${specifier} does not export ${propertyName.text}.`);
          (isImport ? module.locals : module.exports).set(name.text, binding);
          if (isImport) claimed.add(binding);
          if (name.text !== binding.name) aliased.add(binding);
        }
      };
      // Imports may form a cycle, so they wait until every export is known.
      if (isImport) imports.push(bind);
      else bind();
    }
    inLoadOrder.push(module);
    return module;
  }

  for (const [file, paths] of Object.entries(entries)) for (const path of paths) load(path, file);
  const exports = surfaces.map((path) => load(path, "").exports);
  const stray = inLoadOrder.find((it) => it.joinedInto === "" && it.declared.length > 0);
  if (stray) throw new Error(`${stray.file.fileName}: no file holds it.`);
  for (const bind of imports) bind();
  const bindings = [...exports.flatMap((named) => [...named.values()]), ...inLoadOrder.flatMap((it) => it.declared)];
  giveUniqueNames(new Set(bindings), aliased, inLoadOrder.map(({ file }) => file.text).join("\n"));
  for (const named of exports) for (const binding of named.values()) claimed.add(binding);
  const unclaimed = new Set(inLoadOrder.flatMap((it) => [...it.exports.values()]).filter((it) => !claimed.has(it)));
  const documented = new Set(exports[0]?.values());
  const fileOf = (name: string): [string, LinkedFile] => {
    const held = inLoadOrder.filter(({ joinedInto }) => joinedInto === name);
    const used = new Set(held.flatMap(({ locals }) => [...locals.values()]));
    return [
      name,
      {
        text: held.map((it) => sectionOf(it, documented)).join(""),
        imports: [...used].filter(({ file }) => file !== name),
      },
    ];
  };
  return { files: new Map(Object.keys(entries).map(fileOf)), exports, unclaimed: [...unclaimed] };
}

function isImportOrExport(node: ts.Node): node is ts.ImportDeclaration | ts.ExportDeclaration {
  return ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
}

function exportKeywordOf(statement: ts.Statement): ts.Node | undefined {
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  return modifiers?.find(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
}

function declarationsOf(file: ts.SourceFile, joinedInto: string): ParsedModule {
  const locals = new Map<string, Binding>();
  const exports = new Map<string, Binding>();
  for (const statement of file.statements) {
    const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
    for (const name of namesIn(statement)) {
      const binding = locals.get(name) ?? { name, isType, file: joinedInto };
      binding.isType &&= isType;
      locals.set(name, binding);
      if (exportKeywordOf(statement)) exports.set(name, binding);
    }
  }
  return { file, joinedInto, locals, exports, declared: [...locals.values()] };
}

function namesIn(node: ts.Node): string[] {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesIn);
  const { name } = node as { name?: ts.BindingName };
  return !name ? [] : ts.isIdentifier(name) ? [name.text] : name.elements.flatMap(namesIn);
}

/** The first to ask for a name keeps it. A new name occurs nowhere in the text, so no inner variable can hide it. */
function giveUniqueNames(bindings: Iterable<Binding>, aliased: ReadonlySet<Binding>, text: string): void {
  const taken = new Set<string>();
  for (const binding of bindings) {
    if (taken.has(binding.name) || aliased.has(binding)) {
      let number = 2;
      while (taken.has(binding.name + number) || text.includes(binding.name + number)) number++;
      binding.name += number;
    }
    taken.add(binding.name);
  }
}

type Edit = [start: number, end: number, text: string];

function sectionOf({ file, locals, declared }: ParsedModule, documented: ReadonlySet<Binding>): string {
  if (declared.length === 0) return "";
  const renames = new Map([...locals].flatMap(([local, { name }]) => (local === name ? [] : [[local, name] as const])));
  const editsOf = (statement: ts.Statement): Edit[] => {
    if (isImportOrExport(statement)) return [[statement.pos, statement.end, ""]];
    const keyword = exportKeywordOf(statement);
    const isShown = namesIn(statement).some(
      (name) => locals.get(name)?.isType || documented.has(locals.get(name) as Binding),
    );
    return [
      ...(keyword ? [[keyword.getStart(file), keyword.end + 1, ""] as Edit] : []),
      ...(renames.size > 0 ? renamesIn(statement, renames, file) : []),
      ...(isShown ? [] : commentsIn(statement, file)),
    ];
  };
  const edits = file.statements.flatMap(editsOf).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const text = edits.reduceRight((it, [start, end, put]) => it.slice(0, start) + put + it.slice(end), file.text);
  return `// #region ${file.fileName}\n\n${text.trim().replace(/\n{3,}/g, "\n\n")}\n\n// #endregion\n\n`;
}

/** Those that have their lines to themselves. */
function commentsIn({ pos, end }: ts.Statement, file: ts.SourceFile): Edit[] {
  const found = file.text.slice(pos, end).matchAll(/^ *(?:\/\/.*|\/\*\*[\s\S]*?\*\/)\n/gm);
  return [...found].map(({ 0: text, index }) => [pos + index, pos + index + text.length, ""]);
}

/** An inner variable of the same name is renamed as well, which keeps the meaning and needs no look at scopes. */
function renamesIn(parent: ts.Node, renames: ReadonlyMap<string, string>, file: ts.SourceFile): Edit[] {
  const edits: Edit[] = [];
  ts.forEachChild(parent, (node) => {
    const name = ts.isIdentifier(node) ? renames.get(node.text) : undefined;
    if (name === undefined) edits.push(...renamesIn(node, renames, file));
    else if (ts.isShorthandPropertyAssignment(parent) && parent.name === node)
      edits.push([node.end, node.end, `: ${name}`]);
    else if (!isKey(node, parent)) edits.push([node.getStart(file), node.end, name]);
  });
  for (const element of ts.isObjectBindingPattern(parent) ? parent.elements : []) {
    const key = element.name.getText(file);
    const start = element.getStart(file);
    if (renames.has(key) && !element.propertyName && !element.dotDotDotToken) edits.push([start, start, `${key}: `]);
  }
  return edits.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

function isKey(node: ts.Node, parent: ts.Node): boolean {
  if (ts.isQualifiedName(parent)) return parent.right === node;
  if (ts.isBindingElement(parent)) return parent.propertyName === node;
  const hasKey =
    ts.isPropertyAccessExpression(parent) ||
    ts.isObjectLiteralElementLike(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent);
  return hasKey && parent.name === node;
}
