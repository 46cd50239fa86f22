import { leadAt, widthOf } from "../elements.js";
import { checked } from "../engine/status.js";
import type { Method } from "./method.js";

/** A run is all that a match can reach back into, so its length bounds a decoder's memory. */
export const auto: Method = {
  name: "auto",
  id: 0,
  options: ["level", "channels", "restart"],
  maxBlock: 2 ** 17,
  maxRun: 2 ** 22,
  defaultRestart: 2 ** 20,
  coder({ kernels }, { element }, tuning) {
    const width = widthOf(element);
    return {
      reset(size) {
        checked(
          kernels.autoReset(size, tuning?.level ?? 0, element ? width : 0, tuning?.channels ?? 1),
        );
      },
      fits: (size) => Boolean(kernels.autoFits(size)),
      place: (size) => checked(kernels.autoPlace(size)),
      encode: ({ offset, size }) => kernels.autoEncode(size, leadAt(offset, width)),
      decode: ({ size }, packedSize) => kernels.autoDecode(packedSize, size),
    };
  },
};
