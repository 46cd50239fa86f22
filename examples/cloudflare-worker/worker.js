// Compresses or restores the body of a request. In this folder:
//
//   npx wrangler dev
//   curl --data-binary @FILE localhost:8787/compress -o FILE.hfl
//   curl --data-binary @FILE.hfl localhost:8787/decompress

import { CompressStream, decompress, HuffleError } from "huffle";

export default {
  async fetch(request) {
    const { pathname } = new URL(request.url);
    if (!request.body) return new Response("POST a body\n", { status: 400 });

    if (pathname === "/compress") {
      return new Response(request.body.pipeThrough(new CompressStream()));
    }
    if (pathname === "/decompress") {
      try {
        // A few bytes from a stranger can claim more memory than a worker has.
        const options = { maxOutputSize: 16 * 2 ** 20 };
        return new Response(decompress(await request.arrayBuffer(), options));
      } catch (error) {
        if (!(error instanceof HuffleError)) throw error;
        return new Response(`${error.code}: ${error.message}\n`, { status: 400 });
      }
    }
    return new Response("POST to /compress or /decompress\n", { status: 404 });
  },
};
