/** The graph for generated modules: the exports that can be checked, and no more than their checks need. */

import type { ts } from "ts-morph";
import type { Graph } from "../../templates/graph/nodes.js";
import type { Diagnostic, WrittenDefault } from "../common/diagnostic.js";
import { isError } from "../common/failure.js";
import type { ExportedType, SourceModule } from "../common/modules.js";
import type { Sources } from "../sources/sources.js";
import { atDefaults } from "./aliases/written-types.js";
import { fileCodecs } from "./checker/codecs.js";
import { homeOf, isToolsFile, packageOf, positionOf } from "./checker/locations.js";
import { discardChecker, filesOf, openSession, type Session } from "./checker/session.js";
import type { ExtractOptions } from "./declarations.js";
import { type ExportedSymbol, exportedTypes, notesOnClasses, type Selection } from "./exports/exported-types.js";
import { inputErrors, nameFilter } from "./exports/file-exports.js";
import {
  attempt,
  BuildFailure,
  createGraphBuilder,
  defaultsFrom,
  diagnosticsFrom,
  distinct,
  failureObstacle,
  type GraphBuilder,
  graphOf,
  withinBudget,
} from "./graph/builder.js";
import { createJudge, type FoundObstacle, type Judge } from "./graph/judge.js";
import { strayTagsOfFile } from "./jsdoc/unread.js";
import { rootTerm } from "./nodes/declarations.js";

export interface ExtractModulesOptions extends ExtractOptions, Partial<Pick<Selection, "isLeftTo">> {
  /** The file of `--codecs`, which must be among the sources. */
  codecFile?: string | undefined;
  /** Only these inputs, and the others whose types they reach. */
  modules?: readonly string[] | undefined;
  /** The declarations on which a later stage failed, with what it threw. They and their users are skipped. */
  failures?: ReadonlyMap<string, unknown> | undefined;
}

export interface ExtractedModules {
  graph: Graph;
  modules: SourceModule[];
  diagnostics: Diagnostic[];
  /** The exported classes that get no schema, which is as it should be. They are told under `--verbose`. */
  notes: Diagnostic[];
  defaults: WrittenDefault[];
}

/** An export with its verdict. */
type Judged = ExportedSymbol & { obstacle: FoundObstacle | undefined };

/** The exported types of the inputs. One that cannot be checked at run time is skipped, with a warning. */
export function extractModules(sources: Sources, options: ExtractModulesOptions): ExtractedModules {
  const { baseDir, tags, codecFile } = options;
  const failures = new Map(options.failures);
  for (;;) {
    const session = openSession(sources, { baseDir, tags, codecFile, inputs: new Set(options.inputs) });
    try {
      return extractWith(createGraphBuilder(session, failures), options);
    } catch (error) {
      discardChecker(session);
      if (!(error instanceof BuildFailure) || failures.has(error.id)) throw error;
      failures.set(error.id, error.cause);
    }
  }
}

