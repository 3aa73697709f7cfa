// The page is rendered during the build, so its HTML shows that the generated code ran.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";

const html = readFileSync(".next/server/app/index.html", "utf8");
for (const text of ["<h1>Checked twice</h1>", "9007199254740993", "built: true"]) assert.ok(html.includes(text), text);

// The browser needs only `isPost`, and so nothing of JSON Schema.
const chunks = readdirSync(".next/static", { recursive: true }).filter((name) => name.endsWith(".js"));
const browser = chunks.map((name) => readFileSync(`.next/static/${name}`, "utf8")).join("");
assert.ok(browser.includes("Not a post"));
assert.ok(!browser.includes("json-schema.org"));
