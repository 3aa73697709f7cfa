import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { chromium } from "../support/chromium.js";
import { generateIn, temporaryFolder, temporaryProject } from "../support/generate.js";

const TYPES = `
export interface Upload {
  id: bigint;
  at: Date;
  /** @format email */
  owner: string;
  bytes: Uint8Array;
  tags: Set<string>;
  parent?: Upload;
}`;

const MAIN = `
import { isUpload, UploadSchema } from "./gen/types.schema.js";

function evalIsForbidden() {
  try {
    return !new Function("return true")();
  } catch (error) {
    return error instanceof EvalError;
  }
}

const form = new FormData();
const fields = { id: "18446744073709551617", at: "29 Feb 2024", owner: "a@example.com", bytes: "AQID", tags: "new" };
for (const [name, text] of Object.entries(fields)) form.append(name, text);
const upload = UploadSchema.unbox(form);
const text = UploadSchema.stringify(upload);
document.body.textContent = JSON.stringify({
  evalIsForbidden: evalIsForbidden(),
  encoded: JSON.parse(text),
  verdicts: [isUpload(UploadSchema.parseJson(text)), isUpload(fields)],
  paths: UploadSchema["~standard"].validate({ ...upload, parent: { ...upload, owner: "a" } }).issues.map(({ path }) => path),
  required: UploadSchema.jsonSchema().required,
});`;

async function serve(script) {
  const page = '<!doctype html><body><script src="/main.js"></script></body>';
  const server = createServer((request, response) => {
    const isScript = request.url === "/main.js";
    response.setHeader("Content-Security-Policy", "default-src 'none'; script-src 'self'");
    response.setHeader("Content-Type", `text/${isScript ? "javascript" : "html"}; charset=utf-8`);
    response.end(isScript ? script : page);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

async function bodyOf(url) {
  const { stdout } = await promisify(execFile)(
    chromium,
    [
      ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
      ...["--disable-background-networking", "--disable-component-update", `--user-data-dir=${temporaryFolder()}`],
      // Chromium does not start as root with its sandbox on.
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
      ...["--dump-dom", url],
    ],
    { timeout: 120_000 },
  );
  return /<body>(.*)<\/body>/s.exec(stdout)?.[1];
}

test.runIf(chromium)("generated code runs in Chromium under a policy that forbids eval", async () => {
  const folder = temporaryProject({ "src/types.ts": TYPES, "main.ts": MAIN });
  await generateIn(folder);
  const options = { bundle: true, minify: true, platform: "browser", write: false };
  const { outputFiles } = await build({ entryPoints: [join(folder, "main.ts")], ...options });
  expect(JSON.parse(await bodyOf(await serve(outputFiles[0].text)))).toEqual({
    evalIsForbidden: true,
    encoded: {
      id: "18446744073709551617",
      at: "2024-02-29T00:00:00.000Z",
      owner: "a@example.com",
      bytes: "AQID",
      tags: ["new"],
    },
    verdicts: [true, false],
    paths: [["parent", "owner"]],
    required: ["id", "at", "owner", "bytes", "tags"],
  });
});
