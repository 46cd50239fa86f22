// Lines as messages: their bytes beside deflate's, and what each packet holds.

import type { Feed, Message } from "../worker/feed.js";
import { drawSizes, sayVerdict } from "./bars.js";
import { offerSamples, onFileChosen } from "./choose.js";
import { byId, html, reportTo, say, whileBusy } from "./dom.js";
import { type FeedSample, FEEDS } from "./feeds.js";
import { countOf, formatCount } from "./format.js";
import { Lane } from "./lane.js";
import { marksOf } from "./marks.js";

const ROWS = 8;

const text = byId("feed-text", HTMLTextAreaElement);
const status = byId("feed-status", HTMLElement);
const result = byId("feed-result", HTMLElement);
const slider = byId("feed-at", HTMLInputElement);
const lane = new Lane();

function rowOf({ sizes, head, runs }: Message, line: number): HTMLElement {
  const hidden = sizes.plain - head.length;
  const content = html("td", { class: "content" }, html("bdi", {}, ...marksOf(head, runs)));
  if (hidden > 0) content.append(html("em", {}, ` and ${countOf(hidden, "byte")} more`));
  if (sizes.plain === 0) content.append(html("em", {}, "empty"));
  return html(
    "tr",
    {},
    html("th", { scope: "row" }, formatCount(line)),
    content,
    html("td", { class: "deflate" }, `${formatCount(sizes.deflate)} B`),
    html("td", { class: "huffle" }, `${formatCount(sizes.huffle)} B`),
  );
}

function drawPackets({ opened }: Feed): void {
  const first = slider.valueAsNumber;
  const rows = opened.slice(first, first + ROWS).map((each, i) => rowOf(each, first + i + 1));
  byId("packets", HTMLElement).replaceChildren(...rows);
  slider.ariaValueText = `${formatCount(first + 1)} to ${formatCount(first + rows.length)}`;
  byId("feed-range", HTMLElement).textContent = slider.ariaValueText;
}

function drawTotals({ count, totals, verified }: Feed): void {
  const deflate = { name: "deflate", note: "permessage-deflate", size: totals.deflate };
  const sizes = [
    { name: "Unpacked", note: "", size: totals.plain },
    deflate,
    { name: "Huffle", note: "without its 2-byte check", size: totals.huffle },
  ];
  const oneDecimal = { minimumFractionDigits: 1, maximumFractionDigits: 1 };
  const mean = (size: number): string => (size / count).toLocaleString("en-US", oneDecimal);
  drawSizes(byId("feed-sizes", HTMLElement), sizes, (size) => `${mean(size)} bytes a message`);
  sayVerdict(byId("feed-verdict", HTMLElement), totals.huffle, deflate, verified);
}

function summarize({ count, hasMore, cut }: Feed): string {
  const messages = countOf(count, "message");
  const measured = hasMore ? `only the first ${messages} of a longer file.` : `${messages}.`;
  if (cut.count === 0) return measured;
  return `${measured} This page cut ${countOf(cut.count, "long line")} to ${countOf(cut.size, "byte")}.`;
}

async function show(file: File): Promise<void> {
  lane.abandon();
  if (file.size === 0) {
    result.hidden = true;
    return say(status, `${file.name} has no lines.`);
  }
  say(status, `Measuring ${file.name}…`);
  const feed = await whileBusy(result, lane.run("send", file));
  const { count, opened } = feed;
  say(status, `${file.name}: ${summarize(feed)}`);
  drawTotals(feed);
  slider.value = slider.max = String(Math.max(opened.length - ROWS, 0));
  slider.disabled = opened.length <= ROWS;
  slider.oninput = () => drawPackets(feed);
  drawPackets(feed);
  const limit = `Literals and matches are shown for the first ${countOf(opened.length, "message")}. The means above are of all ${formatCount(count)}.`;
  say(byId("feed-limit", HTMLElement), opened.length < count ? limit : "");
}

/** Returns the way to open a file. */
export function setUpMessages(): (file: File) => void {
  function use(file: File, sample?: FeedSample): void {
    mark(sample);
    show(file).catch(reportTo(status, `Cannot read ${file.name}`));
  }
  function useFile(file: File, sample?: FeedSample): void {
    text.value = "";
    use(file, sample);
  }
  const useSample = (sample: FeedSample): void =>
    useFile(new File([sample.make()], sample.name), sample);

  const mark = offerSamples("feed", FEEDS, useSample);
  text.oninput = () => use(new File([text.value], "Your text"));
  onFileChosen(byId("feed-file", HTMLInputElement), useFile);
  useSample(FEEDS[0]!);
  return useFile;
}
