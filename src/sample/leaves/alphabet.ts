import type { Pattern } from "./pattern.js";

/** Characters that no pattern tells apart. */
export interface Letters {
  all: string[];
  /** Those that plausible text is made of. */
  plain: string[];
}

/** The simplest first. The last few break careless code: each is longer, or of another case, than it looks. */
const COMMON = [
  ..."abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-_. !\"#$%&'()*+,/:;<=>?@[\\]^`{|}~",
  ..."\t\n\r\u00a0\u0301\u200d\u2028éÉßİяΩع中😀𝒜",
];

const LAST_ASSIGNED = 0x323af;
const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;

/** A few characters for a class such as `\p{Script=Thai}`, which names none. */
function search(test: RegExp): string[] {
  const found: string[] = [];
  for (let code = 0; code <= LAST_ASSIGNED && found.length < 12; code++) {
    if (!isSurrogate(code) && test.test(String.fromCodePoint(code))) found.push(String.fromCodePoint(code));
  }
  return found;
}

export function alphabetOf(patterns: Pattern[]): Letters[] {
  const tests = patterns.flatMap((pattern) => pattern.tests);
  const named = patterns.flatMap((pattern) => pattern.named).filter((code) => !isSurrogate(code));
  const known = [...COMMON, ...named.map((code) => String.fromCodePoint(code))];
  const rare = tests.filter((test) => !known.some((character) => test.test(character))).flatMap(search);
  const groups = new Map<string, string[]>();
  for (const character of new Set([...known, ...rare])) {
    const verdicts = tests.map((test) => Number(test.test(character))).join("");
    groups.set(verdicts, [...(groups.get(verdicts) ?? []), character]);
  }
  return [...groups.values()].map((all) => {
    const plain = all.includes("z") ? /[a-z]/ : all.includes("a") ? /[a-z\d]/ : /[a-z\d]/i;
    return { all, plain: all.filter((character) => plain.test(character)) };
  });
}
