import { BAD_PAYLOAD, OK } from "../../src/contract/reasons";
import { PACKED, PLAIN } from "../memory";
import { CHUNK_SIZE } from "../pivot/chunk";
import { decodeBytes } from "../pivot/decode";

/** The chunks before one that fails are kept, for `salvage`. That one and the rest are cleared. */
export function staticDecode(packedSize: u32, size: u32): i32 {
  const end = PACKED + packedSize;
  let at = PACKED;
  for (let done: u32 = 0; done < size; done += CHUNK_SIZE) {
    at = decodeBytes(at, end, PLAIN + done, min(size - done, CHUNK_SIZE));
    if (at > end) {
      memory.fill(PLAIN + done, 0, size - done);
      break;
    }
  }
  return at == end ? OK : BAD_PAYLOAD;
}
