export interface ShellWord {
  /** Without its quotes. */
  text: string;
  /** What the shell replaces it with before the command sees it. */
  expands?: "glob" | "variable";
}

const PIECE = /'[^']*'|"(?:[^"\\]|\\.)*"|\\.|\$\([^)]*\)|`[^`]*`|[^\s;&|()<>'"\\]/gs;
const TOKEN = new RegExp(String.raw`(?<redirect>\d*[<>]+&?\s*)?(?<word>(?:${PIECE.source})+)|[;&|()\n]`, "gs");

/** The simple commands of a script for `sh`, as far as finding their arguments takes. Redirections are dropped. */
export function splitCommands(script: string): ShellWord[][] {
  const commands: ShellWord[][] = [[]];
  for (const { groups: { redirect, word } = {} } of script.replaceAll("\\\n", "").matchAll(TOKEN)) {
    if (word === undefined) commands.push([]);
    else if (!redirect) commands.at(-1)?.push(readWord(word));
  }
  return commands;
}

function readWord(written: string): ShellWord {
  const pieces = [...(written.match(PIECE) ?? [])];
  const text = pieces.map(unquote).join("");
  if (pieces.some((piece) => /^[$`]|^".*[$`]/s.test(piece)) || pieces[0] === "~") return { text, expands: "variable" };
  return pieces.some((piece) => /^[*?[{]$/.test(piece)) ? { text, expands: "glob" } : { text };
}

function unquote(piece: string): string {
  if (piece.startsWith("'")) return piece.slice(1, -1);
  if (piece.startsWith('"')) return piece.slice(1, -1).replace(/\\(["\\$`])/g, "$1");
  return piece.startsWith("\\") ? piece.slice(1) : piece;
}
