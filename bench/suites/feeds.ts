// The time that a linked message takes, beside deflate.

import { recordedFeedsIn } from "../feeds/feeds.js";
import { entrantFor, huffleLink, pakoLink, TIMED_MESSAGES } from "../feeds/speed.js";
import { zlibLink } from "../feeds/zlib.js";
import { race, type Sample, speedUps, WAYS } from "../measure.js";
import { wasm } from "../packages.js";
import { figure, printTable, ratio } from "../report.js";
import { median } from "../statistics.js";

/** By default pako allocates a large buffer for each flush, which makes it several times slower. */
const LINKS = [huffleLink(wasm), pakoLink("pako", { chunkSize: 1024 }), zlibLink];

/** `seconds` is the time that each feed is given. */
export async function compareFeeds(samples: Sample[], seconds = 4): Promise<void> {
  const rows = [];
  for (const feed of recordedFeedsIn(samples)) {
    const messages = feed.messages.slice(0, TIMED_MESSAGES);
    const entrants = LINKS.map((link) => entrantFor(link, messages));
    const [ours, ...peers] = await race(entrants, [], seconds);
    rows.push([
      feed.name,
      ...WAYS.map((way) =>
        figure((1e6 * median(ours!.rounds.map((times) => times[way]))) / messages.length, 1),
      ),
      ...peers.flatMap((peer) => WAYS.map((way) => ratio(speedUps(ours!, peer, way)))),
    ]);
  }
  printTable(
    "Time for a linked message, and how many times as fast as each peer Huffle is",
    [
      "Feed",
      "Encode µs",
      "Decode µs",
      "Encode, pako",
      "Decode, pako",
      "Encode, zlib",
      "Decode, zlib",
    ],
    rows,
  );
}
