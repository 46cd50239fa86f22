// Starts WebKitGTK's WebDriver server, with a display and a home folder of its own.

import { spawn } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { findProgram, type Program } from "../find.js";
import { freePort } from "../port.js";
import type { Server } from "../serve.js";
import { startDisplay } from "./display.js";

const DRIVER: Program = {
  variable: "HUFFLE_WEBKIT_DRIVER",
  commands: ["WebKitWebDriver"],
  debian: "webkit2gtk-driver",
};

/** No session bus is started, nothing is drawn on a GPU, and no settings are kept. */
const BARE = {
  DBUS_SESSION_BUS_ADDRESS: "disabled:",
  GSETTINGS_BACKEND: "memory",
  NO_AT_BRIDGE: "1",
  WEBKIT_DISABLE_COMPOSITING_MODE: "1",
};

const START_MS = 60_000;

const answers = (url: string): Promise<boolean> =>
  fetch(`${url}/status`).then(
    ({ ok }) => ok,
    () => false,
  );

/** Closing it ends any browser that it has started too, even one whose page is stuck. */
export async function startDriver(): Promise<Server> {
  const executable = findProgram(DRIVER);
  const port = await freePort();
  const display = await startDisplay();
  const home = await mkdtemp(join(tmpdir(), "huffle-webkit-"));
  const child = spawn(executable, ["--host=127.0.0.1", `--port=${port}`], {
    env: { ...BARE, PATH: process.env.PATH, DISPLAY: display.url, HOME: home },
    stdio: ["ignore", "ignore", "pipe"],
  });
  let log = "";
  child.stderr.on("data", (chunk) => (log += String(chunk)));
  child.on("error", (error) => (log += error.message));
  // The browser's processes inherit the pipe, so it closes when the last of them has ended.
  const ended = new Promise((resolve) => child.once("close", resolve));

  async function close(): Promise<void> {
    child.kill("SIGKILL");
    // The browser exits when it loses its display, and its other processes follow it.
    await display.close();
    await ended;
    await rm(home, { recursive: true });
  }

  const url = `http://127.0.0.1:${port}`;
  const deadline = Date.now() + START_MS;
  while (!(await answers(url))) {
    if (child.exitCode !== null || child.signalCode !== null || Date.now() > deadline) {
      await close();
      throw new Error(`${executable} did not start: ${log}`);
    }
    await sleep(50);
  }
  return { url, close };
}
