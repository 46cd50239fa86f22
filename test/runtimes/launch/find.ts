// Finds the programs that the tests take from the system.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export interface Program {
  /** The environment variable that names the executable. */
  variable: string;
  /** What it may be called on PATH. */
  commands: [string, ...string[]];
  /** The name of Debian's package. */
  debian: string;
}

/** The path in an environment variable, if it is set. It is an error if no file is there. */
export function namedBy(variable: string): string | undefined {
  const given = process.env[variable];
  if (!given) return undefined;
  if (existsSync(given)) return given;
  throw new Error(`${variable} is ${given}, which does not exist`);
}

/** The path of the program's executable. If there is none, the error says how to get one. */
export function findProgram({ variable, commands, debian }: Program): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found =
    namedBy(variable) ??
    commands
      .flatMap((command) => folders.map((folder) => join(folder, command)))
      .find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    `${commands[0]} is not on PATH; install it (on Debian, apt-get install ${debian}), or set ${variable} to its executable`,
  );
}
