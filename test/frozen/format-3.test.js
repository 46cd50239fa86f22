// The frozen files of format 3 reach every part of it, as the reference decoders find from their bytes.

import { expect, it } from "vitest";
import { Events, LinkedPackets } from "../reference/index.ts";
import { predictionsIn } from "../support/predictable.js";
import { stepsIn } from "../support/stepped.js";
import { frozenFiles, undelimited } from "./files.js";

const { names, read, optionsOf } = frozenFiles(3);
const ending = (suffix) => names.filter((name) => name.endsWith(suffix));

it("the frames have every kind of prediction, and one at each width", () => {
  const found = ending(".hfl").flatMap((name) => predictionsIn(read(name)));
  expect(found).toEqual(
    expect.arrayContaining([
      "grid",
      "signal",
      "0 mixes",
      "1 mixes",
      "2 mixes",
      "shift",
      "kept",
      "turn",
    ]),
  );
  for (const element of ["u8", "i16", "i32", "i64"])
    expect(predictionsIn(read(`auto-resonant-${element}.hfl`))).toContain("signal");
  for (const element of ["u8", "u16", "i32", "u64"])
    expect(predictionsIn(read(`auto-surface-${element}.hfl`))).toContain("grid");
  expect(stepsIn(read("auto-surface-f64.hfl"))).toContain("multiples > linear");
});

it("the packets have every new symbol, and every way to pass the model by", () => {
  const events = new Events();
  for (const name of ending(".packets")) {
    const packets = undelimited(read(name));
    const reference = new LinkedPackets({ ...optionsOf(name), events });
    expect(packets[0][0] >> 4).toBe(3);
    for (const packet of packets) reference.decode(packet);
  }
  const counts = [
    "farMatches",
    "farRepeats",
    "longMatches",
    "runs",
    "storedRuns",
    "keptBytes",
    "ignoredBytes",
    "movedEntries",
    "wraps",
  ];
  expect(counts.filter((count) => events[count] === 0)).toEqual([]);
  expect(events.longestDistance).toBeGreaterThan(2 ** 17);
});
