// The bytes that feeds of messages take, beside deflate, brotli and zstd. Nothing is timed.

import { type Feed, feedsIn, pollsOf } from "../feeds/feeds.js";
import {
  frameSizes,
  independentSizes,
  linkedSizes,
  packedSize,
  totalSize,
} from "../feeds/sizes.js";
import { brotliLink, through } from "../feeds/zlib.js";
import type { Sample } from "../measure.js";
import { type FeedSizer, nativeZstdOnFeeds } from "../native/peers.js";
import { wasm } from "../packages.js";
import { figure, printTable, summary, SUMMARY_HEAD } from "../report.js";

/** The messages of a short connection. */
const OPENING = 20;

const LONG_HISTORY = 2 ** 18;

/** On a few bytes at a time, brotli's highest quality is not always its best. */
const BROTLIS = [5, 9, 11].map(brotliLink);

/** The bytes of a whole feed, linked. */
interface Linked {
  feed: Feed;
  deflate: number;
  brotli: number;
  zstd: number | undefined;
  /** The least of the peers. */
  best: number;
  unchecked: number;
  checked: number;
  /** Unchecked, with LONG_HISTORY. */
  far: number;
}

async function measureLinked(feed: Feed, zstdSizes: FeedSizer | undefined): Promise<Linked> {
  const { messages } = feed;
  const { ours: unchecked, peer: deflate } = await linkedSizes(wasm, feed);
  const byQuality = await Promise.all(BROTLIS.map((link) => through(link.sender(), messages)));
  const brotli = Math.min(...byQuality.map(totalSize));
  const zstd = zstdSizes?.(messages).linked;
  const best = Math.min(deflate, brotli, zstd ?? Infinity);
  const checked = packedSize(wasm, messages, { checksum: true });
  const far = packedSize(wasm, messages, { history: LONG_HISTORY });
  return { feed, deflate, brotli, zstd, best, unchecked, checked, far };
}

function means(sizes: (number | undefined)[], count: number): string[] {
  return sizes.map((size) => (size === undefined ? "" : figure(size / count, 1)));
}

function printLinked(whole: Linked[], openings: Linked[]): void {
  printTable(
    "Bytes a linked message",
    [
      "Feed",
      "Unpacked",
      "Deflate",
      "brotli",
      "zstd",
      "Huffle",
      "Against the best",
      "With checks",
      `First ${OPENING}`,
      `First ${OPENING}, with checks`,
      "With 256 KiB",
    ],
    whole.map((sizes, i) => {
      const { feed, deflate, brotli, zstd, unchecked } = sizes;
      return [
        feed.name,
        ...means(
          [totalSize(feed.messages), deflate, brotli, zstd, unchecked],
          feed.messages.length,
        ),
        ...[sizes, openings[i]!].flatMap(({ unchecked, checked, best }) =>
          [unchecked, checked].map((size) => figure(size / best, 3)),
        ),
        figure(sizes.far / sizes.best, 3),
      ];
    }),
  );
}

function printSummary(whole: Linked[], openings: Linked[]): void {
  const rows = [];
  for (const [span, feeds] of [
    ["All", whole],
    [`First ${OPENING}`, openings],
  ] as const) {
    const recorded = feeds.filter(({ feed }) => !feed.isDerived);
    for (const [title, peer] of [
      ["The best", "best"],
      ["Deflate", "deflate"],
    ] as const) {
      for (const [checks, ours] of [
        ["Off", "unchecked"],
        ["On", "checked"],
        ["Off, with 256 KiB", "far"],
      ] as const)
        rows.push([
          span,
          title,
          checks,
          ...summary(recorded.map((sizes) => sizes[ours] / sizes[peer])),
        ]);
    }
  }
  printTable(
    "Linked bytes of the recorded feeds, as a share of the peer's",
    ["Messages", "Peer", "Checks", ...SUMMARY_HEAD],
    rows,
    3,
  );
}

function printIndependent(feeds: Feed[], zstdSizes: FeedSizer | undefined): void {
  const rows = feeds.map((feed) => {
    const { peer, ours, count } = independentSizes(wasm, feed);
    const zstd = zstdSizes?.(feed.messages).independent;
    const frame = frameSizes(wasm, feed);
    return [
      feed.name,
      ...means([peer, zstd, ours], count),
      figure(ours / Math.min(peer, zstd ?? Infinity), 3),
      figure(frame.ours / frame.peer, 3),
    ];
  });
  printTable(
    "Bytes an independent message, and the feed as one frame",
    ["Feed", "Deflate", "zstd", "Huffle", "Against the best", "One frame, against gzip"],
    rows,
  );
}

export async function compareFeedSizes(samples: Sample[]): Promise<void> {
  const feeds = feedsIn(samples);
  const zstdSizes = nativeZstdOnFeeds();
  const [whole, openings]: [Linked[], Linked[]] = [[], []];
  for (const feed of [...feeds, ...feeds.flatMap(pollsOf)]) {
    whole.push(await measureLinked(feed, zstdSizes));
    openings.push(
      await measureLinked({ ...feed, messages: feed.messages.slice(0, OPENING) }, zstdSizes),
    );
  }
  printSummary(whole, openings);
  printLinked(whole, openings);
  printIndependent(feeds, zstdSizes);
}
