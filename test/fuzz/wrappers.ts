// Mutated frames of a WebSocket, and mutated chunks of a Zarr array.

import { DECODE } from "./engines.js";
import { changeBytes, mutateFrame } from "./mutate.js";
import { codeOf, expectSame, type Kind, MAX_OUTPUT, outcomeOf, verdictOf } from "./outcome.js";
import type { Random } from "./random.js";
import { CHANGE, type Data, framesOf, heardIn, makeChat, meantBy, START } from "./sockets.js";
import { makeStored } from "./stores.js";
import type { Dictionaries } from "./texts.js";

function mutateFrames(random: Random, sound: Data[]): Data[] {
  const frames = [...sound];
  const at = random.below(frames.length);
  const frame = frames[at]!;
  if (typeof frame !== "string" && !random.oneIn(3)) frames[at] = changeBytes(random, frame);
  else if (random.oneIn(4)) frames.splice(at, 1);
  else frames.splice(at, random.below(2), random.pick([START, CHANGE, "text", random.pick(sound)]));
  return frames;
}

export function websocket(dictionaries: Dictionaries): Kind {
  return (random) => {
    const maxOutputSize = random.oneIn(8) ? random.scaled(1000) : undefined;
    const options = { ...dictionaries.messageOptions(random), maxOutputSize };
    const sound = framesOf(random, makeChat(random), options);
    return () => {
      const frames = mutateFrames(random, sound);
      const judge = (): string => {
        const heard = heardIn(frames, options);
        expectSame(heard, meantBy(frames, options), "a socket differs from its subprotocol");
        return heard.closed?.[1] ?? "decoded";
      };
      const files = Object.fromEntries(
        frames.map((frame, i) => [`-${i}.frame`, Buffer.from(frame)]),
      );
      return { files: { ...files, ".dict": options.dictionary }, judge };
    };
  };
}

export const zarrChunks: Kind = async (random) => {
  const stored = await makeStored(random);
  const size = stored.bytes.length;
  return () => {
    const input = mutateFrame(random, stored.chunk, stored.chunk);
    const judge = async (): Promise<string> => {
      const outcome = await stored.read(input).catch(codeOf);
      const frames = outcomeOf(() => DECODE[1].decompress(input, { maxOutputSize: MAX_OUTPUT }));
      // Frames that are too long are refused as soon as that shows, whatever else is wrong with them.
      if (typeof frames !== "string")
        expectSame(outcome, frames.length === size ? frames : "corrupt", "a chunk differs");
      else expectSame(typeof outcome, "string", "a bad chunk is read");
      return verdictOf(outcome);
    };
    return { files: { ".hfl": input }, judge };
  };
};
