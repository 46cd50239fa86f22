// Visits pages in WebKitGTK, which has Safari's engine.

import type { Visitor } from "../visitor.js";
import { startDriver } from "./driver.js";
import { startProxy, UNCAUGHT } from "./proxy.js";
import { openSession } from "./webdriver.js";

/** It is less than a test's limit, so that a page that never answers is closed before the next. */
const SCRIPT_MS = 110_000;

export async function startWebKitVisitor(): Promise<Visitor> {
  let requests: string[] = [];
  const driver = await startDriver();
  const proxy = await startProxy((url) => requests.push(url));
  async function close(): Promise<void> {
    await driver.close();
    await proxy.close();
  }

  const { host } = new URL(proxy.url);
  const session = await openSession(driver.url, {
    proxy: { proxyType: "manual", httpProxy: host, sslProxy: host },
    timeouts: { script: SCRIPT_MS },
  }).catch(async (error: unknown) => {
    await close();
    throw error;
  });

  return {
    visit(url, read) {
      requests = [];
      return session.inWindow(url, async () => {
        const outcome = await session.evaluate(`(${String(read)})()`);
        const messages = await session.evaluate(UNCAUGHT);
        if (!Array.isArray(messages)) throw new Error(`Nothing watched ${url} for errors`);
        return { outcome, requests, errors: messages.map((text: string) => new Error(text)) };
      });
    },
    close,
  };
}
