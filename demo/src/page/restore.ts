// From a .hfl file back to its content.

import { byId, download, reportTo, say } from "./dom.js";
import { countOf, formatCount } from "./format.js";
import { Lane } from "./lane.js";

export const EXTENSION = /\.hfl$/i;

const status = byId("restore-status", HTMLElement);
const button = byId("restore-save", HTMLButtonElement);
const lane = new Lane();

export function clearRestored(): void {
  lane.abandon();
  say(status, "");
  button.hidden = true;
  button.onclick = null;
}

async function show(file: File): Promise<void> {
  const { content, damage } = await lane.run("restore", file);
  const name = file.name.replace(EXTENSION, "") || "restored";
  const size = countOf(content.size, "byte");
  if (damage) {
    const left = `Checksums vouch for ${formatCount(damage.verified)} of the ${size} salvaged.`;
    say(status, `${file.name} is damaged: ${damage.reason}. ${left}`, "bad");
  } else {
    say(status, `Restored ${name}: ${size}.`);
  }
  button.textContent = damage ? "Download what is left" : "Download";
  button.hidden = damage !== undefined && content.size === 0;
  button.onclick = () => download(content, damage ? `salvaged-${name}` : name);
}

export function restore(file: File): void {
  clearRestored();
  say(status, `Restoring ${file.name}…`);
  status.scrollIntoView({ block: "nearest" });
  show(file).catch(reportTo(status, `Cannot restore ${file.name}`));
}
