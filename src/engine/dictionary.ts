// Loads each dictionary once.

import { type Binary, viewOf } from "../bytes.js";
import { MAX_DICTIONARY } from "../contract/constants.js";
import { withRoom } from "./arena.js";
import { Handle } from "./handle.js";
import { checked, machine } from "./index.js";
import { endTransfer, placeInput } from "./transfer.js";

interface Loaded {
  readonly id: number;
  readonly handle: Handle;
}

/** By their buffers, so that each goes when its caller lets go of it. */
const loaded = /* @__PURE__ */ new WeakMap<ArrayBufferLike, Loaded[]>();

/** A buffer may hold several, as Node's pool does. One that is filled again and again keeps only the latest. */
const MOST_IN_A_BUFFER = 16;

/** Loads the bytes that the core has just checked. The handle must keep neither them nor the instance alive. */
function load(at: number, size: number): Handle {
  const handle = new Handle(false, undefined, (record) => {
    withRoom(() => machine().core.loadDictionary(record, at, size));
  });
  handle.use();
  return handle;
}

/** The dictionary that an option holds. Its digest is checked every time, in case it has been changed. */
export function dictionaryOf(option: Binary | undefined): Handle | undefined {
  if (option === undefined) return undefined;
  const bytes = viewOf(option, "dictionary").subarray(0, MAX_DICTIONARY + 1);
  const { length, buffer } = bytes;
  const engine = machine();
  const at = placeInput(bytes);
  try {
    checked(engine.core.checkDictionary(at, length));
    const id = engine.result(0);
    const known = loaded.get(buffer) ?? [];
    let dictionary = known.find((other) => other.id === id);
    if (!dictionary) {
      dictionary = { id, handle: load(at, length) };
      loaded.set(buffer, [dictionary, ...known].slice(0, MOST_IN_A_BUFFER));
    }
    return dictionary.handle;
  } finally {
    endTransfer(length);
  }
}
