import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { compress } from "huffle";
import { expect, it } from "vitest";
import { noise } from "../support/data.js";
import { serveRanges } from "../support/range-server.js";

const MIB = 2 ** 20;

it.each([
  ["tells", (length) => ({ "content-length": length })],
  ["does not tell", () => ({})],
])(
  "200 MiB from a server that ignores ranges and %s the length stay within the limit of 256",
  { tags: "sweep" },
  async (_, headersFor) => {
    const content = noise(MIB);
    const frame = compress(content);
    const { url } = await serveRanges((_, request, response) => {
      const frames = request.url.endsWith("?warm") ? 8 : 200;
      response.writeHead(200, headersFor(frames * frame.length));
      for (let i = 0; i < frames; i++) response.write(frame);
      response.end();
    });
    // The first opening loads the HTTP client, whose memory is not the file's.
    const script = `
      import { open } from "huffle/seek";
      await open("${url}?warm");
      const before = process.memoryUsage.rss();
      const [byte] = await (await open("${url}")).read(${199 * MIB}, ${199 * MIB + 1});
      console.log(JSON.stringify([byte, 1024 * process.resourceUsage().maxRSS - before]));`;
    const { stdout } = await promisify(execFile)(process.execPath, [
      "--input-type=module",
      "--eval",
      script,
    ]);
    const [byte, rise] = JSON.parse(stdout);
    expect(byte).toBe(content[0]);
    expect(rise).toBeLessThan(256 * MIB);
  },
);
