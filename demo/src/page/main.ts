import { plot, setUpPlot } from "./adapt.js";
import { looksLikeArray, setUpArrays } from "./arrays.js";
import { onFileChosen, onFileDropped } from "./choose.js";
import { compare } from "./compare.js";
import { byId } from "./dom.js";
import { setUpFlip } from "./flip.js";
import { setUpMessages } from "./messages.js";
import { clearRestored, EXTENSION, restore } from "./restore.js";
import { setUpSource } from "./source.js";
import { setUpStep } from "./step.js";

setUpPlot();
setUpStep();
setUpFlip();
const open = {
  messages: setUpMessages(),
  arrays: setUpArrays(),
  compare: setUpSource((source) => {
    clearRestored();
    compare(source);
    plot(source);
  }),
};

/** The part that takes a file dropped on a section, or outside them all. */
function partFor(file: File, section = "messages"): keyof typeof open {
  if (section === "messages") return looksLikeArray(file) ? "arrays" : "messages";
  return section === "arrays" ? "arrays" : "compare";
}

onFileChosen(byId("restore-file", HTMLInputElement), restore);
onFileDropped((file, section) => {
  if (EXTENSION.test(file.name)) return restore(file);
  const part = partFor(file, section);
  open[part](file);
  // The plot shows the comparison's input too.
  if (section !== part && section !== "adapt") byId(part, HTMLElement).scrollIntoView();
});
