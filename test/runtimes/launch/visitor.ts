// One way to visit a page, whichever browser shows it.

import { BROWSERS } from "./browser.js";
import { startPuppeteerVisitor } from "./puppeteer-visitor.js";
import { startWebKitVisitor } from "./webkit/visitor.js";

export const ALL_BROWSERS = [...BROWSERS, "webkit"] as const;

export interface Visit {
  /** What `read` gave in the page. */
  outcome: unknown;
  /** The URLs that the page asked for, in order. */
  requests: string[];
  /** What the page threw, or rejected with, and did not catch. */
  errors: unknown[];
}

export interface Visitor {
  /** Loads `url` in a new page and calls `read` there. Its result must suit JSON. One visit runs at a time. */
  visit(url: string, read: () => unknown): Promise<Visit>;
  close(): Promise<void>;
}

export function startVisitor(name: (typeof ALL_BROWSERS)[number]): Promise<Visitor> {
  return name === "webkit" ? startWebKitVisitor() : startPuppeteerVisitor(name);
}
