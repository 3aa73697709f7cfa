/** One sign-up form in a browser's bundle, as each library's user would write it. Its fields hold text. */
import { gzipSync } from "node:zlib";
import { atMost, type Findings, size } from "../report.js";
import { createProject, GENERATE, minified, runNode } from "../workspace.js";

const TYPE = `
/** @check passwordsMatch */
export interface Signup {
  /** @minLength 2 */
  name: string;
  /** @format email */
  email: string;
  /** @minLength 8 */
  password: string;
  confirm: string;
  /**
   * @integer
   * @minimum 18
   */
  age: number;
  born?: Date;
  plan: "free" | "pro" | "team";
  terms: true;
}

export const passwordsMatch = (form: Signup) =>
  form.password === form.confirm || { path: "confirm", message: "The passwords differ" };
`;

const TYPEGEN = `
import { formSchema } from "./gen/_typegen/index.ts";
import { unboxSignup } from "./gen/signup.schema.ts";
export const schema = formSchema(unboxSignup);`;

/** zod/mini is at its lightest here: with no locale, its every message is "Invalid input". */
const PEERS = {
  "zod/mini": `
import * as z from "zod/mini";
export const schema = z.object({
  name: z.string().check(z.minLength(2)),
  email: z.email(),
  password: z.string().check(z.minLength(8)),
  confirm: z.string(),
  age: z.pipe(z.coerce.number(), z.int().check(z.minimum(18))),
  born: z.pipe(z.transform((text) => text || undefined), z.optional(z.coerce.date())),
  plan: z.enum(["free", "pro", "team"]),
  terms: z.literal(true),
}).check(z.refine((form) => form.password === form.confirm, { path: ["confirm"], error: "The passwords differ" }));`,
  Valibot: `
import * as v from "valibot";
export const schema = v.pipe(
  v.object({
    name: v.pipe(v.string(), v.minLength(2)),
    email: v.pipe(v.string(), v.email()),
    password: v.pipe(v.string(), v.minLength(8)),
    confirm: v.string(),
    age: v.pipe(v.string(), v.transform(Number), v.integer(), v.minValue(18)),
    born: v.optional(v.pipe(v.string(), v.transform((text) => (text ? new Date(text) : undefined)), v.optional(v.date()))),
    plan: v.picklist(["free", "pro", "team"]),
    terms: v.literal(true),
  }),
  v.forward(v.check((form) => form.password === form.confirm, "The passwords differ"), ["confirm"]),
);`,
};

/** Runs a bundle, so that none is light by not working. */
const TRIAL = `
const form = { name: "Ann", email: "a@example.com", password: "12345678", confirm: "12345678", age: "30", born: "", plan: "pro", terms: true };
const { validate } = (await import(process.argv[1])).schema["~standard"];
const [good, bad] = [await validate(form), await validate({ ...form, confirm: "" })];
if (good.value.age !== 30 || bad.issues[0].message !== "The passwords differ") process.exit(1);`;

export function form(): Findings {
  const project = createProject("form", { "src/signup.ts": TYPE });
  runNode(project, GENERATE);
  const gzipped = (source: string): number => {
    const code = minified(project, source);
    runNode(project, ["--input-type=module", "--eval", TRIAL, `data:text/javascript,${encodeURIComponent(code)}`]);
    return gzipSync(code, { level: 9 }).length;
  };
  const peers = Object.entries(PEERS).map(([name, source]) => `${name} ${size(gzipped(source))}`);
  const what = `formSchema(unboxSignup): minified and gzipped (${peers.join(", ")})`;
  return { rows: [], targets: [atMost(what, gzipped(TYPEGEN), 9000, size)] };
}
