import { isUtf8 } from "node:buffer";
import type { Diagnostic } from "../common/diagnostic.js";
import { readBytes } from "./file-system.js";
import { positionAt } from "./position.js";
import type { Sources } from "./sources.js";

/** A file in a legacy code page reads with U+FFFD for its accents, so its literals would match no real value. */
export function encodingWarnings(sources: Sources, fileNames: Iterable<string>): Diagnostic[] {
  return [...fileNames].flatMap((fileName): Diagnostic[] => {
    const file = fileName.includes("/node_modules/") ? undefined : sources.program().getSourceFile(fileName);
    const at = file?.text.indexOf("\uFFFD") ?? -1;
    if (!file || at === -1 || isUtf8(readBytes(fileName) ?? Buffer.of())) return [];
    const message = "This file is not UTF-8, so this character and others like it are misread.";
    return [{ severity: "warning", message, hint: "Save it as UTF-8.", position: positionAt(file, at, 1) }];
  });
}
