// WebKitGTK has no headless mode, so it draws on an X server that has no screen.

import { findProgram, type Program } from "../find.js";
import { spawnServer } from "../process.js";
import type { Server } from "../serve.js";

const XVFB: Program = { variable: "HUFFLE_XVFB", commands: ["Xvfb"], debian: "xvfb" };

/** Its `url` is the value for DISPLAY. */
export function startDisplay(): Promise<Server> {
  // That leaves an abstract socket, which belongs to the network namespace and leaves no file.
  const sockets = ["-nolisten", "tcp", "-nolisten", "unix"];
  const args = ["-displayfd", "1", "-noreset", ...sockets];
  return spawnServer(findProgram(XVFB), args, (number) => `:${number}`);
}
