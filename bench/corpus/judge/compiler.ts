/** Asks TypeScript's checker, which works out only the types that it is asked about. */
import { join } from "node:path";
import ts from "typescript";
import { PRELUDE } from "./values.js";

export interface ExportedType {
  /** As in `<name>Schema`. */
  name: string;
  /** The type, as any file of the project can write it. */
  text: string;
  /** How many of its parameters are given `string`. The others take their defaults. */
  typeArguments: number;
}

/** The standard library and Node's types are read once for all projects. */
const shared = new Map<string, ts.SourceFile | undefined>();
const isShared = (path: string): boolean => /node_modules\/(typescript\/lib|@types\/node|undici-types)\//.test(path);

export class Compiler {
  readonly #folder: string;
  readonly #sources: string[];
  readonly #options: ts.CompilerOptions;
  readonly #files = new Map<string, ts.SourceFile | undefined>();
  #program: ts.Program;

  constructor(folder: string, sources: string[]) {
    const { config } = ts.readConfigFile(join(folder, "tsconfig.json"), ts.sys.readFile);
    this.#folder = folder;
    this.#sources = sources;
    this.#options = ts.convertCompilerOptionsFromJson(config.compilerOptions, folder, "tsconfig.json").options;
    this.#program = this.#create("");
  }

  get checker(): ts.TypeChecker {
    return this.#program.getTypeChecker();
  }

  /** A generic is left out when it needs an argument that may be no string. */
  exportsOf(source: string): ExportedType[] {
    const { checker } = this;
    const typesIn = (owner: ts.Symbol, path: string[]): ExportedType[] =>
      checker.getExportsOfModule(owner).flatMap((exported) => {
        const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
        const at = [...path, exported.name];
        const inner = symbol.flags & ts.SymbolFlags.Module && path.length < 2 ? typesIn(symbol, at) : [];
        const parameters = symbol.declarations
          ?.map((it) => (it as ts.InterfaceDeclaration).typeParameters)
          .find(Boolean);
        const needed = parameters?.filter((it) => !it.default) ?? [];
        if (!(symbol.flags & ts.SymbolFlags.Type) || needed.some((it) => it.constraint)) return inner;
        const list = needed.length > 0 ? `<${needed.map(() => "string")}>` : "";
        const text = `import(${JSON.stringify(source.replace(/\.tsx?$/, ".js"))}).${at.join(".")}${list}`;
        return [{ name: at.join(""), text, typeArguments: needed.length }, ...inner];
      });
    const module = checker.getSymbolAtLocation(this.#program.getSourceFile(source) as ts.SourceFile);
    return module ? typesIn(module, []) : [];
  }

  /** The type that each text stands for. Earlier types are of no more use. */
  typesOf(texts: string[]): Map<string, () => ts.Type> {
    const unique = [...new Set(texts)];
    this.#program = this.#create(
      `export {};\n${PRELUDE}\n${unique.map((text, at) => `type T${at} = ${text};`).join("\n")}`,
    );
    const { checker } = this;
    const aliases = this.#program
      .getSourceFile(this.#judged)
      ?.statements.slice(-unique.length) as ts.TypeAliasDeclaration[];
    return new Map(
      unique.map((text, at) => [text, () => checker.getTypeFromTypeNode(aliases[at]?.type as ts.TypeNode)]),
    );
  }

  get #judged(): string {
    return join(this.#folder, "judged.ts").replaceAll("\\", "/");
  }

  #create(judged: string): ts.Program {
    const host = ts.createCompilerHost(this.#options);
    const { getSourceFile } = host;
    host.getCurrentDirectory = () => this.#folder;
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
    host.getSourceFile = (path, version) => {
      if (path === this.#judged) return ts.createSourceFile(path, judged, version);
      const files = isShared(path) ? shared : this.#files;
      if (!files.has(path)) files.set(path, getSourceFile(path, version));
      return files.get(path);
    };
    const rootNames = [...this.#sources, this.#judged];
    return ts.createProgram({ rootNames, options: this.#options, host, oldProgram: this.#program });
  }
}
