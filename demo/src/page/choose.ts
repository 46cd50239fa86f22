// The ways to choose an input: a sample, a file from a dialog, or a file dropped on the page.

import { byId, choice } from "./dom.js";

/**
 * Fills the element whose id is the plural of `group` with a radio button for each sample. Returns
 * the way to mark one as chosen, or none.
 */
export function offerSamples<Sample extends { label: string; name: string }>(
  group: string,
  samples: readonly Sample[],
  use: (sample: Sample) => void,
): (chosen?: Sample) => void {
  const host = byId(`${group}s`, HTMLElement);
  for (const sample of samples) {
    const radio = { type: "radio", name: group, value: sample.name } as const;
    host.append(choice(radio, false, () => use(sample), sample.label));
  }
  return (chosen) => {
    for (const radio of host.querySelectorAll("input"))
      radio.checked = radio.value === chosen?.name;
  };
}

export function onFileChosen(input: HTMLInputElement, use: (file: File) => void): void {
  input.onchange = () => {
    const file = input.files?.[0];
    // Otherwise choosing the same file again would not count as a change.
    input.value = "";
    if (file) use(file);
  };
}

/** Takes a file dropped anywhere, and tells on which section. Dragged text is left to the text fields. */
export function onFileDropped(use: (file: File, section: string | undefined) => void): void {
  const highlight = (on: boolean): boolean => document.body.classList.toggle("dropping", on);
  document.ondragover = (event) => {
    if (highlight(event.dataTransfer?.types.includes("Files") ?? false)) event.preventDefault();
  };
  document.ondragleave = () => void highlight(false);
  document.ondrop = (event) => {
    highlight(false);
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    use(file, event.target instanceof Element ? event.target.closest("section")?.id : undefined);
  };
}
