/**
 * Long metadata is mostly repeats, and is written with each as a reference to where it stood before: `~`, three digits
 * for how far back that is, and one for its length. `~~` is a tilde. JSON text has none at its start, so one there says
 * that the rest is written so.
 */

export const REPEAT_DIGITS = "!#%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_abcdefghijklmnopqrstuvwxyz{|}";

/** What a length of 0 stands for. */
export const SHORTEST_REPEAT = 7;

export function expand(text: string): string {
  if (text[0] !== "~") return text;
  const digitAt = (at: number): number => REPEAT_DIGITS.indexOf(text[at] as string);
  const base = REPEAT_DIGITS.length;
  const units: string[] = [];
  for (let at = 1; at < text.length; at++) {
    if (text[at] !== "~" || text[++at] === "~") units.push(text[at] as string);
    else {
      const distance = (digitAt(at) * base + digitAt(at + 1)) * base + digitAt(at + 2);
      at += 3;
      for (let left = digitAt(at) + SHORTEST_REPEAT; left > 0; left--)
        units.push(units[units.length - distance] as string);
    }
  }
  return units.join("");
}
