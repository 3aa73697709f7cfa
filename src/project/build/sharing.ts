/**
 * A declaration that is no input's export, and that several modules use, is compiled once into `_shared/`.
 * Those that the same modules use make one file. So no module loads what it has no use for, and a file imports
 * only from files with more users.
 */
import { createHash } from "node:crypto";
import type { Declaration } from "../../../templates/graph/nodes.js";
import { referencedIds } from "../../../templates/graph/traverse.js";
import { pascalCase } from "../../../templates/shapes/names.js";
import { Names } from "../../compile/code/names.js";
import { absolute, relative } from "../../sources/paths.js";
import { type OutputFolder, SHARED_FOLDER } from "../output/folder.js";
import type { ModuleGroup } from "./groups.js";

const LONGEST_NAME = 48;

/** As much of a declaration as placing it takes. */
export interface UsedDeclaration {
  id: string;
  name: string;
  fileName: string;
  /** How many others it refers to. */
  size: number;
}

/** What follows the verb in the names of a declaration's functions: where they are used, and where they are exported. */
export interface SharedStem {
  stem: string;
  position: number;
}

export interface SharedFile {
  path: string;
  /** The sources of the modules that use it, sorted. */
  users: string[];
  /** By the id of each declaration. */
  stems: Map<string, SharedStem>;
  /** Changes with its path and its stems. */
  digest: string;
}

export function usedDeclaration(declaration: Declaration): UsedDeclaration {
  const { id, name, fileName } = declaration;
  return {
    id,
    name: pascalCase(name).slice(0, LONGEST_NAME) || "Type",
    fileName,
    size: referencedIds(declaration).length,
  };
}

/** `uses` is by source. The files with the fewest users come first, and so each before all that it imports. */
export function shareDeclarations(
  uses: ReadonlyMap<string, readonly UsedDeclaration[]>,
  group: ModuleGroup,
  out: OutputFolder,
): SharedFile[] {
  const sources = [...uses.keys()].sort();
  const usage = new Map<string, { declaration: UsedDeclaration; users: number[] }>();
  for (const [index, source] of sources.entries()) {
    for (const declaration of uses.get(source) ?? []) {
      if (!usage.get(declaration.id)?.users.push(index)) usage.set(declaration.id, { declaration, users: [index] });
    }
  }
  const byUsers = new Map<string, { users: number[]; declarations: UsedDeclaration[] }>();
  for (const { declaration, users } of usage.values()) {
    if (users.length < 2 || byUsers.get(users.join())?.declarations.push(declaration)) continue;
    byUsers.set(users.join(), { users, declarations: [declaration] });
  }

  const options = [group.settings, group.tsconfig && relative(out.anchor, group.tsconfig.fileName)];
  const files = [...byUsers.values()].map(({ users, declarations }) => {
    declarations.sort((a, b) => (a.id < b.id ? -1 : 1));
    const names = new Names();
    const stems = new Map(declarations.map(({ id, name }, position) => [id, { stem: names.claim(name), position }]));
    // It is named after its largest declaration and not its users, so that one more user does not rename it.
    const largest = declarations.reduce((most, it) => (it.size > most.size ? it : most));
    const name = `${largest.name}-${digestOf([options, largest.id]).slice(0, 8)}${group.style.fileExtension}`;
    const path = absolute(out.path, SHARED_FOLDER, name);
    return { path, users: users.map((index) => sources[index] as string), stems, digest: digestOf([path, ...stems]) };
  });
  return files.sort((a, b) => a.users.length - b.users.length);
}

/** The files that a module, or the shared file of these modules, may import. */
export function usableBy(users: readonly string[], files: readonly SharedFile[]): SharedFile[] {
  return files.filter((file) => users.every((user) => file.users.includes(user)));
}

function digestOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}