function extractWith(builder: GraphBuilder, options: ExtractModulesOptions): ExtractedModules {
  const { session } = builder;
  const judge = createJudge(builder);
  const inputs = new Set(options.inputs);
  const { symbols, isLeftTo = (fileName: string) => inputs.has(fileName) } = options;
  const judged = new Map<string, Judged[]>();
  const pending = new Set(options.modules ?? options.inputs);
  while (judged.size < pending.size) {
    for (const fileName of [...pending].slice(judged.size)) {
      const types = filesOf(session, [fileName]).flatMap((file) => exportedTypes(session, file, { symbols, isLeftTo }));
      judged.set(
        fileName,
        types.map((type) => withinBudget(builder, type.id, () => judgeExport(builder, judge, type))),
      );
    }
    judge.judgeMentioned();
    for (const fileName of judge.fileNames) if (inputs.has(fileName)) pending.add(fileName);
  }

  const files = filesOf(
    session,
    options.inputs.filter((name) => pending.has(name)),
  );
  const typesOf = ({ fileName }: ts.SourceFile) => judged.get(fileName) ?? [];
  const modules = files.map((file) => ({ fileName: file.fileName, types: typesOf(file).flatMap(ifChecked) }));
  const skipped = files.flatMap((file) => typesOf(file).flatMap((type) => skipWarnings(session, type, file)));
  const ids = files.flatMap(typesOf).flatMap(({ id }) => (builder.built.has(id) ? [id] : []));
  const roots = modules.flatMap(({ types }) => types.map(({ id }) => id));
  // How much was built behind a skipped export depends on the others, so only its errors are of use.
  const found = [...diagnosticsFrom(builder, roots), ...diagnosticsFrom(builder, ids).filter(isError)];
  const errors = files.flatMap((file) => inputErrors(session, file, nameFilter(symbols)));
  const stray = files.flatMap((file) => strayTagsOfFile(session, file));
  const notes = files.flatMap((file) => notesOnClasses(session, file, typesOf(file), nameFilter(symbols)));
  judge.dropFailed();
  const advised = (diagnostic: Diagnostic) => withoutAdviceToEdit(session, diagnostic);
  const [before, after] = [
    [...found, ...errors],
    [...stray, ...fileCodecs(session).diagnostics],
  ];
  return {
    graph: graphOf(builder, roots),
    modules,
    diagnostics: distinct([...before.map(advised), ...skipped, ...after.map(advised)]),
    notes: notes.map(advised),
    defaults: defaultsFrom(builder, roots).map((it) => ({ ...it, note: advised(it.note) })),
  };
}

/** The next run of the tool that writes a file would undo any edit. */
function withoutAdviceToEdit(session: Session, diagnostic: Diagnostic): Diagnostic {
  const file = diagnostic.position && session.program.getSourceFile(diagnostic.position.fileName);
  if (!file || diagnostic.topic || !isToolsFile(session, file)) return diagnostic;
  const hint = "Another tool writes this file: look at what it is made from, and at the packages that it imports.";
  return { ...diagnostic, hint, ...(!isError(diagnostic) && { topic: "generated-files" }) };
}

/** A generic with no open meaning is tried again at its defaults, as it is when written bare. */
function judgeExport(builder: GraphBuilder, judge: Judge, type: ExportedSymbol): Judged {
  const { session, failures } = builder;
  if (failures.has(type.id)) return { ...type, obstacle: { ...failureObstacle(failures.get(type.id)), trail: [] } };
  const obstacle = judge.obstacleOf(attempt(session, type.id, () => rootTerm(session, type.symbol)));
  const bare = obstacle && attempt(session, type.id, () => atDefaults(session, type.symbol));
  return bare && !judge.obstacleOf(bare) ? { ...type, id: bare.key, obstacle: undefined } : { ...type, obstacle };
}

function ifChecked({ obstacle, symbol: _, ...type }: Judged): ExportedType[] {
  return obstacle ? [] : [type];
}

function skipWarnings(session: Session, { path, name, symbol, obstacle }: Judged, input: ts.SourceFile): Diagnostic[] {
  if (!obstacle) return [];
  const { reason, hint, at, trail } = obstacle;
  const home = homeOf(session, symbol);
  const node = at ?? home;
  const subject = path.includes("default") ? name : path.join(".");
  const owner = home?.getSourceFile() === input ? undefined : home && packageOf(home);
  const warning: Diagnostic = {
    severity: "warning",
    message: `${subject} is skipped, as it cannot be checked at run time: ${reason}.`,
    ...(node && { position: positionOf(node) }),
    trail,
    input: input.fileName,
  };
  const homeFile = home?.getSourceFile();
  if (homeFile && isToolsFile(session, homeFile)) {
    return [{ ...warning, verbose: true, toolsExport: { name: subject, fileName: homeFile.fileName } }];
  }
  const silence = `To silence this, ${owner ? `leave it out with --symbols "!${name}"` : "tag it @typegen-ignore"}.`;
  const mend = node && isToolsFile(session, node.getSourceFile()) ? "Another tool writes the cause." : hint;
  return [
    {
      ...warning,
      hint: `${mend} ${silence}`,
      ...(owner && { inPackage: { name: owner, outcome: "skipped", subject } }),
    },
  ];
}
