// Starts the system's Chromium or Firefox, headless, with a new profile and no way to look up a host.

import { type Browser, launch, type LaunchOptions } from "puppeteer-core";
import { findProgram, type Program } from "./find.js";

/** The browsers that Puppeteer drives. */
export const BROWSERS = ["chromium", "firefox"] as const;

export type BrowserName = (typeof BROWSERS)[number];

interface Recipe extends Program {
  options: LaunchOptions;
}

const RECIPES: Record<BrowserName, Recipe> = {
  chromium: {
    variable: "HUFFLE_CHROMIUM",
    debian: "chromium",
    commands: ["chromium", "chromium-browser", "google-chrome"],
    options: {
      browser: "chrome",
      pipe: true,
      args: [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-domain-reliability",
        "--disable-gpu",
        "--disable-quic",
        "--disable-sync",
        "--no-first-run",
        "--no-proxy-server",
        // Some services have no switch of their own.
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        // Chromium refuses to start its sandbox as root.
        ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
      ],
    },
  },
  firefox: {
    variable: "HUFFLE_FIREFOX",
    debian: "firefox-esr",
    commands: ["firefox-esr", "firefox"],
    options: {
      browser: "firefox",
      // Puppeteer's own profile already turns off updates, studies and safe browsing.
      extraPrefsFirefox: {
        "browser.region.network.url": "",
        "datareporting.usage.uploadEnabled": false,
        "network.captive-portal-service.enabled": false,
        "network.connectivity-service.enabled": false,
        "network.proxy.type": 0,
        "network.trr.mode": 5,
        "toolkit.telemetry.unified": false,
        // Some services have no switch of their own.
        "network.dns.disabled": true,
      },
    },
  },
};

/** Its pages can reach 127.0.0.1, as `serveFolder` gives it. The caller closes it. */
export async function launchBrowser(name: BrowserName): Promise<Browser> {
  return launch({
    ...RECIPES[name].options,
    executablePath: findProgram(RECIPES[name]),
    timeout: 90_000,
  });
}
