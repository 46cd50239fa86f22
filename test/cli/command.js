// Runs the built command as a user would, in a folder that each test has to itself.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, beforeEach, expect, onTestFinished, vi } from "vitest";

const COMMAND = fileURLToPath(new URL("../../build/dist/cli.js", import.meta.url));

/** Node reads extra certificates as it starts, which can take longer than the command does. */
const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export const isPosix = process.platform !== "win32";

let folder;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "huffle-"));
});

afterEach(() => {
  rmSync(folder, { recursive: true });
});

export const pathOf = (name) => join(folder, name);
export const read = (name) => readFileSync(pathOf(name));
export const write = (name, bytes) => writeFileSync(pathOf(name), bytes);

/** Every name in the folder, temporary files included. */
export const names = () => readdirSync(folder).sort();

function run(program, args, { input = "", env } = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: folder,
    input,
    env: { ...ENV, ...env },
    maxBuffer: Infinity,
    timeout: 50_000,
  });
  return { status, stdout, text: stdout.toString(), stderr: stderr.toString() };
}

/** `args` is a list, or a line to split at its spaces. */
const wordsOf = (args) => (Array.isArray(args) ? args : args.split(" ").filter(Boolean));

export function huffle(args, { node = [], ...options } = {}) {
  return run(process.execPath, [...node, COMMAND, ...wordsOf(args)], options);
}

const SHELL_ENV = { NODE: process.execPath, COMMAND, SHELL: "/bin/sh", TERM: "xterm" };
const DEFINE = 'huffle() { "$NODE" "$COMMAND" "$@"; };';

/** Runs a line of shell, in which `huffle` is the command. */
export function shell(line) {
  return run("sh", ["-c", `${DEFINE} ${line}`], { env: SHELL_ENV });
}

/** The `script` of util-linux lends a command a terminal. That of BSD takes other flags. */
export const hasTerminal = /util-linux/.test(spawnSync("script", ["--version"]).stdout);

/** The same on a terminal. `text` is all that reached the screen. */
export function terminal(line) {
  return run("script", ["-qec", `${DEFINE} ${line}`, "/dev/null"], { env: SHELL_ENV });
}

/** Starts the command. `ended` gives its status or signal, and its standard error. */
export function start(args, { node = [] } = {}) {
  const child = spawn(process.execPath, [...node, COMMAND, ...wordsOf(args)], {
    cwd: folder,
    env: ENV,
  });
  onTestFinished(() => child.kill("SIGKILL"));
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  child.stdin.on("error", () => undefined);
  const ended = once(child, "close").then(([status, signal]) => ({ status, signal, stderr }));
  return { child, ended };
}

export function until(condition) {
  return vi.waitUntil(condition, { timeout: 30_000, interval: 5 });
}

/** Waits for the command to begin its output, and returns the name that it is using. */
export function temporaryFile() {
  return until(() => names().find((name) => name.startsWith(".huffle-")));
}

/** Expects silent success, and returns the result. */
export function expectSuccess(result) {
  expect(result.stderr).toBe("");
  expect(result.status).toBe(0);
  return result;
}

/** Expects this exit status, and one line on standard error. */
export function expectRefusal(result, status, message) {
  expect(result.stderr).toMatch(/^huffle: .*\n$/);
  expect(result.stderr).toMatch(message);
  expect(result.status).toBe(status);
}

/** Node's flags for running `script` before the command, to watch or disturb its system calls. */
export function preloading(script) {
  const module = `import fs from "node:fs"; (${script})(fs);`;
  return { node: ["--import", `data:text/javascript,${encodeURIComponent(module)}`] };
}
