import type { Method } from "./method.js";

export const staticMethod: Method = {
  name: "static",
  id: 1,
  options: [],
  maxBlock: 2 ** 16,
  maxRun: 0,
  coder: ({ kernels }) => ({
    reset() {
      // Every chunk carries its own code, so there is no model.
    },
    encode: ({ size }) => kernels.staticEncode(size),
    decode: ({ size }, packedSize) => kernels.staticDecode(packedSize, size),
  }),
};
