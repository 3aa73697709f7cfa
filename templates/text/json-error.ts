/** Where malformed JSON text goes wrong: the offset of the first character that cannot stand there. */
export function errorOffset(text: string): number {
  let at = text.charCodeAt(0) === 0xfeff ? 1 : 0;
  const read = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const token = pattern.exec(text)?.[0] ?? "";
    at += token.length;
    return token;
  };
  const next = (pattern: RegExp): string => {
    read(/[ \t\n\r]*/y);
    return read(pattern);
  };
  const string = (): boolean => {
    if (!next(/"/y)) return false;
    // A piece at a time, since one pattern for a long string would run out of stack.
    while (read(/[ !#-[\]-\uffff]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y));
    return read(/"/y) !== "";
  };
  const closers: string[] = [];
  for (;;) {
    if (closers[closers.length - 1] === "}" && !(string() && next(/:/y))) return at;
    const opener = next(/[[{]/y);
    if (opener) closers.push(opener === "[" ? "]" : "}");
    else if (!read(/true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y) && !string()) return at;
    if (opener && !next(opener === "[" ? /]/y : /}/y)) continue;
    if (opener) closers.pop();
    while (closers.length === 0 || !next(/,/y)) {
      const closer = closers.pop();
      if (!next(closer === "]" ? /]/y : closer ? /}/y : /(?:)/y)) return at;
    }
  }
}
