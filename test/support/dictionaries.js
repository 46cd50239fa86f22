import { digest } from "../reference/checks.ts";
import { field, stream } from "./assemble.js";

/** A dictionary of these bytes, with the right id. */
export function sealed(bytes) {
  return Uint8Array.from([...bytes, ...stream(field(digest(Uint8Array.from(bytes), 0), 32))]);
}
