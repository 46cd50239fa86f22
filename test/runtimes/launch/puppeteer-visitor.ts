// Visits pages in Chromium or Firefox.

import { type BrowserName, launchBrowser } from "./browser.js";
import type { Visitor } from "./visitor.js";

/** Firefox reports a refusal by a policy as an error, even one that the page has caught. */
const REFUSED =
  /^Content-Security-Policy: .* blocked (WebAssembly|a worker script)|^Cross-Origin Request Blocked/;

export async function startPuppeteerVisitor(name: BrowserName): Promise<Visitor> {
  const browser = await launchBrowser(name);
  return {
    async visit(url, read) {
      const page = await browser.newPage();
      const requests: string[] = [];
      const errors: unknown[] = [];
      page.on("request", (request) => requests.push(request.url()));
      page.on("pageerror", (error) => {
        if (!(error instanceof Error && REFUSED.test(error.message))) errors.push(error);
      });
      try {
        await page.goto(url);
        return { outcome: await page.evaluate(read), requests, errors };
      } finally {
        await page.close();
      }
    },
    close: () => browser.close(),
  };
}
