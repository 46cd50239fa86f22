// Many small messages on one connection. The model carries over from each message to the next, and
// a flush makes each one decode as it arrives.
//
//   node examples/message-stream.js
//
// A MessageChannel stands in for the socket. With a WebSocket, set `binaryType = "arraybuffer"`
// and call `send` in place of `postMessage`.

import { Compressor, Decompressor } from "huffle";

const COUNT = 200;
const { port1: sender, port2: receiver } = new MessageChannel();

const decompressor = new Decompressor();
const text = new TextDecoder();
receiver.onmessage = ({ data }) => {
  const message = text.decode(decompressor.push(data));
  console.log(`${message.length} bytes came in ${data.byteLength}: ${message}`);
  if (JSON.parse(message).sequence === COUNT) receiver.close();
};

// The transport has checksums of its own.
const compressor = new Compressor({ method: "mplus", checksum: false });
for (let sequence = 1; sequence <= COUNT; sequence++) {
  const message = JSON.stringify({ sequence, sensor: "boiler", celsius: 60 + (sequence % 9) });
  // `push` returns bytes too, whenever a message completes a block.
  const packet = new Blob([compressor.push(message), compressor.flush()]);
  sender.postMessage(await packet.arrayBuffer());
}
