import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { chromium } from "../support/chromium.js";
import { eventually, read } from "../support/cli.js";
import { generateIn, repository, writeFiles } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";
import { openInBrowser } from "./browser.js";
import { projectWithTypegen } from "./project.js";
import { POSTED } from "./support.js";

const blocks = readFileSync(join(repository, "docs/forms.md"), "utf8").matchAll(/^```tsx?\n\/\/ (\S+)\n(.*?)^```/gms);
const RECIPES = Object.fromEntries([...blocks].map(([, path, code]) => [path, code]));

const PAGE = `<main></main><script type="module">
  import { createElement } from "react";
  import { createRoot } from "react-dom/client";
  import * as hookForm from "./signup-form.tsx";
  import * as tanStack from "./tanstack-form.tsx";
  const { SignupForm } = { hookForm, tanStack }[location.search.slice(1)];
  const save = (value) => document.body.append(Object.assign(document.createElement("output"), { value: JSON.stringify(value) }));
  createRoot(document.querySelector("main")).render(createElement(SignupForm, { save }));
</script>`;

const TYPED = `
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type FormInput, formSchema } from "./gen/_typegen/index.js";
import { unboxSignup } from "./gen/signup.schema.js";
import type { Signup } from "./src/signup.js";

export const schema: StandardSchemaV1<FormInput<Signup>, Signup> = formSchema(unboxSignup);
interface All { n: 1 | 2; big: bigint; on?: Date; ok: true; url: URL; file?: File; tags: Set<string>; at: readonly [number, Date]; rows: { qty: number | null }[] }
export const text: FormInput<All> = { n: "", big: "", on: "", ok: false, url: "", file: "", tags: "a,b", at: ["", ""], rows: [{ qty: "" }] };
export const typed = (all: All): FormInput<All> => all;
// @ts-expect-error A number's field holds no object.
export const wrong: FormInput<All>["rows"] = [{ qty: {} }];
// @ts-expect-error The output is no text.
export const age: StandardSchemaV1.InferOutput<typeof schema>["age"] = "";
`;

const compilerOptions = { strict: true, module: "nodenext", target: "es2022", jsx: "react-jsx", types: ["node"] };
const VALID = "email=a@example.com&password=12345678&confirm=12345678&age=30";

let folder;
beforeAll(async () => {
  folder = projectWithTypegen({
    ...RECIPES,
    "index.html": PAGE,
    "typed.ts": TYPED,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  await generateIn(folder);
});

function loadRecipe(name) {
  const outfile = join(folder, `${name}.bundle.mjs`);
  buildSync({ entryPoints: [join(folder, name)], outfile, bundle: true, format: "esm", packages: "external" });
  return import(pathToFileURL(outfile).href);
}

test("the input type lets a field hold text", () => {
  expect(typeErrors(folder, { include: ["typed.ts"], compilerOptions: { lib: ["es2022", "dom"] } })).toEqual([]);
});

test("the server action", async () => {
  const { signUp } = await loadRecipe("actions.ts");
  expect(await signUp({}, POSTED.FormData(`$ACTION_ID_1=&$ACTION_1:0={}&${VALID}`))).toEqual({
    welcome: "a@example.com",
  });
  expect(await signUp({}, POSTED.FormData("email=a&password=12345678&confirm=&age=&address.postcode=1"))).toEqual({
    errors: { email: ["Enter an email address"], age: ["Required"], "address.postcode": ["Enter five digits"] },
  });
});

test("Express", async () => {
  const server = (await loadRecipe("app.ts")).app.listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const send = async (path, fields) => {
    const init = fields && { method: "POST", body: new URLSearchParams(fields) };
    const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, init);
    return [response.status, await response.json()];
  };
  expect(await send("/orders?filter[state]=open&ids=1,2")).toEqual([200, { filter: { state: "open" }, ids: [1, 2] }]);
  expect(await send("/orders?filter[minPrice]=low")).toEqual([
    400,
    { errors: { "filter.minPrice": ["expected a number, received a string"] } },
  ]);
  expect(await send("/signup", VALID)).toEqual([201, { email: "a@example.com", topics: [], remember: false }]);
  expect(await send("/signup", VALID.replace("30", "3"))).toEqual([400, { errors: { age: ["Adults only"] } }]);
});

describe.runIf(chromium)("from Vite's dev server", () => {
  let page, fill, close;
  beforeAll(async () => {
    ({ page, fill, close } = await openInBrowser(folder));
  });
  afterAll(() => close());

  test.each(["hookForm", "tanStack"])("%s", async (library) => {
    const submit = async (fields, errors) => {
      await fill(fields);
      await page.click("[type=submit]");
      await eventually(async () => expect(await page.getByRole("alert").allTextContents()).toEqual(errors));
    };
    await page.goto(`/?${library}`);
    await submit({ email: "a", password: "1" }, [
      "email: Enter an email address",
      "password: Enter at least 8 characters",
      "age: Required",
    ]);
    await submit({ email: "a@example.com", password: "12345678", age: "30" }, ["confirm: The passwords differ"]);
    await submit({ confirm: "12345678" }, []);
    expect(JSON.parse(await page.textContent("output"))).toMatchObject({ age: 30, topics: [], remember: false });
  });

  test("a changed type is generated again", async () => {
    writeFiles(folder, { "src/search.ts": "export interface Renamed { text: string }" });
    await eventually(() => expect(read(folder, "gen/search.schema.ts")).toContain("unboxRenamed"));
  });
});
