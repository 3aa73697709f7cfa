/** Tells the files that another tool writes, whose owner cannot edit them. */

/** As the tools word it in the comments that open a file. */
const HEADER_MARK =
  /@generated\b|\b(?:do not|don't|never) (?:edit|modify|change)\b|\b(?:auto-?|automatically |machine-|code |(?:file|code) (?:is|was|has been) )generated\b|^\W*generated (?:by|from|with|using|code|file)\b/im;
const OPENING_COMMENTS = /^(?:\s|#!.*|\/\/.*|\/\*[\s\S]*?\*\/)*/;
const MARKED_PATH = /(?:^|\/)_*generated_*\/|(?:^|[/._-])generated\.[\w.]+$|\.gen\.\w+$/;
/** GraphQL Code Generator and Supabase write no header, but each always writes one of these. */
const HANDWRITING = /^(?:export )?type Exact<T extends \{ \[key: string\]: unknown;? \}>|\[_ in never\]: never/m;

/** `path` starts at the project, whose own place on the disk says nothing. */
export function isWrittenByTool(path: string, text: string): boolean {
  const [opening = ""] = OPENING_COMMENTS.exec(text) ?? [];
  return MARKED_PATH.test(path) || HEADER_MARK.test(withoutLastDoc(opening, text)) || HANDWRITING.test(text);
}

/** A doc comment right on top of a declaration speaks of that: "An id that is auto-generated". */
function withoutLastDoc(opening: string, text: string): string {
  const isOnDeclaration = /\*\/ *\n? *$/.test(opening) && !text.startsWith("import", opening.length);
  const start = opening.lastIndexOf("/**");
  const speaksOfFile = /@generated\b|\bthis file\b|DO NOT EDIT/i.test(opening.slice(start));
  return isOnDeclaration && start >= 0 && !speaksOfFile ? opening.slice(0, start) : opening;
}
