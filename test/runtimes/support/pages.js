import { afterAll, beforeAll, onTestFinished } from "vitest";
import { startVisitor } from "../launch/visitor.ts";

/** The policies of a page that may compile WebAssembly and no more, and of one that may not. */
export const WASM_ONLY = { "content-security-policy": "script-src 'self' 'wasm-unsafe-eval'" };
export const STRICT = { "content-security-policy": "script-src 'self'" };

export function pageFor(script, type = "module") {
  return `<!doctype html><meta charset="utf-8"><script type="${type}" src="${script}"></script>`;
}

/** Waits for a server to start, and returns its origin. It stops when the test ends. */
export async function during(starting) {
  const server = await starting;
  onTestFinished(() => server.close());
  return server.url;
}

/**
 * Keeps a browser open for the tests of a suite. The function returned visits a page, and gives
 * what `read` returns there: by default, the promise that the page's script left in `outcome`.
 * That work must be the page's own, since code that the driver injects is exempt from its policy.
 */
export function useBrowser(name) {
  let browser;
  beforeAll(async () => {
    browser = await startVisitor(name);
  });
  afterAll(() => browser?.close());

  return async (url, read = () => globalThis.outcome) => {
    const { outcome, requests, errors } = await browser.visit(url, read);
    if (errors.length > 0) throw errors[0];
    return { outcome, requests };
  };
}
