import { createRequire } from "node:module";
import { Command, InvalidArgumentError, Option } from "commander";
import { JSON_SCHEMA_TARGETS } from "../../templates/json-schema/types.js";
import { DEFAULT_MAX_DEPTH } from "../../templates/recursion/walk.js";
import { WARNING_TOPICS } from "../common/diagnostic.js";
import { UsageError } from "../common/failure.js";
import { DEFAULT_OUT, type GenerateOptions, IMPORT_EXTENSIONS, OUTPUT_LANGUAGES, PARTS } from "../project/options.js";

export interface Flags extends Omit<GenerateOptions, "inputs" | "cwd" | "onProgress"> {
  out: string;
  watch?: boolean;
  quiet?: boolean;
}

export type Invocation = Flags & { inputs: string[]; cwd: string };

export type CommandHandler = (command: "generate" | "inspect", inputs: string[], flags: Flags) => Promise<void>;

const EXAMPLES = `
Examples:
  typegen src                             every type under src, into gen
  typegen "src/**/*.ts" "!src/legacy/**"  quote globs, or the shell expands them wrongly
  typegen src --watch                     rebuild after each change
  typegen src --check                     in CI: fail when gen is out of date
  typegen src -s "User*,!UserRow" --only is
  typegen src --json-schema schemas --json-schema-target openapi-3.0
  typegen inspect src/user.ts -s User     print what typegen sees

Exit codes: 0 done, 1 a fault in the sources or a failed --check, 2 wrong usage.`;

const INPUTS = 'files, folders or globs; "!glob" excludes';

function append(value: string, previous: string[] = []): string[] {
  return [...previous, value];
}

function wholeNumber(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError("It takes a whole number from 1 up.");
  return Number(value);
}

function withSourceOptions(command: Command): Command {
  return command
    .argument("<inputs...>", INPUTS)
    .option("-p, --project <tsconfig>", "the tsconfig (default: the nearest that covers the first input)")
    .option("-s, --symbols <globs>", 'only these names, comma-separated; "!" excludes', append)
    .option("--no-tags", "treat JSDoc as documentation only, and enforce no constraint");
}

/** Commander takes whatever follows an option as its value, so `--json-schema --check` would write to `--check`. */
export function refuseFlagsAsValues({ options }: Command, args: readonly string[]): void {
  const optionOf = (flag: string) => options.find(({ short, long }) => flag === short || flag === long);
  const shortFlags = (arg: string) => (/^-[a-z]+$/.test(arg) ? [...arg.slice(1)].map((letter) => `-${letter}`) : [arg]);
  for (const [index, arg] of args.entries()) {
    if (arg === "--") return;
    const [first, ...rest] = shortFlags(arg).map(optionOf).reverse();
    const next = args[index + 1] ?? "";
    const takesNext = first?.required && rest.every((option) => option && !option.required);
    if (takesNext && (next.startsWith("--") || shortFlags(next).every((flag) => flag === "-h" || optionOf(flag)))) {
      throw new UsageError(`${arg} needs a value, and ${next} is a flag. Write ${first.flags.replace(/^-\w, /, "")}.`);
    }
  }
}

/** Throws a `CommanderError` in place of exiting, after help, the version or a wrong usage has been printed. */
export function createProgram(action: CommandHandler): Command {
  const { version } = createRequire(import.meta.url)("typegen/package.json");
  const program = new Command("typegen")
    .description("Generates validators, unboxers and JSON Schema from TypeScript types.")
    .usage("<inputs...> [options]")
    .exitOverride()
    .enablePositionalOptions()
    .helpCommand(false)
    .showHelpAfterError("Run typegen --help for the options and some examples.")
    .option("-o, --out <dir>", "the output folder", DEFAULT_OUT)
    .option("-w, --watch", "rebuild when an input or anything it depends on changes")
    .addOption(new Option("--check", "write nothing; list stale, missing and left-over files").conflicts("watch"));
  withSourceOptions(program)
    .option("--root <dir>", "the folder that --out mirrors (default: src, if it holds every input)")
    .option("--only <parts>", `emit only these flat functions: ${PARTS.join(",")}`, append)
    .addOption(new Option("--emit <language>", "js writes .js and .d.ts files (default: ts)").choices(OUTPUT_LANGUAGES))
    .option("--strict-keys", "treat unknown keys as faults")
    .option("--codecs <file>", "a module whose codecs give classes their JSON forms")
    .option("--json-schema <dir>", "also write <Name>.json for each type")
    .addOption(new Option("--json-schema-target <name>", "its dialect").choices(JSON_SCHEMA_TARGETS))
    .addOption(
      new Option("--import-extension <ext>", "how imports end; by default as the tsconfig needs").choices(
        IMPORT_EXTENSIONS,
      ),
    )
    .option("--max-depth <n>", "the nesting limit for recursive values", wholeNumber, DEFAULT_MAX_DEPTH)
    .option("--no-cache", "neither read nor write node_modules/.cache/typegen")
    .option("--fail-on-warning", "treat warnings as errors")
    .option("--silence <topics>", `drop these warnings: ${WARNING_TOPICS.join(",")}`, append)
    .option("--verbose", "list each warning and skipped type, not their sums")
    .option("-q, --quiet", "print errors only")
    .version(version, "-v, --version")
    .addHelpText("after", EXAMPLES)
    .action((inputs, flags) => action("generate", inputs, flags));
  withSourceOptions(program.command("inspect"))
    .description("print the declaration graph as JSON")
    .action((inputs, flags) => action("inspect", inputs, flags));
  return program;
}
