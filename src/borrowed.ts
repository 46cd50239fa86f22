// `huffle/seek` and `huffle/pool` are bundled apart from `huffle`, and share its engine. They can reach
// only its public names, so two of those lend them all that touches the engine. The halves are apart
// so that a bundle that only reads leaves the encoders out.

import { Compressor, Decompressor } from "./index.js";

export { init } from "./index.js";

export const encoding = /* @__PURE__ */ Compressor.internals();
export const decoding = /* @__PURE__ */ Decompressor.internals();
