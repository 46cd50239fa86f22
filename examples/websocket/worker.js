// The server of server.js, as a Cloudflare Worker.
//
//   npx wrangler dev examples/websocket/worker.js --compatibility-date 2024-09-23

/* global WebSocketPair */

import { PROTOCOL, wrap } from "huffle/websocket";

export default {
  fetch({ headers }) {
    if (headers.get("upgrade") !== "websocket") return new Response(null, { status: 426 });
    const offered = headers.get("sec-websocket-protocol")?.split(/\s*,\s*/) ?? [];
    const protocol = offered.includes(PROTOCOL) ? PROTOCOL : "";
    const [client, plain] = Object.values(new WebSocketPair());
    plain.accept();

    const socket = wrap(plain, { protocol, maxOutputSize: 2 ** 20 });
    socket.onmessage = ({ data }) => socket.send(data);
    socket.onclose = () => socket.close();
    for (let sequence = 1; sequence <= 200; sequence++)
      socket.send(JSON.stringify({ sequence, sensor: "boiler", celsius: 60 + (sequence % 9) }));

    return new Response(null, {
      status: 101,
      webSocket: client,
      headers: protocol ? { "sec-websocket-protocol": protocol } : {},
    });
  },
};
