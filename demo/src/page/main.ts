import { plot, setUpPlot } from "./adapt.js";
import { compare } from "./compare.js";
import { byId } from "./dom.js";
import { setUpFlip } from "./flip.js";
import { clearRestored, EXTENSION, restore } from "./restore.js";
import { onFileChosen, setUpSource } from "./source.js";
import { setUpStep } from "./step.js";

/** Takes a file dropped anywhere on the page. Dragged text is left to the text fields. */
function onFileDropped(use: (file: File) => void): void {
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
    use(file);
  };
}

setUpPlot();
setUpStep();
setUpFlip();
const open = setUpSource((source) => {
  clearRestored();
  compare(source);
  plot(source);
});
onFileChosen(byId("restore-file", HTMLInputElement), restore);
onFileDropped((file) => (EXTENSION.test(file.name) ? restore(file) : open(file)));
