// Writes a file for each recipe of test/frozen that has none yet, and adds it to the manifest.
// A frozen file stands for data that users hold, so none is ever written again.
//
//   npm run build && npx tsx scripts/freeze.ts

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { make, type Recipe, RECIPES } from "../test/frozen/recipes.js";
import { ROOT } from "./build/paths.js";

interface Entry {
  options: object;
  /** Of what the file stands for. */
  sha256: string;
}

async function freeze(version: number, recipes: Recipe[]): Promise<void> {
  const folder = join(ROOT, "test", "frozen", `format-${version}`);
  const manifestPath = join(folder, "manifest.json");
  const manifest: Record<string, Entry> = existsSync(manifestPath)
    ? JSON.parse(readFileSync(manifestPath, "utf8"))
    : {};

  const fresh = recipes.filter(([name]) => !(name in manifest));
  const inTheWay = fresh.find(([name]) => existsSync(join(folder, name)));
  if (inTheWay) {
    console.error(`${inTheWay[0]} exists but is not in the manifest; refusing to overwrite it`);
    process.exit(1);
  }

  mkdirSync(folder, { recursive: true });
  for (const recipe of fresh) {
    const [name, , options] = recipe;
    const { bytes, sha256 } = make(version, recipe);
    writeFileSync(join(folder, name), bytes, { flag: "wx" });
    manifest[name] = { options, sha256 };
  }
  const style = { ...(await resolveConfig(manifestPath)), parser: "json" };
  writeFileSync(manifestPath, await format(JSON.stringify(manifest), style));
  const left = recipes.length - fresh.length;
  console.log(`Format ${version}: froze ${fresh.length} files, and left ${left} as they were.`);
}

for (const [version, recipes] of RECIPES) await freeze(version, recipes);
