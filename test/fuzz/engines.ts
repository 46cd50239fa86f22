// Each entry of the package twice: in the checked build, and on the JavaScript engine.

import * as checked from "huffle";
import * as checkedDecode from "huffle/decode";
import * as js from "huffle/js";
import * as checkedMessages from "huffle/messages";
import * as checkedSeek from "huffle/seek";
import { Host } from "../standalone/host.js";
import { seekWithoutWasm, startWithoutWasm } from "../support/without-wasm.js";
import { buildChecked } from "./checked.js";

export type Huffle = typeof checked;
export type Pair<T> = readonly [checked: T, js: T];

const modules = await buildChecked();
await checked.init({ module: modules.full });
await checkedDecode.init({ module: modules.decode });
await checkedMessages.init({ module: modules.messages });

/** It has no twin, and is held against the JavaScript engine. So are `huffle/websocket` and `huffle/zarr`, which run on the modules above. */
export const STANDALONE = new Host(modules.standalone);

export const HUFFLE: Pair<Huffle> = [checked, js];

export const DECODE: Pair<typeof checkedDecode> = [
  checkedDecode,
  await startWithoutWasm("decode/browser.js"),
];

export const SEEK: Pair<typeof checkedSeek> = [checkedSeek, await seekWithoutWasm()];
