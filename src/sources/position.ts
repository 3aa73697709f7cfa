import type { ts } from "ts-morph";
import type { Position } from "../common/diagnostic.js";

export function positionAt(file: ts.SourceFile, start: number, length: number): Position {
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  const lineText = file.text.slice(start - character, file.getLineEndOfPosition(start));
  const visible = Math.max(1, Math.min(length, lineText.length - character));
  return { fileName: file.fileName, line: line + 1, column: character + 1, length: visible, lineText };
}
