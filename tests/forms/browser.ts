import { chromium as playwright } from "playwright-core";
import { createServer } from "vite";
import { chromium } from "../support/chromium.js";

/** Starts Vite's dev server for the folder on loopback, with its own config, and opens a page in Chromium. */
export async function openInBrowser(root: string) {
  const server = await createServer({
    root,
    cacheDir: `${root}/.vite`,
    logLevel: "warn",
    server: { host: "127.0.0.1", port: 0 },
  });
  await server.listen();
  const browser = await playwright.launch({ executablePath: chromium });
  const page = await browser.newPage({ baseURL: server.resolvedUrls.local[0], viewport: { width: 720, height: 860 } });
  page.setDefaultTimeout(90_000);
  const fill = async (fields) => {
    for (const [name, text] of Object.entries(fields)) await page.fill(`[name="${name}"]`, text);
  };
  return { page, fill, close: () => Promise.all([browser.close(), server.close()]) };
}
