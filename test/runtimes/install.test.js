import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { prose } from "../support/data.js";
import { expectSameBytes } from "../support/expect.js";
import { run } from "./launch/command.ts";
import { runScript } from "./launch/script.ts";
import { createProject, npx, ROOT } from "./support/npm.js";
import { emptyFolder } from "./support/project.js";

/** The URL of a new repository with one commit: the checkout as it stands, less ignored files. */
async function gitUrl() {
  const repository = emptyFolder();
  const git = (...args) => run("git", [`--git-dir=${repository}`, ...args], { cwd: ROOT });
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgSign=false"];
  await git("init", "--bare");
  await git("--work-tree=.", "add", "--all");
  await git("--work-tree=.", ...settings.flatMap((each) => ["-c", each]), "commit", "-m", "Test");
  return `git+${pathToFileURL(repository)}`;
}

const text = prose(300_000);

describe("installed from the tarball", () => testInstall(() => inject("tarball")));
describe("installed from a git URL", () => testInstall(gitUrl));

function testInstall(source) {
  const project = join(emptyFolder(), "project");
  const file = (name) => join(project, name);

  // From git, npm installs the build tools and builds.
  beforeAll(async () => {
    await createProject(project, await source());
    writeFileSync(file("input"), text);
  }, 300_000);

  function expectRoundTrip(packed, restored) {
    expect(readFileSync(file(packed)).length).toBeLessThan(text.length);
    expectSameBytes(readFileSync(file(restored)), text);
  }

  it.each([
    ["import", "mjs", `import * as fs from "node:fs"; import * as huffle from "huffle";`],
    ["require", "cjs", `const fs = require("node:fs"), huffle = require("huffle");`],
  ])("round-trips a file through %s", async (name, extension, imports) => {
    writeFileSync(
      file(`main.${extension}`),
      `${imports}
       fs.writeFileSync("${name}.hfl", huffle.compress(fs.readFileSync("input")));
       fs.writeFileSync("${name}.out", huffle.decompress(fs.readFileSync("${name}.hfl")));`,
    );
    await runScript("node", file(`main.${extension}`));
    expectRoundTrip(`${name}.hfl`, `${name}.out`);
  });

  it("round-trips a file through npx huffle", async () => {
    await npx(project, "huffle", "input");
    await npx(project, "huffle", "-d", "input.hfl", "-o", "command.out");
    expectRoundTrip("input.hfl", "command.out");
  });

  it("brings its licence and notice, and neither sources nor other packages", () => {
    const list = (folder) => readdirSync(file(folder)).filter((name) => !/^(\.|README)/.test(name));
    expect(list("node_modules")).toEqual(["huffle"]);
    expect(list("node_modules/huffle")).toEqual(["LICENSE", "NOTICE", "build", "package.json"]);
    expect(list("node_modules/huffle/build")).toEqual(["dist"]);
  });
}
