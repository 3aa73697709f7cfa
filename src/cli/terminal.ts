import picocolors from "picocolors";

export type Colors = ReturnType<typeof picocolors.createColors>;

/** picocolors alone would colour a pipe on CI, and would ask stdout about stderr. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY === true && TERM !== "dumb";
  return picocolors.createColors(wanted && !NO_COLOR);
}

/** Shows what is going on in one line, which the next status replaces. An empty text clears it. */
export function showStatus(text: string): void {
  const { stderr } = process;
  if (stderr.isTTY && process.env["TERM"] !== "dumb") stderr.write(`\r\x1b[K${text && colorsFor(stderr).dim(text)}`);
}

/** Keeps the control characters of a user's file from steering the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, " ");
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
