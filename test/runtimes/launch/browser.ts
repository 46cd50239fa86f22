// Starts the system's Chromium or Firefox, headless, with a new profile and no way to look up a host.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, launch, type LaunchOptions } from "puppeteer-core";

export const BROWSERS = ["chromium", "firefox"] as const;

export type BrowserName = (typeof BROWSERS)[number];

interface Recipe {
  /** The environment variable that names the executable. */
  variable: string;
  /** What it may be called on PATH. The first is also the name of Debian's package. */
  commands: string[];
  options: LaunchOptions;
}

const RECIPES: Record<BrowserName, Recipe> = {
  chromium: {
    variable: "HUFFLE_CHROMIUM",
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

/** The path of the browser's executable. If there is none, the error says how to get one. */
function findBrowser(name: BrowserName): string {
  const { variable, commands } = RECIPES[name];
  const given = process.env[variable];
  if (given) {
    if (existsSync(given)) return given;
    throw new Error(`${variable} is ${given}, which does not exist`);
  }
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = commands
    .flatMap((command) => folders.map((folder) => join(folder, command)))
    .find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    `${name} is not on PATH; install it (on Debian, apt-get install ${commands[0]}), or set ${variable} to its executable`,
  );
}

/** Its pages can reach 127.0.0.1, as `serveFolder` gives it. The caller closes it. */
export async function launchBrowser(name: BrowserName): Promise<Browser> {
  return launch({ ...RECIPES[name].options, executablePath: findBrowser(name), timeout: 90_000 });
}
